"""Dimensions, lines, weights and stability."""

from collections.abc import Iterator

import numpy as np

from optimizer.concepts import afloat
from optimizer.concepts.drawings import CrossCurves, HydrostaticCurves, LinesPlan
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.lines import WATERLINES_M
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.ferrocement.sizing import REFERENCE_HOLDS_M3
from optimizer.concepts.ferrocement.weights import SHARES, deadweight_items, lightship_items
from optimizer.concepts.sheet import Column, Part, Quantity, Requirement, Table, outside
from optimizer.hull.criteria import TORREMOLINOS, assess
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.hull.stability import cross_curves
from optimizer.tables.shipped import shipped
from optimizer.text import Text, as_text, joined

_CONDITIONS = {
    "departure": Text("Departure", "Salida"),
    "half_load": Text("Half load", "Media carga"),
    "full_load": Text("Full load", "Plena carga"),
}
_DEADWEIGHT_ES = ("Combustible", "Agua", "Víveres", "Hielo", "Pescado", "Tripulación", "Aparejos")
_ITEM = Column("item", Text("Item", "Partida"))
_CENTRES = (Column("lcg_m", "LCG", "m", ".2f"), Column("kg_m", "KG", "m", ".2f"))
#: Each key is an attribute of `Size`.
_SIZE_COLUMNS = (
    Column("length_m", Text("Length", "Eslora"), "m", ".2f"),
    Column("beam_m", Text("Beam", "Manga"), "m", ".2f"),
    Column("depth_m", Text("Depth", "Puntal"), "m", ".2f"),
    Column("lightship_t", Text("Lightship", "Peso en rosca"), "t", ".2f"),
    Column("displacement_t", Text("Displacement", "Desplazamiento"), "t", ".2f"),
)
_HEELS_DEG = (15.0, 30.0, 45.0, 60.0, 75.0)
_LEAST_FREEBOARD_OVER_BEAM = 0.02
#: González Toala accepts a displacement that is 87% of the weight.
_AGREEMENT = (0.87, 1.13)


def dimensions_part(settings: Settings, boat: Boat) -> Part:
    sizing, size, hold_m3 = boat.sizing, boat.sizing.balanced, settings.requirements.hold_m3
    first = Text("{what}, preliminary", "{what} preliminar")
    hold = Text("Hold volume", "Volumen de bodega")
    quantities = [
        Quantity("hold_m3", hold, hold_m3, "m³", ".1f"),
        *(
            Quantity(c.key, first.format(what=c.label), getattr(size, c.key), c.unit, headline=True)
            for c in _SIZE_COLUMNS
        ),
        Quantity("draft_m", Text("Draft", "Calado"), size.draft_m, "m"),
        Quantity("cubic_number_m3", as_text("L × B × D"), size.cubic_number_m3, "m³"),
        Quantity(
            "deadweight_t",
            Text("Deadweight at half load", "Peso muerto a media carga"),
            sizing.deadweight_t,
            "t",
        ),
    ]
    passes = (
        (Text("At the start", "Al inicio"), sizing.first),
        (Text("In balance", "En equilibrio"), size),
    )
    table = Table(
        "passes",
        Text("Weight against displacement", "Peso frente a desplazamiento"),
        (Column("pass", ""), *_SIZE_COLUMNS),
        [[name, *(getattr(at, column.key) for column in _SIZE_COLUMNS)] for name, at in passes],
    )
    built = Text("the boats behind the method, in m³", "los barcos que sustentan el método, en m³")
    note = Text(
        "The starting point is the second pass of González Toala (1985), which stops with its boat "
        "3% heavier than the water displaced. Here the passes go on until the two agree.",
        "El punto de partida es el segundo tanteo de González Toala (1985), que se detiene con su "
        "barco un 3% más pesado que el agua desplazada. Aquí se itera hasta que coinciden.",
    )
    return Part(
        "dimensions",
        Text("Dimensions from the hold", "Dimensiones a partir de la bodega"),
        quantities,
        [table],
        flags=list(outside(hold, hold_m3, REFERENCE_HOLDS_M3, built)),
        notes=[note],
    )


def lines_part(settings: Settings, boat: Boat) -> Part:
    lines, waterlines_m = boat.lines, WATERLINES_M * boat.scale.depth
    table = hydrostatic_table(lines.hull, waterlines_m)
    drawn = as_text("{l:.2f} × {b:.2f} × {d:.2f} m").format(
        l=lines.length_overall_m, b=lines.beam_m, d=lines.depth_m
    )
    quantities = [
        Quantity("as_drawn", Text("As drawn", "Según planos"), drawn, headline=True),
        Quantity(
            "length_overall_m", Text("Length overall", "Eslora total"), lines.length_overall_m, "m"
        ),
        Quantity("length_m", Text("Waterline length", "Eslora en flotación"), lines.length_m, "m"),
        Quantity("beam_m", Text("Waterline beam", "Manga en flotación"), lines.beam_m, "m"),
        Quantity("depth_m", Text("Moulded depth", "Puntal de trazado"), lines.depth_m, "m"),
        Quantity("draft_m", Text("Moulded design draft", "Calado de trazado"), lines.draft_m, "m"),
    ]
    note = Text(
        "The lines are those of González Toala (1985), stretched as the preliminary size differs "
        "from that of its own boat. They end at the perpendiculars and the deck. Heights and "
        "drafts from here on are above the underside of the keel, and LCB and LCG are forward of "
        "amidships.",
        "Las líneas son las de González Toala (1985), estiradas según difiere el tamaño preliminar "
        "del de su propio barco. Terminan en las perpendiculares y la cubierta. En adelante, "
        "alturas y calados se miden desde el canto inferior de la quilla, y LCB y LCG a proa del "
        "centro.",
    )
    plan = Text("The lines, at the design waterline.", "Las líneas, con la flotación de diseño.")
    return Part(
        "lines",
        Text("Lines and hydrostatics", "Líneas e hidrostáticas"),
        quantities,
        [afloat.hydrostatics_table(table)],
        notes=[note],
        drawings=[
            LinesPlan(plan, lines.hull, waterlines_m[4]),
            HydrostaticCurves(Text("Hydrostatic curves.", "Curvas hidrostáticas."), table),
        ],
    )


