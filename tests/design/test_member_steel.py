"""Everything asks `material_of`. Members named `strong…` get a steel of their own, and must meet its closed forms."""

import math

import pytest

from engine.analysis.analyze import analyze
from engine.analysis.pieces.joining import join
from engine.analysis.structure import Structure
from engine.design.pool import group_pools, shapes_left_out
from engine.frames.materials import Material
from engine.frames.parts import FrameParts
from engine.frames.sections import w_shapes
from tests.builders import frame_of, member, searched
from tests.seismic.frames import HEIGHT, PINS, WIDTH, braced_bay, performed

W = w_shapes()
STEELS = {"usual": Material(E=29_000, Fy=50), "strong": Material(E=27_000, Fy=65)}
OPENSEES = pytest.mark.opensees
ANALYSES = [
    *((fidelity, "native") for fidelity in ("paper", "converged", "hinge")),
    pytest.param("converged", "opensees", marks=OPENSEES),
]


@pytest.fixture(autouse=True)
def own_steel(monkeypatch):
    def material_of(frame, name):
        return STEELS["strong"] if name.startswith("strong") else frame.material

    monkeypatch.setattr(FrameParts, "material_of", material_of)


def twins(section, length, loads, top=None, **others):
    """Two columns that do not touch, one of each steel, with loads on the tops of those named."""
    nodes = {
        f"{name} {end}": [100 * at, y] for at, name in enumerate(STEELS) for end, y in (("base", 0), ("top", length))
    }
    members = {name: member(f"{name} base", f"{name} top", "column", section, **others) for name in STEELS}
    supports = {f"{name} base": "pinned" if top else "fixed" for name in STEELS}
    supports |= {f"{name} top": top for name in STEELS if top}
    return frame_of(nodes, supports, members, {"D": [{"node": f"{name} top", **load} for name, load in loads.items()]})


def column_strength(section, steel, length, inertia):
    """AISC 360, Eq. E3-1 to E3-4."""
    euler = math.pi**2 * steel.E * inertia / section.A / length**2
    return section.A * (0.658 ** (steel.Fy / euler) * steel.Fy if euler >= steel.Fy / 2.25 else 0.877 * euler)


@pytest.mark.parametrize(("fidelity", "solver"), ANALYSES)
@pytest.mark.parametrize("name", STEELS)
def test_a_member_has_the_squash_load_plastic_moment_and_euler_load_of_its_own_steel(name, fidelity, solver):
    section, steel, how = W["W14X132"], STEELS[name], {"fidelity": fidelity, "solver": solver, "sway": 0}
    squashed = analyze(twins("W14X132", 40, {name: {"fy": -1000}}, ["ux"]), "collapse", "D", **how)
    # Orbison's yield surface meets the axis of force where 1.15 (P/Py)² = 1.
    reach = 1.15**-0.5 if fidelity == "hinge" else 1.0
    assert 1000 * squashed.load_factor == pytest.approx(reach * steel.Fy * section.A, rel=0.03)
    bent = analyze(twins("W14X132", 40, {name: {"mz": 10_000}}), "collapse", "D", **how)
    assert 10_000 * bent.load_factor == pytest.approx(steel.Fy * section.Zx, rel=0.03)
    if solver == "native":
        buckled = analyze(twins("W14X132", 900, {name: {"fy": -100}}, ["ux"]), "buckling", "D", **how)
        assert 100 * buckled.load_factor == pytest.approx(math.pi**2 * steel.E * section.Ix / 900**2, rel=0.01)


@pytest.mark.parametrize("fidelity", ["paper", "converged", "hinge"])
def test_dam_sizes_each_column_on_the_column_curve_of_its_own_steel(fidelity):
    frame = twins(None, 150, {name: {"fy": -1250} for name in STEELS}, ["ux"], axis="minor")
    pool = [W[f"W12X{weight}"] for weight in (87, 96, 106, 120, 136)]
    search = searched(frame, fidelity=fidelity, method="DAM", combinations=["D"], pool=pool)
    expected = {
        name: next(each for each in pool if 0.9 * column_strength(each, steel, 150, each.Iy) >= 1250)
        for name, steel in STEELS.items()
    }
    assert expected["strong"].A < expected["usual"].A
    assert {name: search.space.frame(search.checker.best).section(name) for name in STEELS} == expected


