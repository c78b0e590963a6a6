import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.assessment.inquiries import Calibration, Lightest, Stochastic, Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.question import assumptions_of
from engine.assessment.questions.calibration.loads import with_live_to_dead
from engine.assessment.questions.calibration.pooling import pool
from engine.assessment.run import run
from engine.assessment.statistics.model import RandomVariable
from engine.assessment.statistics.presets import preset
from engine.errors import InputError
from engine.frames import library_frame
from engine.frames.sections import w_shapes
from tests.assessment.mapa import CELLS, TABLES, analysed_beta, closed_form_beta
from tests.assessment.test_run import in_slices
from tests.assessment.test_system import BEAM, LOGNORMAL, lognormal_beta
from tests.builders import frame_of, member

# With the two lognormals, ln(capacity / load) is normal with this standard deviation.
SIGMA = np.sqrt(np.log(1.04 * 1.01))


def asking(frame, inquiry, model=LOGNORMAL, fidelity="paper", design=None, **options):
    options = ReliabilityOptions.parse({"model": model, "directions": "given", "samples": 1_000} | options)
    return RunSpec(frame=frame, design=design, reliability=options, inquiry=inquiry, fidelity=fidelity)


@pytest.mark.parametrize(("table", "level", "published"), CELLS)
def test_the_tables_of_mapa_et_al_follow_from_their_collapse_factors(table, level, published):
    assert closed_form_beta(table, level) == pytest.approx(published, abs=0.03)


@pytest.mark.parametrize(("table", "level", "published"), [cell for cell in CELLS if TABLES[cell[0]].frame])
def test_form_on_the_frames_of_mapa_et_al_gives_their_tables(table, level, published):
    assert analysed_beta(table, level) == pytest.approx(published, abs=0.03)


def test_calibrating_their_two_storey_frame_gives_their_factors():
    spec = asking(library_frame("mapa-two-storey"), Calibration(live_to_dead=[3]), preset("mapa"), "converged")
    found = run(spec).findings
    assert (found.factor, pool([found], target=3.8).factor) == pytest.approx((0.85, 0.69), abs=0.02)


@pytest.mark.parametrize("family", ["AIAM", "DDM"])
def test_scaling_the_loads_gives_the_factor_of_the_closed_form(family):
    found = run(asking(BEAM, Calibration(family=family, target=2.5), method="form")).findings
    # At the design limit the capacity is 1.4D over the factor.
    assert found.factor == pytest.approx(1.4 * np.sqrt(1.04 / 1.01) * np.exp(-2.5 * SIGMA), rel=0.005)


def test_redesigning_costs_weight_and_never_falls_short_of_the_design_limit():
    factors = (0.6, 0.8, 1.0)
    scaled, redesigned = (
        run(asking(BEAM, Calibration(approach=approach, factors=factors), method="form")).findings.curves[0].points
        for approach in ("scaling", "redesigning")
    )
    assert all(ours.beta > limit.beta - 0.02 for ours, limit in zip(redesigned, scaled, strict=True))
    assert redesigned[0].weight_kg > redesigned[1].weight_kg > redesigned[2].weight_kg


def test_a_target_beyond_the_factors_gives_no_factor_and_says_which_way_to_go():
    found = run(asking(BEAM, Calibration(factors=(1.0, 1.2)), method="form")).findings
    assert (found.factor, found.converged) == (None, False)
    assert "Try smaller factors" in found.warnings[-1].message


def test_a_new_ratio_keeps_the_factored_load():
    loads = with_live_to_dead(library_frame("mapa-two-storey"), 3).loads
    # Mapa et al., section 4.2: L = 3D = 73.475 kN/m.
    assert (loads["L"][0].wy, loads["D"][0].wy) == pytest.approx((-73.475, -73.475 / 3), rel=1e-4)


def test_the_lightest_beam_for_a_target_is_that_of_the_closed_form():
    result = run(asking(BEAM, Lightest(target=3.0), samples=4_000))
    pool = sorted(w_shapes().values(), key=lambda section: section.A)
    lighter = [each for each in pool if 0.8 * result.frame.section("beam").A < each.A < result.frame.section("beam").A]
    usable = [each for each in lighter if each.web_depth / each.tw <= 1.49 * np.sqrt(580)]
    assert result.findings.converged
    assert result.reliability.beta >= result.findings.beta_at_least >= 3.0
    assert lognormal_beta(result.frame) > 3.0
    assert max(lognormal_beta(BEAM.with_sections({"beam": each})) for each in usable) < 3.05


def test_a_target_that_the_pool_cannot_reach_is_not_confirmed():
    design = {"method": "DDM100", "pool": [w_shapes()["W14X53"]]}
    found = run(asking(BEAM, Lightest(target=5.0), design=design)).findings
    assert (found.converged, found.warnings[0].code) == (False, "target-missed")


