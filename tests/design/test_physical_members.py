"""The same building gets the same design and β, however its members are cut."""

import numpy as np
import pytest

from engine.analysis.structure import Structure
from engine.assessment.statistics.presets import preset
from engine.assessment.statistics.random_frame import RandomFrame
from engine.design.storeys_and_spans import beam_spans, storey_columns
from engine.errors import InputError
from engine.frames import Frame
from engine.frames.library import library_frame
from engine.frames.sections import w_shapes
from tests.builders import assessed, designed, frame_of, member, random_frame, searched
from tests.cutting import cut, random_space_frame, whole_name
from tests.seismic.frames import braced_bay, performed, unsized

KINDS = [(random_frame, "converged"), (random_frame, "hinge"), (random_space_frame, "hinge")]
SHAPES = ("W8X24", "W10X33", "W12X45", "W10X60", "W14X74", "W12X96", "W14X132", "W14X193", "W14X311")
STRENGTH = {"combinations": ["1.2D+1.6L+0.5W"], "pool": [w_shapes()[name] for name in SHAPES]}
SERVICE = {"drift_limit": 400, "deflection_limit": 360}


def grouped(frame):
    """One section for each role, so that the search is short and ends at the lightest."""
    return frame.replace(members={name: each.replace(group=each.role) for name, each in frame.members.items()})


def sections(frame, fidelity="converged", **options):
    search = searched(frame, fidelity=fidelity, **options)
    return {name: each.section for name, each in search.frame(search.checker.best).members.items()}


@pytest.mark.parametrize(("make", "fidelity"), KINDS)
@pytest.mark.parametrize(("seed", "method"), list(enumerate(["DAM", "AEAM", "AIAM90", "DDM85"], start=1)))
@pytest.mark.parametrize("limits", [{}, SERVICE], ids=["strength", "service"])
def test_cutting_every_member_changes_no_design(make, fidelity, seed, method, limits):
    frame = grouped(make(seed))
    whole, pieces = (sections(f, fidelity, method=method, **STRENGTH, **limits) for f in (frame, cut(frame, seed)))
    assert pieces == {piece: whole[whole_name(piece)] for piece in cut(frame, seed).members}


def test_pieces_with_no_group_are_sized_as_their_member_is():
    whole, pieces = (sections(frame, **STRENGTH, **SERVICE) for frame in (random_frame(14), cut(random_frame(14), 1)))
    assert len(set(whole.values())) > 1
    assert pieces == {piece: whole[whole_name(piece)] for piece in pieces}


@pytest.mark.parametrize(("make", "fidelity"), KINDS)
def test_cutting_every_member_changes_no_beta(make, fidelity):
    whole, pieces = (assessed(each, fidelity, samples=300) for each in (make(11), cut(make(11), 1)))
    assert pieces.beta == pytest.approx(whole.beta, abs=whole.beta_error)


@pytest.mark.parametrize("bracing", ["X", "chevron"])
def test_cutting_every_member_changes_no_seismic_design(bracing):
    whole, pieces = (performed(f, design="free", generations=1) for f in (unsized(bracing), cut(unsized(bracing), 1)))
    assert (pieces.weight_kg, pieces.levels["CP"].drift) == pytest.approx((whole.weight_kg, whole.levels["CP"].drift))
    assert pieces.utilisations == {piece: whole.utilisations[whole_name(piece)] for piece in pieces.frame.members}


def test_a_seismic_brace_with_a_load_between_its_pieces_is_refused_by_name():
    data = cut(braced_bay("W8X31", 100), 1).dump()
    data["loads"]["D"].append({"node": "brace1@0", "fy": -1})
    with pytest.raises(InputError, match=r"braces 'brace1.*' and 'brace1.*' are one member"):
        performed(Frame.parse(data), design="given")


