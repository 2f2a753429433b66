"""The workbook's rows, from the investment to the owner's cash flow. Costs come from `costs`."""

from dataclasses import dataclass

from optimizer.analysis.trial import Trial
from optimizer.economics.prices import swings
from optimizer.report.wording import BUILDING_INTEREST, INVESTMENT, LINES, OWN_FUNDS, VESSEL
from optimizer.report.workbook import sheets
from optimizer.report.workbook.costs import Charge, Data, charges, product
from optimizer.report.workbook.formulas import Row
from optimizer.report.workbook.inputs import METHOD, PRICES, Inputs
from optimizer.text import Text

#: A simulation adds up this many terms in one cell, since Excel's formulas end at 8,192 characters.
_TERMS_A_CELL = 15
_TOTAL = sheets.WHOLE | sheets.TOTAL
_BASE = "{interest}-{depreciation}-IF({tax_base}={cash},{principal}-{residual},0)"
_FLOW = "{margin}-IF({interest_paid}={yes},{interest},0)-{principal}-{tax}+{residual}"
#: The yard is paid evenly, so a dollar waits half the building time.
_DOLLAR_YEARS = "{vessel_price}*{build_years}/2"

REMAINDER = Text("Remainder to match the simulation", "Residuo para igualar la corrida")
EXTRA_TAX = Text("Extra tax of uneven years", "Impuesto adicional por años desiguales")
UNEVEN_YEARS = Text("Allow for uneven years", "Considerar años desiguales")

_INVESTMENT = (
    Row("vessel", VESSEL, start="{vessel_price}"),
    Row("licence", Text("Licence", "Licencia"), start="{licence_price}*{hold_t}"),
    Row(
        "building",
        BUILDING_INTEREST,
        start=_DOLLAR_YEARS + "*{debt_share}*{interest_rate}",
    ),
    Row(
        "investment",
        INVESTMENT,
        style=_TOTAL,
        start="{vessel}+{licence}+{building}",
    ),
    Row("assets", None, "{investment.start}-{licence.start}"),
)
_LOAN = (
    Row("interest", LINES["interest_usd"], "{balance.before}*{interest_rate}"),
    Row(
        "principal",
        LINES["principal_usd"],
        "IF(OR({year}<={grace_years},{year}>{loan_years}),0,"
        "IF(AND({loan_type}={annuity},{interest_rate}>0),"
        "{interest}/((1+{interest_rate})^({loan_years}-{year}+1)-1),"
        "{balance.before}/({loan_years}-{year}+1)))",
    ),
    Row(
        "balance",
        Text("Owed at the year's end", "Saldo al final del año"),
        "IF({year}>={loan_years},0,{balance.before}-{principal})",
        start="{investment}*{debt_share}",
        block=True,
    ),
)


@dataclass(frozen=True)
class Model:
    inputs: Inputs
    #: Cells that are shown and named, but need a new run to change.
    fixed: dict[str, float]
    groups: dict[Text, list[Row]]
    data: Data
    charges: list[Charge]

    @property
    def has_sample(self) -> bool:
        """Whether the run has more than one simulation."""
        return "uneven_years" in self.inputs


def model_of(trial: Trial) -> Model:
    inputs, data, landings = Inputs(trial), Data(trial.lives.years), trial.base.landings
    own = Text("This vessel's landings, t", "Desembarque de este buque, t")
    fleet = Text("Catch of a vessel of the fleet, t", "Captura de un buque de la flota, t")
    data.add("landed_t", own, landings.landed_t)
    data.add("fleet_t", fleet, landings.fleet_catch_t)
    charged = charges(trial, inputs, data)
    share = Text(
        "Landings, as a fraction of the run's", "Desembarques, como fracción de los de la corrida"
    )
    inputs.add(Text("landings_share", "nivel_desembarques"), share, PRICES, 1.0, sheets.PERCENT)
    many = len(trial.lives) > 1
    if many:
        label = UNEVEN_YEARS + Text(" (see the notes)", " (ver notas)")
        inputs.add(Text("uneven_years", "años_desiguales"), label, METHOD, True, {})
    groups = {
        Text("Investment, $", "Inversión, $"): list(_INVESTMENT),
        PRICES: _prices(trial, inputs, data),
        Text("Operation, $", "Operación, $"): _operation([charge.row for charge in charged]),
        Text("Loan, $", "Préstamo, $"): list(_LOAN),
        Text("Tax, $", "Impuesto, $"): _tax(many=many),
        Text("The owner, $", "El armador, $"): _owner(inputs, many=many),
    }
    fixed = {"years": data.years, "hold_t": float(trial.designs.hold_t[0])}
    return Model(inputs, fixed, groups, data, charged)


