"""The runs whose workbooks are recalculated, and the cells that are changed in them."""

#: The setting behind each defined name.
KEYS = {
    "fish_price": "market__fish_usd_per_t",
    "diesel_price": "market__diesel_usd_per_gal",
    "gasoline_price": "market__gasoline_usd_per_gal",
    "vessel_price": "investment__quote_usd",
    "debt_share": "finance__debt_share",
    "interest_rate": "finance__interest_rate",
    "loan_years": "finance__loan_years",
    "grace_years": "finance__grace_years",
    "loan_type": "finance__loan_type",
    "hurdle_rate": "finance__hurdle_rate",
    "tax_rate": "finance__tax_rate",
    "carry_losses": "finance__carry_losses_forward",
    "residual_share": "finance__residual_share",
    "fish_rise": "escalation__fish",
    "fuel_rise": "escalation__fuel",
    "costs_rise": "escalation__other_costs",
    "crew_pay": "costs__crew_shares_usd_per_t",
    "harbour_pay": "costs__harbour_master_usd_per_t",
    "fixed_wages": "costs__fixed_wages_usd",
    "insurance_rate": "costs__insurance_rate",
    "drydock_cost": "costs__drydock_usd",
    "interest_paid": "conventions__interest_paid",
    "tax_base": "conventions__tax_base",
    "crew_paid_on": "conventions__crew_shares_on",
    "chilled_premium": "market__chilled_premium_usd_per_t",
    "licence_price": "investment__licence_usd_per_t",
    "build_years": "investment__build_years",
    "depreciation_years": "finance__depreciation_years",
    "crew_share": "costs__crew_share_of_revenue",
    "hull_upkeep": "costs__upkeep__hull",
    "machinery_upkeep": "costs__upkeep__machinery",
    "net_upkeep": "costs__upkeep__net",
    "ageing": "costs__upkeep__ageing",
    "line_hielo": "costs__lines__Hielo__usd_per_t",
    "line_hielo_growth": "costs__lines__Hielo__growth",
    "line_hielo_2": "costs__lines__hiélo!__usd_per_day",
    "line_hielo_growth_3": "costs__lines__hielo growth__share_of_investment",
    "line_1_1": "costs__lines__=1+1__usd_per_year",
    "line_1_1_first_year": "costs__lines__=1+1__first_year",
    "line_1_1_every_years": "costs__lines__=1+1__every_years",
    "line_b_tax": 'costs__lines__<b>"{tax}"__share_of_revenue',
}
EVERYTHING = {
    **{"fish_price": 131, "diesel_price": 1.3, "gasoline_price": 2.5, "vessel_price": 1_100_000},
    **{"debt_share": 0.6, "interest_rate": 0.12, "loan_years": 12, "grace_years": 2},
    **{"loan_type": "annuity", "hurdle_rate": 0.11, "tax_rate": 0.3, "carry_losses": True},
    **{"residual_share": 0.1, "fish_rise": 0.02, "fuel_rise": 0.04, "costs_rise": 0.03},
    **{"crew_pay": 20, "harbour_pay": 1, "fixed_wages": 90_000, "insurance_rate": 0.04},
    "drydock_cost": 150_000,
}
EVERYTHING_NEW = {
    **{"fish_price": 380, "chilled_premium": 25, "licence_price": 900, "build_years": 2.5},
    **{"depreciation_years": 20, "crew_share": 0.21, "hull_upkeep": 0.02, "ageing": 0.06},
    **{"machinery_upkeep": 0.07, "net_upkeep": 0.15, "line_hielo": 7, "line_hielo_growth": 0.04},
    **{"line_hielo_2": 55, "line_hielo_growth_3": 0.004, "line_b_tax": 0.03, "line_1_1": 70_000},
    **{"line_1_1_first_year": 3, "line_1_1_every_years": 5, "debt_share": 0.5, "hurdle_rate": 0.12},
    **{"diesel_price": 3.4, "costs_rise": 0.04, "crew_pay": 2},
}
#: One of each kind. Three names would give the same defined names.
OWN_LINES = {
    "Hielo": {"usd_per_t": 4},
    "hiélo!": {"usd_per_day": 30, "growth": 0.01},
    "hielo growth": {"share_of_investment": 0.002, "every_years": 2},
    "=1+1": {"usd_per_year": 90_000, "first_year": 8, "every_years": 100},
    '<b>"{tax}"': {"share_of_revenue": 0.01},
}


def between(low, high):
    return {"distribution": "uniform", "low": low, "high": high}


