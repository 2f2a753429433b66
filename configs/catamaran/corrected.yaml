# The 10 m service catamaran of Tantaleán Chupillón (2022), in US dollars of October 2020, with the
# weight coefficient that it prints and all its welders paid.
# A file with no `extends` starts from here.
requirements: {length_m: 10, speed_kn: 12, cargo_t: 8, persons: 11, endurance_h: 12}
weights: {twin_k: 0.038}
building: {welders: 3}

# Tantaleán (2022) looks ten years ahead, with no loan, tax or resale. It names no hurdle rate.
simulation: {years: 10}
finance: {debt_share: 0, tax_rate: 0, residual_share: 0}
