"""An aluminium service catamaran, after Tantaleán Chupillón (2022): "the study" in here."""
