# The 10 m service catamaran of Tantaleán Chupillón (2022), in US dollars of October 2020.
requirements: {length_m: 10, speed_kn: 12, cargo_t: 8, persons: 11, endurance_h: 12}

# Two slips that its totals rest on. The preset `corrected` mends them.
weights: {twin_k: 0.036}  # it prints 0.038
building: {welders: 1}    # it lists 3

# The study looks ten years ahead, with no loan, tax or resale. It names no hurdle rate.
simulation: {years: 10}
finance: {debt_share: 0, tax_rate: 0, residual_share: 0}
