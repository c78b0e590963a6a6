import pytest

from engine.analysis.analyze import analyze
from engine.analysis.structure import Structure
from engine.design import verification
from engine.design.constructability import fits
from engine.errors import InputError
from engine.frames import library_frame
from engine.frames.sections import w_shapes
from tests.builders import beam, designed, searched

PORTAL = library_frame("frame-01")
SIMPLE = {"left": "pinned", "right": "roller"}


def shapes(*names):
    return [w_shapes()[name] for name in names]


def test_dam_gives_a_simple_beam_the_lightest_section_with_enough_plastic_modulus():
    search = searched(beam(300, None, 0.2, SIMPLE), fidelity="converged", combinations=["1.4D"])
    needed = 1.4 * 0.2 * 300**2 / 8 / (0.9 * 50)
    assert min(s.A for s in search.space.pool if s.Zx >= needed) == search.space.pool[search.checker.best[0]].A


def test_a_deflection_limit_gives_the_lightest_section_with_enough_inertia():
    options = {"combinations": ["1.4D"], "deflection_limit": 800, "deflection_combination": "D"}
    search = searched(beam(300, None, 0.2, SIMPLE), fidelity="converged", **options)
    needed = 5 * 0.2 * 300**4 / (384 * 29_000) / (300 / 800)
    assert min(s.A for s in search.space.pool if s.Ix >= needed) == search.space.pool[search.checker.best[0]].A


def test_a_drift_limit_is_met_and_costs_weight():
    free, limited = designed(PORTAL), designed(PORTAL, drift_limit=400, drift_combination="0.5W")
    sway = [
        analyze(each.frame, "elastic", "0.5W", sway=0, bow=0).displacements["top_left"]["ux"]
        for each in (free, limited)
    ]
    assert sway[0] > 180 / 400 >= sway[1]
    assert limited.weight_kg > free.weight_kg


def test_a_design_on_the_papers_mesh_shows_that_its_converged_factor_falls_short():
    design = designed(PORTAL, "paper", method="AIAM90", directions="given").design
    check = design.verification
    # The first case of the OpenSeesPy references.
    assert (check.collapse_factor, check.converged_collapse_factor) == pytest.approx((1.021, 0.917), abs=0.01)
    assert [notice.code for notice in design.warnings] == ["paper-fidelity"]


@pytest.mark.opensees
@pytest.mark.parametrize(("method", "required"), [("AIAM90", 1.0), ("DDM85", 1 / 0.85), ("AEAM", None)])
def test_a_converged_design_passes_its_fine_trace_and_opensees_agrees(method, required):
    design = designed(PORTAL, method=method).design
    check = design.verification
    assert check.required_factor == required
    assert check.collapse_factor >= required if required else check.utilisation <= 1
    assert check.opensees_collapse_factor == pytest.approx(check.collapse_factor, rel=0.005)
    assert (design.feasible, design.proven_optimal, design.warnings) == (True, True, ())


@pytest.mark.opensees
def test_a_difference_between_the_solvers_is_flagged(monkeypatch):
    monkeypatch.setattr(verification, "LARGEST_DIFFERENCE", 1e-9)
    assert [notice.code for notice in designed(PORTAL).design.warnings] == ["solvers-differ"]


def test_wind_in_both_directions_sizes_a_brace_that_one_direction_only_stretches():
    one, both = (searched(library_frame("frame-07"), directions=each).checker for each in ("given", "both"))
    assert both.best_weight > one.best_weight


def test_an_infeasible_pool_names_the_constraint_and_shows_the_nearest_design():
    result = designed(PORTAL, method="AIAM90", pool=shapes("W8X31", "W10X39"))
    assert not result.design.feasible
    assert "system strength under" in result.design.blocked_by
    assert set(result.design.sections.values()) == {"W10X39"}
    assert result.design.warnings[0].message.startswith("No design in the pool is feasible")


def test_a_pool_that_cannot_be_built_names_the_rule():
    turned = PORTAL.replace(
        members={n: m.replace(axis="minor") if m.role == "column" else m for n, m in PORTAL.members.items()}
    )
    design = designed(turned, pool=shapes("W14X145")).design
    assert (
        design.blocked_by == "constructability: the flange width of 'beams' must fit within the web depth of 'columns'"
    )


def test_the_rules_are_those_of_equations_17_to_19():
    rules = {str(rule) for rule in fits(Structure.of(library_frame("frame-13")))}
    assert "the flange width of 'outer_beams_1_2' must fit within the flange width of 'inner_columns_3_4'" in rules
    assert "the depth of 'outer_columns_3_4' must fit within the depth of 'outer_columns_1_2'" in rules
    assert "the depth of 'outer_columns_1_2' must fit within the depth of 'outer_columns_3_4'" not in rules


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "LRFD"}, "no design method 'LRFD'"),
        ({"method": "AIAM9"}, "percentage from 30"),
        ({"combinations": ["1.6L"]}, "carry no load"),
        ({"pool": shapes("W21X44")}, "web is slender"),
    ],
)
def test_bad_options_are_explained(options, cause):
    with pytest.raises(InputError, match=cause):
        designed(PORTAL, **options)
