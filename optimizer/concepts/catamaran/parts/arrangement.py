"""The sheet's main dimensions, and its tanks, holds and bulkheads."""

from optimizer.concepts.catamaran import dimensions
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.drawings import Plot, Series
from optimizer.concepts.sheet import Column, Part, Quantity, Requirement, Table, outside
from optimizer.tables.shipped import shipped
from optimizer.text import Text

LENGTH = Text("Length overall", "Eslora total")
SPACES = {
    "hold": Text("Hold", "Bodega"),
    "fuel": Text("Fuel", "Combustible"),
    "water": Text("Fresh water", "Agua dulce"),
    "sewage": Text("Sewage", "Aguas sucias"),
    "provisions": Text("Provisions", "Víveres"),
}
_BEAM = Text("Beam overall", "Manga total")
_DRAFT = Text("Design draft", "Calado de diseño")
_REFERENCE_BOATS = Text("the ten reference boats", "los diez barcos de referencia")

_TREND_NOTE = Text(
    "At this length the reference boats' trend gives a beam of {beam:.2f} m (R² {beam_r2:.2f}) "
    "and a draft of {draft:.2f} m (R² {draft_r2:.2f}). Unless they are set, both keep the "
    "published boat's ratio to that trend.",
    "A esta eslora, la tendencia de los barcos de referencia da una manga de {beam:.2f} m "
    "(R² {beam_r2:.2f}) y un calado de {draft:.2f} m (R² {draft_r2:.2f}). Si no se fijan, ambos "
    "guardan con esa tendencia la misma proporción que en el barco publicado.",
)
_SERIES_NOTE = Text(
    "Tantaleán (2022) meets Insel and Molland's ranges by giving one hull the block coefficient of "
    "the whole boat, tunnel included. These checks use the hull's own.",
    "Tantaleán (2022) cumple los rangos de Insel y Molland porque da a un casco el coeficiente de "
    "bloque de todo el barco, con el túnel. Aquí se usa el del propio casco.",
)
_SPACES_NOTE = Text(
    "Each space is a box across one hull, placed as on the published boat.",
    "Cada espacio es una caja a todo el ancho de un casco, situada como en el barco publicado.",
)


def dimensions_part(settings: Settings, boat: Boat) -> Part:
    size = boat.layout.size
    beam, draft = dimensions.trend("beam_m"), dimensions.trend("draft_m")
    hull_beam = Text("Beam of one hull", "Manga de un casco")
    spacing = Text("Between the hulls' centrelines", "Entre crujías de los cascos")
    waterline = Text("Waterline length", "Eslora en flotación")
    displacement = Text("Displacement at the design draft", "Desplazamiento al calado de diseño")
    return Part(
        "dimensions",
        Text("Dimensions", "Dimensiones"),
        quantities=[
            Quantity("length_m", LENGTH, size.length_m, "m", headline=True),
            Quantity("waterline_length_m", waterline, size.waterline_length_m, "m"),
            Quantity("beam_m", _BEAM, size.beam_m, "m", headline=True),
            Quantity("hull_beam_m", hull_beam, size.hull_beam_m, "m"),
            Quantity("spacing_m", spacing, size.spacing_m, "m"),
            Quantity("depth_m", Text("Depth", "Puntal"), size.depth_m, "m"),
            Quantity("draft_m", _DRAFT, size.draft_m, "m"),
            Quantity("freeboard_m", Text("Freeboard", "Francobordo"), size.freeboard_m, "m"),
            Quantity("displacement_t", displacement, size.displacement_t, "t", headline=True),
        ],
        checks=_proportions(size),
        flags=[*outside(LENGTH, size.length_m, dimensions.reference_lengths_m(), _REFERENCE_BOATS)],
        notes=[
            _TREND_NOTE.format(
                beam=beam(size.length_m),
                beam_r2=beam.r_squared,
                draft=draft(size.length_m),
                draft_r2=draft.r_squared,
            ),
            _SERIES_NOTE,
        ],
        drawings=[_fleet_plot(size)],
    )


