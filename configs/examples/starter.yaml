# A study for seiner-optimizer. What is not set here comes from the preset that it extends.
# Money is in US dollars, and the values below are those of Coloma (2007): put in your own.
extends: corrected

design:
  hold_t: {from: 25, to: 200, step: 25} # a range, a list, or one number
  speed_kn: [10, 11, 12]

market:
  fish_usd_per_t: 100
  diesel_usd_per_gal: 1.0
  gasoline_usd_per_gal: 1.4

finance:
  hurdle_rate: 15% # the return that you require; 0.15 means the same
  debt_share: 70%
  interest_rate: 10%
  loan_years: 10
  tax_rate: 25%

simulation:
  lives: 10000
  years: 15

objective: irr_mean # or irr_p50, irr_p05, npv_mean_usd, p_above_hurdle

# To use a yard's price, set one hold and one speed above, and:
# investment:
#   quote_usd: 1100000

# To try several values of any setting:
# sweep:
#   market.fish_usd_per_t: [100, 120, 140]
