"""The sheet's resistance, power and engines."""

import numpy as np

from optimizer.concepts.catamaran import powering
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.drawings import Plot, Series
from optimizer.concepts.sheet import Column, Part, Quantity, Requirement, Table, outside
from optimizer.hull.friction import froude_number
from optimizer.tables.shipped import shipped
from optimizer.text import Text

#: Slower, the transom stays wet and leaves no hollow. Faster, the hulls begin to plane.
_DRY_TRANSOM_FROUDE = (0.4, 1.0)
_SLENDER_LENGTH_OVER_BEAM = (6, 40)

_FROUDE = Text("Froude number", "Número de Froude")
_RESISTANCE = Text("Resistance", "Resistencia")
_FRICTION = Text("Friction", "Fricción")
_POWER = Text("Effective power", "Potencia efectiva")
_INTERFERENCE = Text("Interference", "Interferencia")
_THEORY = Text("thin-ship theory with a dry transom", "la teoría de buque fino con espejo seco")

_METHOD_NOTE = Text(
    "Waves are by Michell's integral for both hulls, each lengthened by the hollow behind its "
    "transom; friction is by ITTC 1957. Interference is the pair's waves as a multiple of those of "
    "two lone hulls. Nothing is added for wind, sea, fouling, trim or the outboards' legs.",
    "Las olas se calculan con la integral de Michell para ambos cascos, alargados con el hueco "
    "tras el espejo; la fricción, con ITTC 1957. La interferencia es el cociente entre las olas "
    "del par y las de dos cascos aislados. No se añade viento, mar, suciedad, asiento ni colas.",
)
_PROPELLER_NOTE = Text(
    "The engines are chosen for a propulsive efficiency of {assumed:.0%}. The best B-series "
    "propeller of up to {diameter:.2f} m gives {found:.0%}, at which each would need "
    "{needed:.0f} hp.",
    "Los motores se eligen con un rendimiento propulsivo de {assumed:.0%}. La mejor hélice de la "
    "serie B de hasta {diameter:.2f} m da {found:.0%}, con lo que cada uno necesitaría "
    "{needed:.0f} hp.",
)
_CAVITATES = Text(
    "{note} It would also cavitate, by Keller's rule.",
    "{note} Además cavitaría, según la regla de Keller.",
)
_NO_PROPELLER = Text(
    "No B-series propeller of up to {diameter:.2f} m gives this thrust at {rpm:,.0f} rpm, so the "
    "assumed efficiency is unchecked. See engines.propeller_diameter_m and engines.propeller_rpm.",
    "Ninguna hélice de la serie B de hasta {diameter:.2f} m da este empuje a {rpm:,.0f} rpm: el "
    "rendimiento queda sin comprobar. Vea engines.propeller_diameter_m y engines.propeller_rpm.",
)


