# Should this vessel be replaced, and when? Run it with: seiner renewal FILE
# The vessel is ILLUSTRATIVE. Put in your own. Prices and costs are those of ecuador-2025.
extends: ecuador-2025
name: Renewal (illustrative)

present:
  hold_t: 150
  speed_kn: 10
  age_years: 25 # with its size, this sets its upkeep and its dry-dock years
  sale_value_usd: 400000 # after any tax on the sale
  years_left: 8
  scrap_value_usd: 40000 # at the end of those years
  upkeep_usd: 0 # repairs in year 1, beyond those of a vessel of its size and age
  extra_fuel: 20% # beyond that of a new vessel of the same size
  days_lost: 10 # to breakdowns, beyond those that its landings below already show

fishery:
  # The entry with the present vessel's hold stands for it. Add your other vessels too.
  own_vessels:
    - {hold_t: 150, landed_t: 3400, refrigerated: false}
  vessel_scatter: 0 # the same skipper and crew. Delete this line if they will be others

# The new vessel is the best of the preset's grid by mean NPV. For a yard's offer, give one hold
# and one speed under design, and investment.quote_usd.
vessel:
  refrigerated: false

simulation:
  years: 15 # the horizon of every choice