def test_a_sweep_follows_the_closed_form():
    found = run(asking(BEAM, Sweep(quantity="dead", values=(0.1, 0.3)), method="form")).findings
    factor = analyze(BEAM, combination="D", bow=0, fidelity="paper").load_factor
    exact = [np.log(factor * np.sqrt((1 + v**2) / 1.01)) / np.sqrt(np.log((1 + v**2) * 1.01)) for v in (0.1, 0.3)]
    assert [point.beta for point in found.points] == pytest.approx(exact, abs=0.02)
    assert found.base_value == pytest.approx(0.2)


def test_a_wider_bound_on_sway_lowers_beta():
    sweep = Sweep(quantity="sway", parameter="bound", values=(1 / 600, 1 / 150))
    narrow, wide = run(asking(library_frame("frame-04"), sweep, preset("response-surface"))).findings.points
    assert wide.beta < narrow.beta - 0.05


def two_bars():
    """Each hangs from its own support and carries its own load. The second is far stronger than it needs to be."""
    nodes = {"a": [0, 100], "b": [0, 0], "c": [50, 100], "d": [50, 0]}
    members = {"weak": member("a", "b", "brace", "W8X31"), "strong": member("c", "d", "brace", "W14X68")}
    return frame_of(nodes, {"a": "fixed", "c": "fixed"}, members, {"D": [{"node": n, "fy": -380} for n in "bd"]})


def test_the_stochastic_study_of_a_bar_matches_the_closed_form():
    """The collapse factor is Fy·A over the load, so the two add their variances."""
    model = LOGNORMAL
    for quantity, cov, scope in (("dead", 0.08, "frame"), ("model_error", 0, "frame"), ("Fy", 0.06, "member")):
        model = model.with_variable(
            RandomVariable(quantity=quantity, distribution="lognormal", mean=1, cov=cov, scope=scope)
        )
    found = run(asking(two_bars(), Stochastic(combination="D", samples=2_000), model, "converged")).findings
    nominal = 50 * w_shapes()["W8X31"].A / 380
    assert (found.nominal_factor, found.mean) == pytest.approx((nominal, nominal * (1 + 0.08**2)), rel=0.005)
    assert (found.cov, found.sensitivity.explained) == pytest.approx((0.1, 1), rel=0.02)
    assert found.sensitivity.families == pytest.approx({"loads": 0.64, "material": 0.36}, abs=0.02)
    assert found.sensitivity.correlations[-1] == pytest.approx((0.8, 0.6, 1), abs=0.05)
    assert found.shapiro_p < 0.05  # It is lognormal.
    assert found.convergence.latin_error < found.convergence.crude_error / 3
    exact = np.log(nominal * np.sqrt(1.0064 / 1.0036)) / np.sqrt(np.log(1.0064 * 1.0036))
    assert found.displacements.beta == pytest.approx(exact, abs=3 * found.displacements.beta_error)
    assert found.averaging.member_inclusion["weak"] > 0.99
    assert found.averaging.member_inclusion["strong"] < 0.5


@pytest.mark.parametrize(
    "inquiry",
    [
        Calibration(approach="redesigning", factors=(0.6, 1.0)),
        Lightest(),
        Sweep(quantity="dead", values=(0.1, 0.2)),
        Stochastic(samples=100),
    ],
    ids=lambda inquiry: inquiry.kind,
)
def test_an_inquiry_on_a_design_ends_the_same_in_slices_and_on_more_workers(inquiry):
    spec = asking(BEAM, inquiry, design={"method": "DAM"}, samples=500)
    assert run(spec) == in_slices(spec, workers=2)


@pytest.mark.parametrize(
    ("inquiry", "options", "cause"),
    [
        (Calibration(live_to_dead=[2]), {}, "both dead and live load"),
        (Sweep(quantity="Fy", values=[0.1]), {}, "have no Fy"),
        (Sweep(quantity="dead", values=[-0.1]), {}, "cannot be negative"),
        (Stochastic(combination="W"), {}, "carry no load"),
        (Lightest(), {"method": "form"}, "confirmed by sampling"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused(inquiry, options, cause):
    with pytest.raises(InputError, match=cause):
        run(asking(BEAM, inquiry, **options))


def test_a_calibration_by_scaling_says_that_service_limits_only_size_its_first_design():
    limited = {"method": "DAM", "drift_limit": 400}
    remark = "so only the first design follows the service limits"
    cases = ((Calibration(), limited), (Calibration(), {}), (Calibration(approach="redesigning"), limited))
    specs = [asking(library_frame("frame-07"), inquiry, design=design) for inquiry, design in cases]
    assert [remark in " ".join(assumptions_of(spec)) for spec in specs] == [True, False, False]
