# Coloma (2007) with his errors corrected and a working year modelled day by day, at his prices.
# For today's prices, costs and risks, see ecuador-2025.
# A file with no `extends` starts from here.
conventions:
  # Coloma's five errors, corrected.
  interest_paid: true
  tax_base: profit
  catch_basis: scaled
  crew_shares_on: own_catch
  drydock_days_lost: 10
  # Our three assumptions about operation.
  trips: day_by_day
  steaming_costs_catch: true
  year_cv: 0.19
