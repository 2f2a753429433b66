# Should this vessel be replaced, and when? Run it with: seiner renewal FILE
# The vessel and the prices are ILLUSTRATIVE. Put in your own.
extends: corrected
name: Renewal (illustrative)

present:
  hold_t: 80
  speed_kn: 10
  net_fathoms: 320
  sale_value_usd: 180000 # today, after any tax on the sale
  years_left: 8
  scrap_value_usd: 20000 # at the end of those years
  upkeep_usd: 70000 # repairs in year 1, beyond those of a new vessel
  upkeep_growth: 12%
  extra_fuel: 20% # beyond that of a new vessel of the same size
  days_lost: 25 # to breakdowns, of 190 working days a year
  next_drydock_year: 2

# The new vessel is the best of this grid by mean NPV. For a yard's offer, give one hold, one
# speed and investment.quote_usd.
design:
  hold_t: {from: 75, to: 200, step: 25}
  speed_kn: 10

market:
  fish_usd_per_t: 150

simulation:
  years: 15 # the horizon of every choice

# These take the place of the plain values above. Delete the block to use those.
uncertain:
  market.fish_usd_per_t: {distribution: triangular, low: 120, mode: 150, high: 180}
  present.upkeep_usd: {distribution: pert, low: 40000, mode: 70000, high: 130000}
