import pytest

from engine.frames.convert import SI, US, convert_units
from engine.frames.units import Units


def test_unit_factors_are_those_of_nist_sp_811():
    assert SI.inches == pytest.approx(1 / 0.0254)
    assert SI.section_inches == pytest.approx(1 / 25.4)
    assert 1 / SI.kips == pytest.approx(4.448222, rel=1e-6)
    assert 1 / SI.ksi == pytest.approx(6.894757, rel=1e-6)


def test_stress_and_section_units_follow_length_and_force_unless_given():
    assert Units(length="mm", force="N").ksi == pytest.approx(SI.ksi)
    assert Units(length="in", force="lb").ksi == pytest.approx(0.001)
    assert Units(length="ft", force="kip").ksi == pytest.approx(1 / 144)
    assert Units(length="ft", force="kip").section_inches == 12


def test_every_kind_of_quantity_is_converted(portal):
    # By hand, from 1 in = 25.4 mm, 1 kip = 4.448222 kN and 1 ksi = 6.894757 MPa.
    frame = convert_units(portal, US)
    assert frame.nodes["C"] == pytest.approx((287.9921, 147.6378))
    assert dict(frame.material) == pytest.approx({"E": 29007.55, "Fy": 50.03802})
    assert (frame.sections["HEB220"].d, frame.sections["HEB220"].A) == pytest.approx((8.661417, 14.111228))
    assert frame.loads["D"][0].wy == pytest.approx(-0.07137684)
    assert (frame.loads["W"][0].fx, frame.loads["W"][0].mz) == pytest.approx((4.496179, 35.40298))


@pytest.mark.parametrize("units", [US, Units(length="ft", force="lb", stress="psi"), Units(length="mm", force="N")])
def test_a_frame_weighs_the_same_in_any_units(portal, units):
    assert convert_units(portal, units).weight_kg() == pytest.approx(portal.weight_kg(), rel=1e-12)


def test_converted_numbers_are_free_of_binary_noise(portal):
    assert convert_units(portal, Units(length="mm", force="N")).nodes["C"] == (7315, 3750)


def test_a_web_direction_is_not_a_length(space_frame):
    frame = convert_units(space_frame, US)
    assert frame.members["arm"].web == (0.5, 1, 0)
    assert frame.nodes["E"][2] == pytest.approx(5000 / 25.4)