def power_part(settings: Settings, boat: Boat) -> Part:
    size, curve, engine_hp = boat.layout.size, boat.resistance, boat.layout.engine_hp
    speed_kn, engines = settings.requirements.speed_kn, settings.engines
    froude = float(froude_number(speed_kn, size.waterline_length_m))
    total_kn = curve.at(speed_kn, curve.total_kn)
    drive = powering.best_drive(total_kn, speed_kn, size.cb, boat.loaded_draft_m, engines)
    each = Text("Each of two outboards", "Cada uno de los dos fuerabordas")
    enough = Text("Power of each engine, with margin", "Potencia de cada motor, con margen")
    efficiency = Text("Efficiency with a B-series propeller", "Rendimiento con hélice de serie B")
    fuel = Text("Fuel for both, at full power", "Consumo de ambos, a plena potencia")
    slenderness = Text("One hull's length/beam ratio", "Relación eslora/manga de un casco")
    installed_kw = engine_hp * powering.KW_PER_RATED_HP
    return Part(
        "power",
        Text("Resistance and power", "Resistencia y potencia"),
        quantities=[
            Quantity(
                "speed_kn", Text("Service speed", "Velocidad de servicio"), speed_kn, "kn", "g"
            ),
            Quantity("froude_number", _FROUDE, froude, spec=".3f"),
            Quantity("resistance_kn", _RESISTANCE, total_kn, "kN", ".1f", headline=True),
            Quantity("effective_kw", _POWER, curve.at(speed_kn, curve.effective_kw), "kW", ".1f"),
            Quantity("engine_hp", each, engine_hp, "hp", "g", headline=True),
            Quantity("fuel_l_h", fuel, 2 * engines.fuel_l_h(engine_hp), "l/h", ".1f"),
            Quantity(
                "b_series_efficiency", efficiency, drive.efficiency if drive else None, spec=".0%"
            ),
        ],
        tables=[_curve_table(curve)],
        checks=[Requirement("engine_kw", enough, installed_kw, boat.needed_kw, None, "kW", ".1f")],
        flags=[
            *outside(_FROUDE, froude, _DRY_TRANSOM_FROUDE, _THEORY),
            *outside(
                slenderness, size.length_m / size.hull_beam_m, _SLENDER_LENGTH_OVER_BEAM, _THEORY
            ),
            *_propeller_flags(settings, boat, drive),
        ],
        notes=[_METHOD_NOTE],
        drawings=[_curve_plot(curve)],
    )


def _propeller_flags(settings: Settings, boat: Boat, drive: powering.Drive | None) -> list[Text]:
    """Raised when the propeller that fits would leave the engines short of power."""
    engines = settings.engines
    if drive is None:
        return [
            _NO_PROPELLER.format(diameter=engines.propeller_diameter_m, rpm=engines.propeller_rpm)
        ]
    needed_kw = boat.needed_kw * engines.propulsive_efficiency / drive.efficiency
    needed_hp, clears = needed_kw / powering.KW_PER_RATED_HP, drive.propeller.clears_cavitation
    if needed_hp <= boat.layout.engine_hp and clears:
        return []
    note = _PROPELLER_NOTE.format(
        assumed=engines.propulsive_efficiency,
        diameter=engines.propeller_diameter_m,
        found=drive.efficiency,
        needed=needed_hp,
    )
    return [note if clears else _CAVITATES.format(note=note)]


def _curve_table(curve: powering.Resistance) -> Table:
    columns = (
        Column("speed_kn", Text("Speed", "Velocidad"), "kn", ".1f"),
        Column("friction_kn", _FRICTION, "kN", ".2f"),
        Column("waves_kn", Text("Waves", "Olas"), "kN", ".2f"),
        Column("interference", _INTERFERENCE, spec=".2f"),
        Column("total_kn", "Total", "kN", ".2f"),
        Column("effective_kw", Text("Power", "Potencia"), "kW", ".1f"),
    )
    rows = np.column_stack([getattr(curve, column.key) for column in columns]).tolist()
    title = Text("At full load, in calm water", "A plena carga, en aguas tranquilas")
    return Table("curve", title, columns, rows)


def _curve_plot(curve: powering.Resistance) -> Plot:
    printed = shipped("catamaran/resistance.csv")
    apart_kn = curve.friction_kn + curve.waves_apart_kn
    return Plot(
        Text(
            "Resistance, beside the curve that Tantaleán (2022) prints for its own boat.",
            "Resistencia, junto a la curva que Tantaleán (2022) da para su propio barco.",
        ),
        Text("Speed (kn)", "Velocidad (kn)"),
        Text("Resistance (kN)", "Resistencia (kN)"),
        [
            Series(Text("This boat", "Este barco"), curve.speed_kn, curve.total_kn),
            Series(Text("Without interference", "Sin interferencia"), curve.speed_kn, apart_kn),
            Series(_FRICTION, curve.speed_kn, curve.friction_kn),
            Series(
                Text("Printed, 10 m boat", "Publicada, barco de 10 m"),
                printed["speed_kn"].to_numpy(),
                printed["resistance_kn"].to_numpy(),
                points=True,
            ),
        ],
    )
