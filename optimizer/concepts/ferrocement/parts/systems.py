"""Propulsion, electricity and the hold."""

import numpy as np

from optimizer.concepts.drawings import Plot, Series
from optimizer.concepts.ferrocement import machinery
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.hold import CHILLING_ICE_T_PER_T
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.sheet import Cell, Column, Part, Quantity, Requirement, Table
from optimizer.hull.propeller import M_PER_IN, Propeller
from optimizer.hull.resistance import RANGES, BrokenLimit, broken_limits, effective_power_kw
from optimizer.hull.water import KW_PER_HP
from optimizer.text import Text

_SERVICES = {
    "steaming": Text("Steaming", "Marcha"),
    "fishing": Text("Fishing", "Pesca"),
    "port": Text("Port", "Puerto"),
    "emergency": Text("Emergency", "Emergencia"),
}
_ENGINE = Text("Main engine", "Motor principal")
_EFFECTIVE = Text("Effective power, fully loaded", "Potencia efectiva a máxima carga")
_INCHES = Text("in", "pulg")


def propulsion_part(settings: Settings, boat: Boat) -> Part:
    speed_kn = settings.requirements.speed_kn
    screw = machinery.propeller(settings, boat.engine_hp, boat.lines)
    effective_hp = float(effective_power_kw(boat.form, speed_kn)) / KW_PER_HP
    quantities = [
        Quantity("speed_kn", Text("Speed", "Velocidad"), speed_kn, "kn", "g"),
        Quantity("effective_hp", _EFFECTIVE, effective_hp, "hp", ",.1f"),
        Quantity("engine_hp", _ENGINE, boat.engine_hp, "hp", ",.0f", headline=True),
        *_propeller_figures(screw),
        *_shaft_figures(machinery.shafting(screw)),
    ]
    power = Text("Engine, against what the speed needs", "Motor, frente a lo que pide la velocidad")
    pressure = Text("Pressure on the blades", "Presión en las palas")
    area = Text("Blade area, against cavitation", "Área de palas, frente a la cavitación")
    checks = [
        Requirement("engine_hp", power, boat.engine_hp, boat.needed_hp, None, "hp", ",.0f"),
        Requirement(
            "blade_pressure_psi",
            pressure,
            machinery.blade_pressure_psi(screw),
            most=machinery.MOST_BLADE_PRESSURE_PSI,
            unit="psi",
        ),
        Requirement("blade_area_ratio", area, screw.area_ratio, screw.cavitation_area_ratio),
    ]
    note = Text(
        "The charts of power (Takagi) and propellers (Troost) in González Toala (1985) are lost. "
        "Van Oortmerssen's regression and the Wageningen B-series polynomials stand in for them. "
        "González Toala (1985) reads 38 × 32 in off its chart, a pitch that its 90 hp could not "
        "turn at full revolutions.",
        "Los diagramas de potencia (Takagi) y de hélices (Troost) de González Toala (1985) se han "
        "perdido. Los sustituyen la regresión de van Oortmerssen y los polinomios de la serie B de "
        "Wageningen. González Toala (1985) lee 38 × 32 pulg, un paso que sus 90 hp no moverían a "
        "plenas revoluciones.",
    )
    return Part(
        "propulsion",
        Text("Power, propeller and shaft", "Potencia, hélice y eje"),
        quantities,
        checks=checks,
        flags=[_extrapolated(limit) for limit in broken_limits(boat.form, speed_kn)],
        notes=[note],
        drawings=[_power_curve(boat, speed_kn, effective_hp)],
    )


def _extrapolated(limit: BrokenLimit) -> Text:
    return Text(
        "The power is extrapolated: {what} is {value:.3g}, and van Oortmerssen's method stops at "
        "{end:g}.",
        "La potencia es extrapolada: {what} es {value:.3g}, y el método de van Oortmerssen llega "
        "hasta {end:g}.",
    ).format(what=RANGES[limit.key][0], value=limit.value, end=limit.end)


def _propeller_figures(screw: Propeller) -> list[Quantity]:
    diameter_in, pitch_in = (m / M_PER_IN for m in (screw.diameter_m, screw.pitch_m))
    diameter = Text("Propeller diameter", "Diámetro de la hélice")
    efficiency = Text("Efficiency in open water", "Rendimiento en aguas libres")
    return [
        Quantity("propeller_diameter_in", diameter, diameter_in, _INCHES, ".1f"),
        Quantity("propeller_pitch_in", Text("Pitch", "Paso"), pitch_in, _INCHES, ".1f"),
        Quantity("propeller_rpm", Text("Revolutions", "Revoluciones"), screw.rpm, "rpm", ",.0f"),
        Quantity("propeller_efficiency", efficiency, screw.efficiency, spec=".1%"),
        Quantity("thrust_kn", Text("Thrust", "Empuje"), screw.thrust_n / 1000, "kN"),
    ]


def _shaft_figures(shafting: machinery.Shafting) -> list[Quantity]:
    labels = {
        "shaft_mm": Text("Shaft diameter", "Diámetro del eje"),
        "tail_shaft_mm": Text("Tail shaft diameter", "Diámetro del eje de cola"),
        "liner_mm": Text("Thickness of its liner", "Espesor de su camisa"),
        "stern_bearing_mm": Text("Length of the stern bearing", "Largo de la chumacera de cola"),
    }
    return [
        Quantity(key, label, getattr(shafting, key), "mm", ".1f") for key, label in labels.items()
    ]


