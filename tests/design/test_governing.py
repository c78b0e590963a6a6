"""What governs a design, and the nearest design where none is feasible."""

import itertools

import numpy as np
import pytest

from engine.assessment.options import RunSpec
from engine.assessment.static.stages import design_frame
from engine.design.governing import governing
from engine.design.options import DesignOptions
from engine.design.pool import section_pool
from engine.design.requirements import Requirement
from engine.design.search import enumeration
from engine.design.storeys_and_spans import storey_numbers
from engine.frames import library_frame
from engine.frames.sections import w_shapes
from engine.work import finish, work_for
from tests.builders import designed, frame_of, member, searched
from tests.design.test_search import two_storeys

E, SPAN, HEIGHT = 29_000, 360, 144
LIGHT = section_pool(library_frame("frame-09").material)[4:40:7]


@pytest.fixture(autouse=True)
def without_opensees(monkeypatch):
    monkeypatch.setattr("engine.design.verification.is_installed", lambda: False)


def shapes(*names):
    return [w_shapes()[name] for name in names]


def inertia(name):
    return w_shapes()[name].Ix


def floor_beam(live):
    loads = {"L": [{"member": "beam", "wy": -live}]}
    members = {"beam": member("a", "b", "beam", None)}
    return frame_of({"a": [0, 0], "b": [SPAN, 0]}, {"a": "pinned", "b": "roller"}, members, loads)


def post():
    members = {"post": member("base", "top", "column", None)}
    return frame_of({"base": [0, 0], "top": [0, HEIGHT]}, {"base": "fixed"}, members, {"W": [{"node": "top", "fx": 5}]})


def test_deflection_governs_a_beam_although_the_very_next_lighter_section_is_too_weak():
    """5wL⁴/384EI. W8X58 lies between the two others in weight."""
    pool = shapes("W16X57", "W8X58", "W18X71")
    design = designed(floor_beam(0.125), pool=pool, deflection_limit=360).design
    sag = {name: 5 * 0.125 * SPAN**4 / (384 * E * inertia(name)) for name in ("W16X57", "W18X71")}
    why, found = design.governing["beam"], design.largest("beam deflection")
    assert (design.sections["beam"], design.governed_by, why.lighter_section) == ("W18X71", "beam deflection", "W16X57")
    assert why.ratio == pytest.approx(sag["W16X57"] / (SPAN / 360), rel=0.02)
    assert (found.displacement, found.length) == pytest.approx((sag["W18X71"], SPAN), rel=0.02)
    assert (found.required_text, found.loads, design.largest("storey drift")) == ("L/360", "1.0L+1.0Lr", None)


@pytest.mark.parametrize(("method", "cause"), [("DAM", "member strength"), ("DDM85", "system strength")])
def test_strength_governs_without_a_limit_and_the_deflection_is_still_given(method, cause):
    """wL²/8 against φZFy."""
    design = designed(floor_beam(0.125), method=method, pool=shapes("W12X45", "W16X57")).design
    capacity = (0.9 if method == "DAM" else 0.85) * w_shapes()["W12X45"].Zx * 50
    assert design.governed_by == cause
    assert design.governing["beam"].ratio == pytest.approx(1.6 * 0.125 * SPAN**2 / 8 / capacity, rel=0.03)
    assert (design.largest("beam deflection").required, design.misses) == (None, [])


def test_drift_governs_a_post_until_the_pool_has_nothing_lighter_or_nothing_stiff_enough():
    """PL³/3EI under 0.42W."""
    pool = shapes("W8X35", "W10X39", "W12X45")
    over = {each.name: 3 * E * each.Ix / (0.42 * 5 * HEIGHT**2) for each in pool}
    sized, slack, hopeless = (designed(post(), pool=pool, drift_limit=limit).design for limit in (400, 100, 10_000))
    assert (sized.governed_by, sized.governing["post"].lighter_section) == ("storey drift", "W8X35")
    assert sized.largest("storey drift").value == pytest.approx(over["W10X39"], rel=0.02)
    assert slack.governed_by == "lightest in the pool"
    (miss,) = hopeless.misses
    assert (hopeless.sections["post"], hopeless.governing, miss.storey) == ("W12X45", {}, 1)
    assert miss.ratio == pytest.approx(10_000 / over["W12X45"], rel=0.02)
    assert f"{miss.ratio:.3f} times the limit" in hopeless.warnings[0].message


