# The model of Coloma (2007) as it was published, errors included, in many simulations.
extends: corrected
conventions:
  interest_paid: false
  tax_base: cash
  catch_basis: split
  crew_shares_on: fleet_catch
  drydock_days_lost: 0
  trips: by_tonnage
  steaming_costs_catch: false
  year_cv: 0