ONE = {"design__hold_t": 100, "design__speed_kn": 10}
STABLE = {**ONE, "market__fish_usd_per_t": 150}
TODAY = {
    **{"design__hold_t": 150, "design__speed_kn": 10, "simulation__lives": 8},
    **{"costs__lines": OWN_LINES, "fishery__quota_t": 3_500, "investment__licence_usd_per_t": 500},
}
RISES = {
    "escalation.other_costs": between(0, 0.12),
    "escalation.fuel": between(0, 0.1),
    "escalation.fish": between(0, 0.08),
}
MANY_RANGES = RISES | {
    "market.fish_usd_per_t": between(250, 450),
    "market.diesel_usd_per_gal": between(2, 4),
    "finance.hurdle_rate": between(0.05, 0.25),
    "finance.debt_share": between(0.4, 0.8),
    "finance.interest_rate": between(0.05, 0.15),
    "finance.tax_rate": between(0.2, 0.3),
    "finance.residual_share": between(0, 0.3),
    "fishery.catch_level": between(0.8, 1.2),
    "costs.food_usd_per_head_day": between(2, 5),
    "costs.crew_share_of_revenue": between(0.1, 0.3),
    "costs.upkeep.ageing": between(0, 0.08),
    "costs.lines.Hielo.usd_per_t": between(0, 9),
    "investment.build_years": between(0.5, 2),
    "investment.hull_usd_per_m3": between(300, 700),
}
#: Runs by name, as a preset and further settings.
RUNS = {
    "one_life": ("replay", {"design__hold_t": 125, "design__speed_kn": 10}),
    "lives": ("seaworthy", {**STABLE, "simulation__lives": 10}),
    "swings": (
        "seaworthy",
        {**STABLE, "simulation__lives": 10}
        | {"price_paths__fish_cv": 0.2, "price_paths__diesel_cv": 0.3},
    ),
    # Its last year is a dry-dock year, so that with no residual value the flow ends negative.
    "long": ("seaworthy", {**STABLE, "simulation__years": 28, "simulation__lives": 1}),
    "today": ("ecuador-2025", TODAY),
    "many_today": ("ecuador-2025", {**ONE, "design__hold_t": 250, "simulation__lives": 2_000}),
    "ranges": ("ecuador-2025", {**TODAY, "uncertain": MANY_RANGES}),
    "rises": (
        "corrected",
        {**ONE, "simulation__lives": 60, "market__fish_usd_per_t": 125, "uncertain": RISES},
    ),
    "hurdle": (
        "corrected",
        {**ONE, "simulation__lives": 10, "market__fish_usd_per_t": 120}
        | {"uncertain": {"finance.hurdle_rate": between(0.05, 0.25)}},
    ),
}
#: A run, and the cells to change in its workbook.
EDITS = {
    "fish": ("one_life", {"fish_price": 120}),
    "conventions": (
        "one_life",
        {"interest_paid": True, "tax_base": "profit", "crew_paid_on": "own_catch"},
    ),
    "free_annuity": ("one_life", {"loan_type": "annuity", "interest_rate": 0, "grace_years": 3}),
    "no_loan": ("one_life", {"debt_share": 0, "loan_years": 30}),
    "no_equity": ("one_life", {"debt_share": 1}),
    "total_loss": ("one_life", {"fish_price": 10, "residual_share": 0}),
    "everything": ("lives", EVERYTHING),
    "price_paths": ("swings", {"fish_price": 125, "diesel_price": 1.5}),
    "two_roots": ("long", {"fish_price": 118, "residual_share": 0, "drydock_cost": 400_000}),
    "everything_new": ("today", EVERYTHING_NEW),
    "short_life": ("today", {"fish_price": 300, "depreciation_years": 4, "tax_base": "cash"}),
    "range_kept": ("today", {"interest_rate": 0.03, "line_hielo": 0, "diesel_price": 1}),
    "no_rises": ("rises", {"fish_rise": 0, "fuel_rise": 0, "costs_rise": 0}),
    "one_rise": ("rises", {"fuel_rise": 0.02, "fish_price": 140}),
    "known_hurdle": ("hurdle", {"hurdle_rate": 0.15}),
}
OTHER_EDITS = {
    "untouched": ("ranges", {}),
    "some_ranges": ("ranges", {"fish_price": 300, "ageing": 0.01, "line_hielo": 5}),
    "fewer_fish": ("today", {"landings_share": 0.8}),
    "plain": ("lives", {"uneven_years": False}),
    "sampled": ("many_today", {"fish_price": 260}),
    "late_loan": ("one_life", {"loan_years": 16}),
    "long_grace": ("one_life", {"grace_years": 10}),
    "blank": ("one_life", {"tax_rate": None}),
}
