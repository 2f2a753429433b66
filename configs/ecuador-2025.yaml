# A new sardine seiner in Ecuador, at the prices of 2025.
# docs/model/ecuador-2025.md gives the result, and what is unchecked: the yard's price above all.
# ecuador-2025.sources.toml holds the sources that the page shows under its fields: keep it in step.
#
# Money is in US dollars of the day (nominal terms). Prices are those of the first year of fishing
# and rise with inflation; the loan's interest and the hurdle rate include inflation too.
#
# "Coloma" is Coloma (2007). His prices are brought to 2025 by two indices of the US Bureau of
# Labor Statistics: consumer prices, × 1.55, and shipbuilding, × 1.47.
extends: corrected

# Catches and prices have long tails, which pull a mean IRR about. The mean NPV bears them.
objective: npv_mean_usd

design:
  hold_t: {from: 100, to: 300, step: 25} # real fleets' landings are known for 100-310 t
  speed_kn: [9, 10, 11, 12]

# Landings go with hold, at the level of Coloma's nine seiners: 22.5 t a year for each tonne of hold.
# Put your own in their place: fishery: {own_vessels: [{hold_t: 150, landed_t: 3200}]}
conventions:
  catch_basis: landings
  # Lowered from 0.19, since the stock's steps below explain part of how the nine's years varied.
  year_cv: 0.15

# Slumps and booms that last, fitted to the catches of 46 countries (FAO): see docs/model/risk.md.
# For a fleet that cannot switch species, write single_stock.
fishery:
  stock: mixed_species

stability:
  enforce: true

market:
  price_year: 2025
  fish_usd_per_t: 179 # the mean of the range below
  chilled_premium_usd_per_t: 0 # none was found: the catch goes to fish meal
  diesel_usd_per_gal: 2.80 # Ecuador's road diesel since Decree 126 of September 2025
  gasoline_usd_per_gal: 2.17 # Coloma's 1.40 × 1.55

# No price paid in Ecuador today was found. Mexico's sardine fetched $85-144 in 2020-24 (CONAPESCA).
# Coloma's $100 is $146-252 by the price of fish meal (World Bank): we take its middle as likeliest.
uncertain:
  market.fish_usd_per_t: {distribution: triangular, low: 85, mode: 199, high: 252}

escalation: # US consumer prices rose 2.5% a year over 2007-25
  fish: 2.5%
  fuel: 2.5%
  other_costs: 2.5%

price_paths: # real yearly prices of fish meal (World Bank) and diesel (US EIA), 2007-25
  fish_cv: 10%
  persistence: 0.69
  diesel_cv: 33%
  diesel_persistence: 0.51
  correlation: 0.37

finance:
  hurdle_rate: 15% # Coloma, as are the loan and the tax
  debt_share: 70%
  interest_rate: 10%
  loan_years: 10
  tax_rate: 25%
  depreciation_years: 10 # our assumption

vessel:
  refrigerated: true # as Coloma's design is, though seven of his nine real seiners are not

machinery:
  generator_load: heat_balance
  # None of Coloma's nine real seiners, two of which cruise at 9 kn, has under 75% of the power
  # that his 10 kn curve gives for its hold.
  least_power_share: 75%

costs:
  # Coloma's crew and harbour master share $17.43 of each $100 sold.
  crew_share_of_revenue: 17.43%
  crew_shares_usd_per_t: 0
  harbour_master_usd_per_t: 0
  fixed_wages_usd: 74000 # Coloma's 47,760 × 1.55
  food_usd_per_head_day: 2.33 # 1.50 × 1.55
  lubricant_usd_per_drum: 1395 # 900 × 1.55
  permit_usd: [310, 465, 620] # 200, 300 and 400 × 1.55
  insurance_rate: 2.5% # Coloma
  drydock_usd: 88200 # 60,000 × 1.47, for his 100 t vessel
  drydock_exponent: 0.67 # our assumption: it goes with the hull's area
  upkeep:
    hull: 3% # González Toala (1985). Counting the refrigeration plant here is our assumption
    machinery: 10% # González Toala (1985)
    net: 10% # our assumption: as the machinery
    ageing: 3% # our assumption
    base_year: 8 # González Toala's rates are for an average year, so they apply at mid-life

investment: # Coloma's prices × 1.47. No yard's price was found to check them against
  build_years: 1 # our assumption
  licence_usd_per_t: 0 # no price was found
  hull_usd_per_m3: 440.3
  engine: {coefficient: 145.48}
  generator: {coefficient: 524.76}
  gearbox_usd: 110250
  power_block_usd: 44100
  net_usd_per_fathom: 919
  refrigeration_usd_per_t: 4410
  life_saving_usd_per_head: 1176
  navigation_usd: 51450
  accommodation_usd: 2720
  accommodation_usd_per_head: 1056