def test_aiam_sizes_each_cantilever_for_the_plastic_moment_of_its_own_steel():
    frame = twins(None, 200, {name: {"fx": 39} for name in STEELS})
    pool = [W[f"W12X{weight}"] for weight in (87, 96, 106, 120, 136)]
    search = searched(frame, fidelity="converged", method="AIAM90", combinations=["D"], pool=pool)
    for name, steel in STEELS.items():
        lightest = next(each for each in pool if 0.9 * steel.Fy * each.Zx >= 39 * 200)
        assert search.space.frame(search.checker.best).section(name) == lightest


def test_a_group_takes_only_sections_that_are_compact_in_all_its_steels():
    """W12X72 has bf/2tf = 8.96. The limit 0.38√(E/Fy) is 9.15 in the usual steel, and 7.74 in the strong one."""
    own, loads = [W["W12X72"], W["W12X87"]], {"usual": {"fy": -1}}
    frame = twins(None, 150, loads)
    assert group_pools(frame, own) == (own, {"usual": [True, True], "strong": [False, True]})
    assert group_pools(twins(None, 150, loads, group="both"), own) == (own, {"both": [False, True]})
    assert shapes_left_out(own, frame).startswith(
        "Where Fy is 65, the design leaves out 1 of the pool's 2 shapes: W12X72"
    )


def test_the_warnings_take_each_members_own_steel():
    frame = twins("W12X72", 150, {name: {"fy": -800} for name in STEELS}, ["ux"])
    (compactness,) = (each for each in analyze(frame, "collapse", "D").warnings if each.code == "not-compact")
    assert "W12X72 ('strong'): its flange has bf/2tf = 8.96, above 7.74" in compactness.message
    for name, steel in STEELS.items():
        (buckling,) = analyze(twins("W12X72", 240, {name: {"fy": -800}}, ["ux"]), "linear", "D").warnings
        assert f"φPn = {0.9 * column_strength(W['W12X72'], steel, 240, W['W12X72'].Iy):.0f}" in buckling.message


def test_pieces_of_different_steels_are_not_joined():
    def members_after_joining(second):
        members = {"first": member("a", "b", "beam", "W12X87"), second: member("b", "c", "beam", "W12X87")}
        nodes = {"a": [0, 0], "b": [100, 0], "c": [200, 0]}
        frame = frame_of(nodes, {"a": "fixed"}, members, {"D": [{"node": "c", "fy": -1}]})
        return len(join(Structure.of(frame)).whole.ends)

    assert (members_after_joining("second"), members_after_joining("strong")) == (1, 2)


def with_strong_brace(frame):
    return frame.replace(members={name.replace("brace1", "strong"): each for name, each in frame.members.items()})


@pytest.mark.parametrize("solver", ["native", pytest.param("opensees", marks=OPENSEES)])
def test_a_brace_buckles_and_yields_in_its_own_steel_in_the_pushover(solver):
    steel, length = STEELS["strong"], math.hypot(WIDTH, HEIGHT)
    strength = column_strength(W["W12X87"], steel, length, W["W12X87"].Iy)
    pushed = performed(with_strong_brace(braced_bay("W12X87", 1.2 * strength)), solver=solver, directions="given")
    assert max(pushed.curves[0].shear) * length / WIDTH == pytest.approx(strength, rel=0.02)
    pulled = with_strong_brace(braced_bay("W4X13", 330)).replace(sway="left")
    target = performed(pulled, solver=solver, directions="given").levels["CP"].target
    assert target.yield_shear * length / WIDTH == pytest.approx(steel.Fy * W["W4X13"].A, rel=0.03)


def test_the_pushovers_gravity_check_takes_a_columns_own_steel():
    """Each column carries 1.4 × 400 kips. The other one is far larger, so the ratio is this one's P/φPn."""
    bay = braced_bay("W12X87", 800).with_sections({"column_b1": "W12X87"})
    frame = bay.replace(members={name.replace("column_b1", "strong"): each for name, each in bay.members.items()})
    gravity = performed(frame, directions="given").checks[0]
    strength = column_strength(W["W12X87"], STEELS["strong"], HEIGHT, W["W12X87"].Iy)
    assert (gravity.where, gravity.utilisation) == ("strong", pytest.approx(560 / (0.9 * strength), rel=0.01))


def test_a_frame_that_is_symmetric_in_all_but_its_steel_is_pushed_both_ways():
    bay = braced_bay("W8X31", 100)

    def sides(name):
        crossed = bay.replace(members=bay.members | {name: member("a0", "b1", "brace", "W8X31", pinned=PINS)})
        return len(performed(crossed, directions="both").curves)

    assert (sides("other"), sides("strong")) == (1, 2)
