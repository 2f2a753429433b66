# A study in which prices, costs and the level of catch are not known.
# Every range here is ILLUSTRATIVE: it shows how to write one, and is no forecast. Put in your own.
#   seiner run FILE --out RUN
#   seiner analyze RUN
extends: corrected
name: Uncertain inputs (illustrative ranges)

# Each is drawn once a simulation, in place of its plain value, and all the designs share the draw.
uncertain:
  market.fish_usd_per_t: {distribution: pert, low: 95, mode: 130, high: 170}
  market.diesel_usd_per_gal: {distribution: lognormal, mean: 1.1, sd: 0.25}
  fishery.catch_level: {distribution: triangular, low: 70%, mode: 100%, high: 115%}
  # The yard's overhead stands for a cost overrun, which grows with the vessel.
  investment.overhead: {distribution: uniform, low: 20%, high: 45%}
  finance.interest_rate: {distribution: normal, mean: 10%, sd: 1.5%, low: 6%}

# Within a simulation, each year's prices also swing about the level drawn above.
price_paths:
  fish_cv: 15%
  diesel_cv: 20%
  persistence: 0.6 # the share of a year's swing that lasts into the next
  correlation: 0.3
