"""An aluminium service catamaran, after Tantaleán Chupillón (2022), whose sections are cited."""
