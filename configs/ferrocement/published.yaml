# The 13 m ferrocement longliner of González Toala (1985). Money is in sucres of October 1985.
requirements:
  hold_m3: 11
  speed_kn: 8
  trip_days: 4
  crew: 4

# González Toala (1985) writes the boat off over ten years, and has no loan and no tax.
simulation: {years: 10}
finance: {debt_share: 0, tax_rate: 0, residual_share: 0}