def _power_curve(boat: Boat, speed_kn: float, effective_hp: float) -> Plot:
    speeds_kn = np.linspace(speed_kn / 2, speed_kn + 1, 60)
    curve_hp = np.asarray(effective_power_kw(boat.form, speeds_kn)) / KW_PER_HP
    return Plot(
        Text(
            "The power to tow the hull in calm water.", "Potencia de remolque en aguas tranquilas."
        ),
        Text("Speed (kn)", "Velocidad (kn)"),
        Text("Effective power (hp)", "Potencia efectiva (hp)"),
        [
            Series(Text("Fully loaded", "A máxima carga"), speeds_kn, curve_hp),
            Series(Text("Required speed", "Velocidad exigida"), [speed_kn], [effective_hp], True),
        ],
    )


def electrical_part(settings: Settings, boat: Boat) -> Part:
    loads = machinery.electrical_loads(boat.scale)
    demand_kw = machinery.electrical_demand_kw(loads)
    rows: list[list[Cell]] = [
        [Text(row["item"], row["item_es"]), *(row[name] for name in _SERVICES)]
        for row in loads.to_dict("records")
    ]
    rows.append([Text("In all, with 5% more", "Total, con un 5% más"), *demand_kw.values()])
    columns = (
        Column("item", Text("Consumer", "Consumidor")),
        *(Column(f"{name}_kw", label, "kW", ".2f") for name, label in _SERVICES.items()),
    )
    check = Requirement(
        "auxiliary_kw",
        Text("Auxiliary engine, against the peak load", "Motor auxiliar, frente a la carga máxima"),
        settings.machinery.auxiliary_hp * KW_PER_HP,
        least=max(demand_kw.values()),
        unit="kW",
    )
    note = Text(
        "González Toala (1985) meets 13 kW with an engine of 13 hp. This load takes {hp:.1f} hp "
        "before the dynamo's losses: see machinery.auxiliary_hp. The loads are those of its "
        "balance, which rates the pumps, compressor and fishing gear at 5 to 10 times what its "
        "text does.",
        "González Toala (1985) cubre 13 kW con un motor de 13 hp. Esta carga pide {hp:.1f} hp sin "
        "contar las pérdidas del dinamo: vea machinery.auxiliary_hp. Las cargas son las de su "
        "balance, que da a las bombas, el compresor y el equipo de pesca de 5 a 10 veces la "
        "potencia de su texto.",
    ).format(hp=max(demand_kw.values()) / KW_PER_HP)
    table = Table("loads", Text("Loads", "Cargas"), columns, rows)
    title = Text("Electrical balance", "Balance eléctrico")
    return Part("electrical", title, tables=[table], checks=[check], notes=[note])


def hold_part(settings: Settings, boat: Boat) -> Part:
    hold, a_day = boat.hold, Text("kJ a day", "kJ al día")
    heat = {
        "walls_kj": Text("Heat through the walls", "Calor por las paredes"),
        "people_kj": Text("From people at work", "Del personal"),
        "air_kj": Text("From air let in", "Del aire que entra"),
        "sun_kj": Text("From sunlight", "Del sol"),
    }
    resistance = Text("Its thermal resistance", "Su resistencia térmica")
    melt = Text("Ice melted in a day", "Hielo fundido en un día")
    stated = Text("Fish, by the stated volume", "Pescado, según el volumen declarado")
    measured = Text("Fish, by the hold's dimensions", "Pescado, según las medidas de la bodega")
    quantities = [
        Quantity("area_m2", Text("Insulated area", "Superficie aislada"), hold.area_m2, "m²"),
        Quantity("resistance_m2_k_w", resistance, hold.resistance_m2_k_w, "m²·K/W"),
        *(Quantity(key, label, getattr(hold, key), a_day, ",.0f") for key, label in heat.items()),
        Quantity("melt_kg_a_day", melt, hold.melt_kg_a_day, "kg", ",.0f"),
        Quantity(
            "ice_t", Text("Ice for a trip", "Hielo por viaje"), hold.ice_t, "t", headline=True
        ),
        Quantity("fish_t", stated, hold.fish_t, "t", headline=True),
        Quantity("measured_fish_t", measured, hold.measured_fish_t, "t"),
    ]
    catch_t = (settings.fishing.prime_kg + settings.fishing.second_kg) / 1000
    room = Text("Room for a trip's catch", "Cabida para la captura de un viaje")
    volumes = Text(
        "González Toala (1985) states a net volume that its own length, breadth and height do not "
        "give: here {stated:.2f} m³ against {measured:.2f} m³. Stability is checked with the "
        "larger load, and the catch is limited to the smaller.",
        "González Toala (1985) declara un volumen neto que no resulta de su largo, ancho y alto: "
        "aquí {stated:.2f} m³ frente a {measured:.2f} m³. La estabilidad se comprueba con la carga "
        "mayor, y la captura se limita a la menor.",
    ).format(stated=hold.volume_m3, measured=hold.measured_volume_m3)
    chilling = Text(
        "Chilling a full load takes {ice:.2f} t more ice. González Toala (1985) leaves room for "
        "it, but neither weighs nor buys it, and nor does this sheet.",
        "Enfriar una carga completa exige {ice:.2f} t más de hielo. González Toala (1985) le deja "
        "sitio, pero no lo pesa ni lo compra, y esta hoja tampoco.",
    ).format(ice=CHILLING_ICE_T_PER_T * hold.fish_t)
    return Part(
        "hold",
        Text("The hold's heat balance", "Balance térmico de la bodega"),
        quantities,
        checks=[Requirement("catch_t", room, hold.measured_fish_t, least=catch_t, unit="t")],
        notes=[volumes, chilling],
    )
