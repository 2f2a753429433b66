"""Calm-water resistance of small single hulls, by van Oortmerssen's regression (1971)."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.errors import InputError
from optimizer.hull.friction import friction_n, froude_number
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.stability import CannotFloatError, level_draft_m
from optimizer.hull.water import GRAVITY_M_S2, M_S_PER_KN
from optimizer.tables.shipped import shipped
from optimizer.text import Text

#: Added to the coefficient of friction, for roughness, steering and appendages.
_ALLOWANCE = 0.00051

_AWASH = Text(
    "The hull cannot float {load_t:,.1f} t with its deck dry: it draws {draft_m:.2f} m, and the "
    "deck edge is at {deck_m:.2f} m.",
    "El casco no flota con {load_t:,.1f} t y la cubierta seca: cala {draft_m:.2f} m, y el borde de "
    "cubierta está a {deck_m:.2f} m.",
)

#: What the regression was fitted on: each quantity, and its least and greatest value.
RANGES = {
    "froude": (Text("the Froude number", "el número de Froude"), 0, 0.5),
    "length_beam": (Text("the length/beam ratio", "la relación eslora/manga"), 3.0, 6.2),
    "beam_draft": (Text("the beam/draft ratio", "la relación manga/calado"), 1.9, 4.0),
    "cp": (Text("the prismatic coefficient", "el coeficiente prismático"), 0.50, 0.725),
    "cm": (Text("the midship coefficient", "el coeficiente de la maestra"), 0.73, 0.97),
    "lcb": (
        Text(
            "the centre of buoyancy (% of length forward)",
            "el centro de carena (% de la eslora a proa)",
        ),
        -8,
        2.8,
    ),
    "entrance": (Text("the half angle of entrance (°)", "el semiángulo de entrada (°)"), 10, 46),
    "residuary": (Text("the residuary resistance (N)", "la resistencia residual (N)"), 0, np.inf),
}


@dataclass(frozen=True)
class Form:
    """What the regression needs to know of a hull."""

    #: The mean of the waterline length and the length between perpendiculars.
    length_m: float
    beam_m: float
    draft_m: float
    displacement_t: float
    wetted_area_m2: float
    cp: float
    cm: float
    #: Forward of the middle of `length_m`, as a percentage of it.
    lcb_percent: float
    half_entrance_deg: float


@dataclass(frozen=True)
class BrokenLimit:
    """A quantity outside the range that the regression was fitted on."""

    #: In `RANGES`.
    key: str
    value: float
    #: The end of the range that it has passed.
    end: float


def form_of(hull: Hull, displacement_t: float) -> Form:
    """The form of a single hull floating level. Raises `CannotFloatError` if its deck is awash.

    Offsets do not place the rudder stock, so both lengths are taken as the waterline's.
    """
    if hull.spacing_m:
        raise InputError("Van Oortmerssen's method is for single hulls, and this is a pair.")
    draft_m = level_draft_m(hull, displacement_t)
    deck_m = hull.deck_edge_m[:, 2].min()
    if draft_m > deck_m:
        raise CannotFloatError(_AWASH.format(load_t=displacement_t, draft_m=draft_m, deck_m=deck_m))
    afloat = hydrostatics(hull, draft_m)
    return Form(
        length_m=afloat.waterline_length_m,
        beam_m=afloat.waterline_beam_m,
        draft_m=draft_m - hull.keel_m,
        displacement_t=displacement_t,
        wetted_area_m2=afloat.wetted_area_m2,
        cp=afloat.cp,
        cm=afloat.cm,
        lcb_percent=100 * (afloat.lcb_m - afloat.waterline_middle_m) / afloat.waterline_length_m,
        half_entrance_deg=afloat.half_entrance_deg,
    )


def residuary_n(form: Form, speed_kn: Value) -> Value:
    """Residuary resistance in newtons, at a speed in knots (van Oortmerssen 1971).

    R / weight = C1·exp(−m·q/9) + exp(−m·q)·(C2 + C3·sin q + C4·cos q), with q = Fn⁻² and
    m = 0.14347·Cp^−2.1976. The sine and cosine are the humps and hollows. It was fitted to 93
    models of tugs and trawlers, within `RANGES`: see `broken_limits` before trusting it.

    The paper was not opened. The 48 coefficients match three public implementations, and the
    formula the two that were read whole, which correct a sign that they report as misprinted.
    """
    c1, c2, c3, c4 = _coefficients(form)
    q = froude_number(speed_kn, form.length_m) ** -2
    m = 0.14347 * form.cp**-2.1976
    per_weight = c1 * np.exp(-m * q / 9) + np.exp(-m * q) * (c2 + c3 * np.sin(q) + c4 * np.cos(q))
    return per_weight * 1000 * form.displacement_t * GRAVITY_M_S2


def resistance_n(form: Form, speed_kn: Value) -> Value:
    """Calm-water resistance in newtons, at a speed in knots above zero (van Oortmerssen 1971).

    It is `residuary_n` plus the friction of the ITTC 1957 line, with an allowance of 0.00051.
    """
    friction = friction_n(speed_kn, form.length_m, form.wetted_area_m2, _ALLOWANCE)
    return residuary_n(form, speed_kn) + friction


def effective_power_kw(form: Form, speed_kn: Value) -> Value:
    """The power in kW that would tow the hull at a speed in knots: `resistance_n` × speed."""
    return resistance_n(form, speed_kn) * speed_kn * M_S_PER_KN / 1000


def broken_limits(form: Form, speed_kn: float) -> tuple[BrokenLimit, ...]:
    """The limits of the method that this form breaks at this speed; empty if it applies.

    The fit can turn negative even inside its range, which counts as a broken limit too.
    """
    values = {
        "froude": froude_number(speed_kn, form.length_m),
        "length_beam": form.length_m / form.beam_m,
        "beam_draft": form.beam_m / form.draft_m,
        "cp": form.cp,
        "cm": form.cm,
        "lcb": form.lcb_percent,
        "entrance": form.half_entrance_deg,
        "residuary": residuary_n(form, speed_kn),
    }
    return tuple(
        BrokenLimit(key, float(values[key]), low if values[key] < low else high)
        for key, (_, low, high) in RANGES.items()
        if not low <= values[key] <= high
    )


def _coefficients(form: Form) -> Floats:
    slenderness = form.length_m / form.beam_m
    linear = {
        "lcb": form.lcb_percent,
        "Cp": form.cp,
        "LD/B": slenderness,
        "Cwl": form.half_entrance_deg * slenderness,
        "B/T": form.beam_m / form.draft_m,
    }
    squares = {(f"({name})^2" if "/" in name else f"{name}^2"): x**2 for name, x in linear.items()}
    terms = {"1": 1.0, "Cm": form.cm, **linear, **squares}
    names, weights = _regression()
    return 0.001 * np.array([terms[name] for name in names]) @ weights


@cache
def _regression() -> tuple[list[str], Floats]:
    table = shipped("coefficients/van_oortmerssen_1971.csv").set_index("term")
    return list(table.index), table.to_numpy()