def _proportions(size: dimensions.Dimensions) -> list[Requirement]:
    gap = Text(
        "Gap between hulls as a fraction of length (Dubrovsky)",
        "Separación como fracción de la eslora (Dubrovsky)",
    )
    of_one_hull = Text("{ratio} of one hull (Insel–Molland)", "{ratio} de un casco (Insel–Molland)")
    ranges = (
        ("slenderness", "L/∛∇", size.slenderness, 6, 9),
        ("length_over_beam", "L/B", size.length_m / size.hull_beam_m, 6, 12),
        ("beam_over_draft", "B/T", size.hull_beam_m / size.draft_m, 1, 3),
        ("cb", "Cb", size.cb, 0.33, 0.45),
    )
    return [
        Requirement("gap_ratio", gap, size.gap_ratio, 0.1, 0.3, spec=".3f"),
        *(
            Requirement(key, of_one_hull.format(ratio=symbol), value, least, most)
            for key, symbol, value, least, most in ranges
        ),
    ]


def _fleet_plot(size: dimensions.Dimensions) -> Plot:
    boats, ends_m = shipped("catamaran/reference_boats.csv"), dimensions.reference_lengths_m()
    line = dimensions.trend("beam_m")
    fleet = Text("Reference boats", "Barcos de referencia")
    return Plot(
        Text("The beam of the reference boats.", "La manga de los barcos de referencia."),
        Text("Length (m)", "Eslora (m)"),
        Text("Beam (m)", "Manga (m)"),
        [
            Series(fleet, boats["length_m"].to_numpy(), boats["beam_m"].to_numpy(), points=True),
            Series(Text("Their trend", "Su tendencia"), ends_m, [line(end) for end in ends_m]),
            Series(Text("This boat", "Este barco"), [size.length_m], [size.beam_m], points=True),
        ],
    )


def spaces_part(settings: Settings, boat: Boat) -> Part:
    layout, spacing_m = boat.layout, settings.structure.frame_spacing_m
    length_m, spaces = layout.size.waterline_length_m, layout.spaces
    frame = dimensions.collision_frame(length_m, spacing_m)
    hold_aft, hold_forward = spaces["hold"].frames(spacing_m)
    columns = (
        Column("space", Text("Space", "Espacio")),
        Column("mass_t", Text("Holds", "Capacidad"), "t", ".2f"),
        Column("volume_m3", Text("Volume", "Volumen"), "m³", ".3f"),
        Column("length_m", Text("Length", "Largo"), "m", ".2f"),
        Column("centre_m", Text("From the transom", "Desde el espejo"), "m", ".2f"),
    )
    rows = [
        (SPACES[name], *(getattr(space, column.key) for column in columns[1:]))
        for name, space in spaces.items()
    ]
    frames = (
        ("hold_aft_frame", Text("Hold's aft bulkhead", "Mamparo de popa de bodega"), hold_aft),
        (
            "hold_forward_frame",
            Text("Hold's forward bulkhead", "Mamparo de proa de bodega"),
            hold_forward,
        ),
        ("collision_frame", Text("Collision bulkhead", "Mamparo de colisión"), frame),
    )
    at_frame = Text("{bulkhead}, at frame", "{bulkhead}, en la cuaderna")
    collision = Text("Collision bulkhead from the transom", "Mamparo de colisión desde el espejo")
    clear = Text("Least room between two spaces", "Menor holgura entre dos espacios")
    limits_m = dimensions.collision_bulkhead_limits_m(length_m)
    return Part(
        "spaces",
        Text("Tanks and bulkheads", "Tanques y mamparos"),
        quantities=[
            Quantity(key, at_frame.format(bulkhead=label), number, spec="d")
            for key, label, number in frames
        ],
        tables=[Table("spaces", Text("In each hull", "En cada casco"), columns, rows)],
        checks=[
            Requirement("collision_bulkhead_m", collision, frame * spacing_m, *limits_m, unit="m"),
            Requirement("room_m", clear, layout.least_room_m(frame * spacing_m), 0, unit="m"),
        ],
        notes=[_SPACES_NOTE],
    )
