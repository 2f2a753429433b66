# The study with its slips mended and a working year modelled day by day: the figure to invest on.
# A file with no `extends` starts from here.
conventions:
  # The study's five slips, corrected.
  interest_paid: true
  tax_base: profit
  catch_basis: scaled
  crew_shares_on: own_catch
  drydock_days_lost: 10
  # Our three assumptions about operation.
  trips: day_by_day
  steaming_costs_catch: true
  year_cv: 0.19
