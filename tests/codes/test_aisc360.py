"""Expected values are those printed in AISC's Design Examples, whose number each test gives. They hold to 1 %."""

import numpy as np
import pytest

from engine.codes import aisc360
from engine.frames.materials import Steel
from engine.frames.sections import Section, Shape, w_shapes

STEEL = Steel(29_000, 50)
FOOT, PHI = 12, aisc360.RESISTANCE_FACTOR
W = w_shapes()


def published(value):
    return pytest.approx(value, rel=0.01)


@pytest.mark.parametrize(
    ("section", "feet", "kips"),
    [
        pytest.param(W["W14X132"], 30, 892, id="E.1C"),
        pytest.param(W["W16X31"], 5, 313, id="E.1E, slender web"),
        pytest.param(W["W16X31"], 10, 190, id="E.1E, inelastic"),
        pytest.param(W["W16X31"], 15, 87.1, id="E.1E, elastic"),
        pytest.param(Section.from_shape("welded", Shape(d=17, bf=8, tw=0.25, tf=1)), 15, 500, id="E.2"),
    ],
)
def test_compression_strength(section, feet, kips):
    assert PHI * aisc360.compression_strength(section, STEEL, feet * FOOT, feet * FOOT) == published(kips)


def test_a_beam_braced_all_along_or_at_its_third_points():
    # F.1-1B and F.1-2B: the middle third of a simple span of 35 ft under a uniform load.
    section, places = W["W18X50"], np.array([1 / 2, 5 / 12, 1 / 2, 7 / 12])
    cb = aisc360.moment_gradient(*(places * (1 - places)))
    assert cb == published(1.01)
    assert np.divide(aisc360.Flexure.of(section, STEEL).limiting_lengths, FOOT) == published([5.83, 16.9])
    assert PHI * aisc360.major_moment_strength(section, STEEL) / FOOT == published(379)
    assert aisc360.major_moment_strength(section, STEEL, 35 * FOOT / 3, 1.01) / FOOT == published(339)


def test_elastic_lateral_torsional_buckling_is_timoshenkos():
    section, length = W["W18X50"], 35 * FOOT
    euler = np.pi**2 * STEEL.E * section.Iy / length**2
    expected = np.sqrt(euler * STEEL.E / 2.6 * section.J + euler**2 * section.Cw / section.Iy)
    assert aisc360.major_moment_strength(section, STEEL, length) == published(expected)


def test_a_flange_that_is_not_compact_and_bending_about_the_weak_axis():
    assert aisc360.major_moment_strength(W["W21X48"], STEEL) / FOOT == published(442)  # F.3B
    assert aisc360.minor_moment_strength(W["W12X58"], STEEL) / FOOT == published(136)  # F.5


def test_a_beam_column_bent_about_both_axes():
    # H.1B: 400 kips, with 250 and 80 kip-ft, over 14 ft.
    section, length = W["W14X99"], 14 * FOOT
    axial = PHI * aisc360.compression_strength(section, STEEL, length, length)
    major = PHI * aisc360.major_moment_strength(section, STEEL, length) / FOOT
    minor = PHI * aisc360.minor_moment_strength(section, STEEL) / FOOT
    assert (axial, major, minor) == published((1130, 642, 311))
    assert aisc360.interaction(400 / axial, 250 / major + 80 / minor) == published(0.928)


@pytest.mark.parametrize(("name", "printed"), [("W16X31", 51.6), ("W18X50", 45.2), ("W21X48", 53.6)])
def test_a_webs_slenderness_is_near_the_catalogues(name, printed):
    _, web = W[name].elements()
    assert web.slenderness == pytest.approx(printed, rel=0.025)
