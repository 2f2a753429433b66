import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import j1

from optimizer.errors import InputError
from optimizer.hull.thin_ship import Underbody, wave_resistance_n

G, RHO, M_S_PER_KN = 9.80665, 1025, 1852 / 3600
LENGTH, BEAM, DRAFT = 10.0, 1.0, 0.625


def wigley(scale=1.0, beam=BEAM, stations=121, waterlines=41):
    along, down = np.linspace(-1, 1, stations), np.linspace(-1, 0, waterlines)
    half_breadths = beam / 2 * np.outer(1 - along**2, 1 - down**2)
    return Underbody(scale * LENGTH / 2 * along, scale * DRAFT * down, scale * half_breadths)


def knots(froude, length=LENGTH):
    return froude * math.sqrt(G * length) / M_S_PER_KN


def plain_wigley_n(froude, spacing=None):
    """The hull's two integrals in closed form, then a midpoint sum over the wave directions."""
    k, step = 1 / (froude**2 * LENGTH), math.pi / 2 / 100_000
    theta = (np.arange(100_000) + 0.5) * step
    a, b = k * LENGTH / 2 / np.cos(theta), k * DRAFT / np.cos(theta) ** 2
    lengthwise = 2 * BEAM * (np.sin(a) - a * np.cos(a)) / a**2
    downward = DRAFT * (1 / b - 2 / b**3 + 2 * np.exp(-b) * (1 / b**2 + 1 / b**3))
    pair = 4 * np.cos(k * spacing / 2 * np.tan(theta) / np.cos(theta)) ** 2 if spacing else 1
    integrand = pair * (lengthwise * downward) ** 2 / np.cos(theta) ** 3
    return 4 * RHO * G * k / math.pi * integrand.sum() * step


def test_wigley_hull_gives_the_published_coefficient():
    """Doctors and Beck (1987), J. Ship Research 31(1), Table 1: 1000·Cw = 1.2486 at Fn 0.35.

    Read as quoted in the tests of github.com/risingtideresearch/michell; the paper was not opened.
    """
    x, z = np.meshgrid((np.arange(400) + 0.5) / 400, (np.arange(400) + 0.5) / 400)
    slopes = (2 * BEAM / LENGTH * x * (1 - z**2), BEAM / DRAFT * z * (1 - x**2))
    wetted_m2 = 2 * LENGTH * DRAFT * np.sqrt(1 + slopes[0] ** 2 + slopes[1] ** 2).mean()
    dynamic_n = 0.5 * RHO * 0.35**2 * G * LENGTH * wetted_m2
    coefficient = wave_resistance_n(wigley(), knots(0.35)) / dynamic_n
    assert 1000 * coefficient == pytest.approx(1.2486, rel=0.002)


@pytest.mark.parametrize("froude", [0.15, 0.25, 0.3, 0.4, 0.5, 0.7, 1.0, 1.9])
@pytest.mark.parametrize("spacing", [0, 2.0, 5.0])
def test_agrees_with_a_plain_implementation(froude, spacing):
    computed = wave_resistance_n(wigley(), knots(froude), spacing)
    assert computed == pytest.approx(plain_wigley_n(froude, spacing), rel=0.003)


def test_a_deep_elliptic_strut_has_its_bessel_function_spectrum():
    """Its amplitude is π·b·J1(k·a·secθ)/(k·sec²θ), for half-axes a and b."""
    angle, k = np.linspace(math.pi, 0, 201), 1 / (0.5**2 * LENGTH)
    half_breadths = np.outer(np.sin(angle).round(12), [0.5, 0.5])
    strut = Underbody(5 * np.cos(angle), np.array([-500.0, 0]), half_breadths)
    secant = 1 / np.cos((np.arange(20_000) + 0.5) * math.pi / 40_000)
    spectrum = (math.pi * 0.5 * j1(5 * k * secant) / k) ** 2 / secant
    exact = 2 * RHO * G * k * spectrum.mean()
    assert wave_resistance_n(strut, knots(0.5)) == pytest.approx(exact, rel=0.001)


def test_hulls_far_apart_do_not_interfere_and_hulls_that_touch_act_as_one():
    blade, speed = wigley(beam=0.001), knots(0.45)
    one = wave_resistance_n(blade, speed)
    assert wave_resistance_n(blade, speed, 200) == pytest.approx(2 * one, rel=0.001)
    assert wave_resistance_n(blade, speed, 0.001) == pytest.approx(4 * one, rel=0.001)


@settings(max_examples=15)
@given(st.floats(0.2, 1.2), st.floats(0.2, 20), st.floats(0.2, 1.5), st.floats(1.5, 8))
def test_follows_froude_scaling_and_the_square_of_the_beam(froude, scale, beam, spacing):
    coarse = {"stations": 21, "waterlines": 6}
    base = wave_resistance_n(wigley(**coarse), knots(froude), spacing)
    other = wave_resistance_n(
        wigley(scale, beam, **coarse), knots(froude, scale * LENGTH), scale * spacing
    )
    assert other == pytest.approx(base * scale**3 * beam**2, rel=1e-6)


def test_a_hull_makes_the_same_waves_going_astern():
    hull = wigley()
    skewed = hull.half_breadth_m * np.linspace(0.3, 1.7, len(hull.x_m))[:, None]
    ahead, astern = (
        wave_resistance_n(Underbody(hull.x_m, hull.z_m, offsets), knots(0.4))
        for offsets in (skewed, skewed[::-1])
    )
    assert ahead == pytest.approx(astern)


def test_the_hollow_completes_a_wigley_hull_cut_at_its_middle():
    """With a beam of a sixth of its length, the missing half is six half-breadths long."""
    whole = wigley(beam=LENGTH / 6)
    forebody = Underbody(whole.x_m[60:], whole.z_m, whole.half_breadth_m[60:])
    assert whole.with_hollow() is whole
    assert wave_resistance_n(forebody.with_hollow(), knots(0.5)) == pytest.approx(
        wave_resistance_n(whole, knots(0.5)), rel=0.003
    )


@pytest.mark.parametrize(
    ("speed", "spacing", "cause"),
    [(0, 0, "Froude"), (60, 0, "Froude"), (math.nan, 0, "Froude"), (8, 0.9, "overlap")],
)
def test_refuses_what_the_theory_does_not_cover(speed, spacing, cause):
    with pytest.raises(InputError, match=cause):
        wave_resistance_n(wigley(), speed, spacing)


def test_refuses_offsets_that_are_no_hull():
    x, z, y = vars(wigley()).values()
    for faulty in ((x[::-1], z, y), (x, z + 1, y), (x, z, -y), (x, z, y + 0.1), (x, z, y[1:])):
        with pytest.raises(InputError):
            Underbody(*faulty)
