# Your study. As it stands it is the preset: a new seiner in Ecuador, at the prices of 2025.
# Tell it what only you know. In a block below, delete the "# " that starts its first line and each
# line that you want, and put your figure in place of ___. Money is in US dollars.
extends: ecuador-2025

## 1. What your vessels land. A line for each, in tonnes:
# fishery:
#   own_vessels:
#     - {hold_t: ___, landed_t: ___, refrigerated: false} # landed in an ordinary year
#   quota_t: ___ # the most that the new vessel may land in a year, if there is a limit

## 2. Your prices. With no price of fish, it is uncertain over a wide range.
# market:
#   fish_usd_per_t: ___ # what you are paid
#   diesel_usd_per_gal: ___
#   chilled_premium_usd_per_t: ___ # what chilled fish fetch on top

## 3. Your money, and the bank's. Write a rate as 10%.
# finance:
#   max_equity_usd: ___ # your own funds: a design that needs more is ruled out
#   debt_share: ___ # the part that is borrowed
#   interest_rate: ___
#   loan_years: ___
#   hurdle_rate: ___ # the yearly return that you require, inflation included

## 4. A yard's quote, and the one vessel that it is for.
# investment:
#   quote_usd: ___
# design:
#   hold_t: ___ # with no quote, a list or a range: {from: 100, to: 300, step: 25}
#   speed_kn: ___
# vessel:
#   refrigerated: false

## 5. Costs of your own, under any names.
# costs:
#   lines:
#     landing_fee: {share_of_revenue: ___}
#     ice: {usd_per_t: ___}
#     overhaul: {usd_per_year: ___, first_year: 8, every_years: 8}

## To try several values of any setting:
# sweep:
#   finance.tax_rate: [0%, 25%]