def weights_part(settings: Settings, boat: Boat) -> Part:
    empty = boat.lightship
    quantities = [
        Quantity("lightship_t", Text("Lightship", "Peso en rosca"), empty.mass_t, "t"),
        Quantity("lcg_m", Text("Its LCG", "Su LCG"), empty.lcg_m, "m"),
        Quantity("kg_m", Text("Its KG", "Su KG"), empty.kg_m, "m"),
    ]
    note = Text(
        "González Toala (1985) gives no datum for its heights, and no centres for the deadweight. "
        "The datum is inferred from its keel and deck, and each load is put in its compartment. "
        "Confirm KG by an inclining test, and enter the difference as stability.kg_rise_m.",
        "González Toala (1985) no da el origen de sus alturas ni los centros del peso muerto. El "
        "origen se deduce de su quilla y su cubierta, y cada carga se sitúa en su compartimento. "
        "Confirme el KG con una prueba de estabilidad y anote la diferencia en "
        "stability.kg_rise_m.",
    )
    agreement = outside(
        Text(
            "Itemised weight as a fraction of the preliminary",
            "Peso detallado como fracción del preliminar",
        ),
        boat.loadings["half_load"].displacement_t / boat.sizing.balanced.displacement_t,
        _AGREEMENT,
        Text("what González Toala (1985) accepts", "lo que acepta González Toala (1985)"),
        ".0%",
    )
    tables = [_lightship_table(boat), _deadweight_table(boat)]
    title = Text("Weights", "Pesos")
    return Part("weights", title, quantities, tables, flags=list(agreement), notes=[note])


def _lightship_table(boat: Boat) -> Table:
    spanish = shipped("ferrocement/lightship.csv")["item_es"]
    rows = [
        (Text(item.name, name_es), item.mass_t, item.lcg_m, item.kg_m)
        for item, name_es in zip(lightship_items(boat.scale), spanish, strict=True)
    ]
    columns = (_ITEM, Column("mass_t", Text("Weight", "Peso"), "t", ".3f"), *_CENTRES)
    return Table("lightship", Text("Lightship, by item", "Peso en rosca, detallado"), columns, rows)


def _deadweight_table(boat: Boat) -> Table:
    aboard = [deadweight_items(name, boat.hold, boat.scale) for name in SHARES]
    rows = [
        (Text(item[0].name, name_es), *(each.mass_t for each in item), item[0].lcg_m, item[0].kg_m)
        for name_es, *item in zip(_DEADWEIGHT_ES, *aboard, strict=True)
    ]
    masses = (Column(f"{name}_t", _CONDITIONS[name], "t", ".2f") for name in SHARES)
    return Table("deadweight", Text("Deadweight", "Peso muerto"), (_ITEM, *masses, *_CENTRES), rows)


def stability_part(settings: Settings, boat: Boat) -> Part:
    hull, flooding_deg = boat.lines.hull, settings.stability.flooding_deg
    conditions = [
        afloat.Condition(
            name, _CONDITIONS[name], load, assess(hull, load, flooding_deg=flooding_deg)
        )
        for name, load in boat.loadings.items()
    ]
    displacements_t = np.linspace(boat.lightship.mass_t, boat.form.displacement_t, 4)
    cross = CrossCurves(
        Text("Cross curves, from empty to full.", "Curvas cruzadas, de rosca a máxima carga."),
        displacements_t,
        _HEELS_DEG,
        cross_curves(hull, displacements_t, _HEELS_DEG),
    )
    note = Text(
        "The criteria are those of Torremolinos, with the hull watertight to its deck and slack "
        "tanks allowed for. For its GM of 3.59 m, González Toala (1985) divides the waterplane's "
        "inertia by the volume of one layer of the hull, not of the whole.",
        "Los criterios son los de Torremolinos, con el casco estanco hasta la cubierta y "
        "corrección por superficies libres. Para su GM de 3,59 m, González Toala (1985) divide la "
        "inercia de la flotación por el volumen de una capa del casco, y no por el total.",
    )
    return Part(
        "stability",
        Text("Freeboard and stability", "Francobordo y estabilidad"),
        tables=[afloat.conditions_table(conditions)],
        checks=[*afloat.criteria_checks(conditions), *_freeboards(conditions, boat.lines.beam_m)],
        notes=[note],
        drawings=[afloat.gz_drawing(conditions, TORREMOLINOS.gz_from_30_m), cross],
    )


def _freeboards(conditions: list[afloat.Condition], beam_m: float) -> Iterator[Requirement]:
    label = Text("Freeboard as a fraction of beam", "Francobordo como fracción de la manga")
    for condition in conditions:
        yield Requirement(
            f"{condition.key}.freeboard_over_beam",
            joined([condition.label, label], ": "),
            condition.assessment.upright.freeboard_m / beam_m,
            least=_LEAST_FREEBOARD_OVER_BEAM,
            spec=".3f",
        )