def test_a_physical_member_has_one_draw_even_with_stubs_on_it():
    frame = random_frame(11)
    whole, pieces = (RandomFrame(Structure.of(each), preset()) for each in (frame, cut(frame, 1, stubs=True)))
    assert [v.name for v in pieces.variables if "stub" not in v.name] == [v.name for v in whole.variables]


def post(extra=None, tips=None, **others):
    nodes = {f"n{at}": [0, 48 * at] for at in range(5)}
    members = {f"m{at}": member(f"n{at}", f"n{at + 1}", "column", None, axis="minor", **others) for at in range(4)}
    loads = {"D": [{"node": "n4", "fy": -220}]}
    return frame_of(nodes | (tips or {}), {"n0": "pinned", "n4": ["ux"]}, members | (extra or {}), loads)


def test_a_column_in_four_is_designed_for_its_whole_length_and_reported_by_piece():
    """AISC 360, E3, over 16 ft: φPn is 213.7 for a W10X33 and 241 for a W8X35."""
    design = designed(post(), combinations=["D"]).design
    assert design.sections == dict.fromkeys(("m0", "m1", "m2", "m3"), "W8X35")
    assert design.utilisations == pytest.approx(dict.fromkeys(design.sections, 220 / 241), abs=0.005)
    assert set(design.curve.snapshots[0].shape) == set(design.sections)


@pytest.mark.parametrize("method", ["DAM", "AEAM", "AIAM90"])
def test_a_bracket_shortens_no_column(method):
    bracket = post({"arm": member("n2", "tip", "brace", None)}, {"tip": [12, 96]})
    plain, found = (sections(each, method=method, combinations=["D"]) for each in (post(), bracket))
    assert {name: found[name] for name in plain} == plain


def span(cuts=(240,), extra=None, tips=None):
    nodes = {f"n{at}": [x, 0] for at, x in enumerate((0, *cuts, 480))}
    members = {f"m{at}": member(f"n{at}", f"n{at + 1}", "beam", None, group="g") for at in range(len(cuts) + 1)}
    loads = {kind: [{"member": name, "wy": -load} for name in members] for kind, load in (("D", 0.02), ("L", 0.08))}
    return frame_of(nodes | (tips or {}), {"n0": "pinned", list(nodes)[-1]: "roller"}, members | (extra or {}), loads)


@pytest.mark.parametrize(
    "frame", [span(()), span(), span((100,), {"hanger": member("n1", "hook", "column", None)}, {"hook": [100, -30]})]
)
def test_deflection_is_measured_over_the_whole_span(frame):
    """5wL⁴/384EI ≤ L/360 needs I = 1,430, and the lightest compact shape with a stocky web is a W18X86."""
    assert sections(frame, deflection_limit=360)["m0"] == "W18X86"


def test_a_deflection_limit_judges_each_design_of_a_batch_alone():
    search = searched(library_frame("frame-02"), deflection_limit=360)
    check, best = search.checker.checks[-1], search.checker.best
    batch = np.add.outer([0, 5, 11], best) % len(search.space.pool)
    assert check.screen(batch) == pytest.approx([check.screen(design[None])[0] for design in batch])


def test_a_deflection_limit_with_no_load_is_refused_by_name():
    with pytest.raises(InputError, match="the deflection limit has nothing to check"):
        designed(post(), deflection_limit=360)


def test_a_transfer_girder_spans_between_the_columns_below_it():
    nodes = {
        "a": [0, 0],
        "b": [0, 144],
        "c": [240, 144],
        "d": [480, 144],
        "e": [480, 0],
        "f": [240, 288],
        "g": [480, 288],
    }
    members = {name: member(*name, "column", None) for name in ("ab", "ed", "cf", "dg")}
    members |= {name: member(*name, "beam", None) for name in ("bc", "cd", "fg")}
    structure = Structure.of(frame_of(nodes, {"a": "fixed", "e": "fixed"}, members, {}))
    named = [{list(members)[at] for at in run.members} for run in beam_spans(structure)]
    assert {"bc", "cd"} in named
    assert len(storey_columns(structure)) == 4