def _prices(trial: Trial, inputs: Inputs, data: Data) -> list[Row]:
    fish, diesel = swings(trial.lives, trial.config.price_paths)
    against = Text(", as a fraction of its trend", ", como fracción de su tendencia")
    fish_swing = data.factor("fish_swing", Text("Fish", "Pescado") + against, fish)
    diesel_swing = data.factor("diesel_swing", Text("Diesel", "Diésel") + against, diesel)
    price = "({fish_price}+{chilled_premium})" if "chilled_premium" in inputs else "{fish_price}"
    return [
        Row(
            "fish",
            Text("Fish, per t", "Pescado, por t"),
            product(price, "(1+{fish_rise})^({year}-1)", fish_swing),
            sheets.CENTS,
        ),
        Row(
            "fuel_index",
            Text("Index of fuel prices", "Índice de combustibles"),
            "(1+{fuel_rise})^({year}-1)",
            sheets.DECIMAL,
        ),
        Row("diesel_index", None, product("{fuel_index}", diesel_swing)),
        Row(
            "cost_index",
            Text("Index of other costs", "Índice de otros costos"),
            "(1+{costs_rise})^({year}-1)",
            sheets.DECIMAL,
        ),
    ]


def _operation(terms: list[Row]) -> list[Row]:
    fields = [f"{{{row.key}}}" for row in terms]
    parts = [
        Row(f"part_{at}", None, "+".join(fields[at : at + _TERMS_A_CELL]), block=at > 0)
        for at in range(0, len(fields), _TERMS_A_CELL)
    ]
    added = "+".join(f"{{{part.key}}}" for part in parts)
    margin = Text("Operating margin", "Margen de operación")
    return [
        Row("landed", LINES["landed_t"], "{landed_t}*{landings_share}"),
        Row("sales", LINES["revenue_usd"], "{landed}*{fish}", sheets.WHOLE | sheets.BOLD),
        *terms,
        *parts,
        Row("opex", LINES["opex_usd"], f"SUM({fields[0]}:{fields[-1]})", _TOTAL, each=added),
        Row("margin", margin, "{sales}-{opex}", _TOTAL, block=True),
    ]


def _tax(*, many: bool) -> list[Row]:
    rows = [
        Row(
            "depreciation",
            LINES["depreciation_usd"],
            "{assets}*(1-{residual_share})/{depreciation_years}*(IF({year}<={depreciation_years},1,0)"
            "+IF({year}={years},MAX(0,{depreciation_years}-{years}),0))",
        ),
        Row(
            "base",
            Text("Tax base", "Base del impuesto"),
            "{margin}-" + _BASE,
            each="{margin}+{shift.mean}-" + _BASE,
            block=True,
        ),
        # Losses never expire, so all that has been taxed is the base's highest running total.
        Row(
            "taxable",
            Text("Taxable, after losses", "Base imponible, tras pérdidas"),
            "MAX(0,IF({carry_losses}={yes},SUM({base.till_now})-SUM({taxable.so_far}),{base}))",
            block=True,
        ),
    ]
    even = "{tax_rate}*{taxable}"
    if not many:
        return [*rows, Row("tax", LINES["tax_usd"], even, _TOTAL)]
    return [
        *rows,
        Row("even_tax", Text("Tax on the mean year", "Impuesto del año promedio"), even),
        Row(
            "uneven_tax",
            EXTRA_TAX,
            "IF({uneven_years}={yes},{tax_rate}*AVERAGE({taxable.sample})-{even_tax},0)",
        ),
        Row("tax", LINES["tax_usd"], "{even_tax}+{uneven_tax}", _TOTAL, each=even),
    ]


def _owner(inputs: Inputs, *, many: bool) -> list[Row]:
    added = "+{remainder}" if many else ""
    remainder = _while_as_drawn("remainder", REMAINDER)
    return [
        Row("own_funds", OWN_FUNDS, start="{investment}-{balance}"),
        Row(
            "waiting",
            Text("Return forgone while it is built", "Rendimiento perdido en la construcción"),
            start=_DOLLAR_YEARS + "*(1-{debt_share})*{hurdle_rate}",
        ),
        Row(
            "residual",
            LINES["residual_usd"],
            "IF({year}={years},{assets}*{residual_share}+{licence.start},0)",
        ),
        *[remainder] * many,
        Row(
            "cash_flow",
            LINES["cash_flow_usd"],
            _FLOW + added,
            _TOTAL | {"bottom": 6, "bg_color": "#E6F1F7"},
            start="-{own_funds}-{waiting}" + added,
        ),
        *_present(drawn=inputs["hurdle_rate"].draws is not None),
        Row(
            "cover",
            Text("Debt cover, times", "Cobertura de la deuda, veces"),
            "IF({interest}+{principal}>0,({margin}-{tax})/({interest}+{principal}),{nothing})",
            sheets.DECIMAL | sheets.RIGHT,
        ),
    ]


def _present(*, drawn: bool) -> list[Row]:
    """The mean of the discount factors is not the factor at the mean rate."""
    label, plain = Text("Present value", "Valor actual"), "{cash_flow}/(1+{hurdle_rate})^{year}"
    if not drawn:
        return [Row("present", label, plain, start="{cash_flow}")]
    formula = f"IF({{hurdle_rate.known}}=1,{plain},{{cash_flow}}*{{discount}})+{{value_remainder}}"
    return [
        _while_as_drawn(
            "value_remainder", Text("Remainder, in present value", "Residuo, en valor actual")
        ),
        Row("present", label, formula, start="{cash_flow}", each=plain),
    ]


def _while_as_drawn(key: str, label: Text) -> Row:
    """A remainder belongs to the run's own draws, and goes once any of them is typed over."""
    formula = f"IF(AND({{uneven_years}}={{yes}},{{ranges_replaced}}=0),{{{key}_as_run}},0)"
    return Row(key, label, formula, start=formula)