def test_a_rule_governs_only_if_no_lighter_section_that_keeps_it_passes():
    search = searched(library_frame("frame-01"), combinations=["0.1D"], pool=shapes("W8X24", "W8X35", "W10X60"))
    space, checks = search.space, search.checker.checks

    def of_columns(**sections):
        design = np.array([[each.name for each in space.pool].index(sections[group]) for group in space.groups])
        return governing(space, checks, design, space.groups.index("columns"))

    assert of_columns(columns="W8X35", beams="W8X35").cause == "constructability"
    assert str(of_columns(columns="W10X60", beams="W8X35")) == "W8X35 passes too; the search missed it."


@pytest.mark.parametrize(
    "options",
    [
        {"method": "DAM", "drift_limit": 20_000},
        {"method": "AIAM90", "drift_limit": 2_000, "deflection_limit": 1_000},
        {"method": "DDM85"},
        {"method": "DAM", "deflection_limit": 2_000, "search": "paper"},
    ],
)
def test_the_nearest_design_is_that_of_brute_force_with_or_without_the_enumeration(options, monkeypatch):
    listed = searched(two_storeys(), pool=LIGHT, **options)
    space, checks = listed.space, listed.checker.checks
    designs = np.array(list(itertools.product(*map(np.flatnonzero, space.allowed))))
    designs = designs[~space.misfits(designs).any(axis=1)]
    least = np.max([check.overloads(designs).max(axis=1) for check in checks], axis=0).min()
    monkeypatch.setattr(enumeration, "_MOST_MEMBER_ANALYSES", 0)
    bred = searched(two_storeys(), pool=LIGHT, **options)
    assert (least > 1, listed.proven, bred.proven) == (True, True, False)
    for nearest in (listed.checker.nearest, bred.checker.nearest):
        worst = max(each.ratio for check in checks for each in check.requirements(nearest))
        assert worst == pytest.approx(least, rel=0.005)


def test_a_feasible_design_that_only_the_last_phase_meets_is_taken_up_and_lightened(monkeypatch):
    expected = searched(library_frame("frame-01")).checker.best_weight
    monkeypatch.setattr("engine.design.search.genetic._plain_generation", lambda search: "done")
    assert searched(library_frame("frame-01"), search="paper").checker.best_weight == expected


@pytest.mark.parametrize(("limit", "stage"), [(400, "Finding what governs"), (10**5, "Looking for the nearest design")])
def test_both_go_on_from_every_checkpoint_to_the_same_design(limit, stage):
    rules = DesignOptions(drift_limit=limit, pool=shapes("W12X96", "W14X132", "W14X283", "W27X178"), directions="given")
    spec, stages = RunSpec(frame=library_frame("frame-02"), design=rules, reliability=None, fidelity="paper"), set()
    progress = work_for(design_frame(spec, 1, None), 0)
    while progress.result is None:
        stages.add(progress.stage)
        progress = work_for(design_frame(spec, 1, progress.checkpoint), 0)
    assert stage in stages
    assert progress.result == finish(design_frame(spec, 2, None))


def test_storeys_are_counted_past_a_tall_column_and_from_a_transfer_beam():
    assert storey_numbers(np.array([[4.0, 8], [0, 4], [8, 0], [8, 12]])) == [2, 1, 1, 3]


def test_a_near_miss_does_not_read_as_the_limit():
    assert Requirement(kind="storey drift", value=399.7, required=400, ratio=400 / 399.7).value_text == "h/399"
