"""Figures and tables from plain values. Expected numbers are those printed in Tables 4-6 of Akchurin et al."""

import json
from dataclasses import replace

import pytest

from engine.frames.library import published_results
from studies.figures.display import SI, US, significant
from studies.figures.palette import method_colour
from studies.figures.results import FrameLabel, Outcome, Results
from studies.figures.study import study_charts
from studies.figures.tables import study_tables


def paper_outcomes(*, stand_ins=()):
    return [
        Outcome(
            FrameLabel(name, f"Frame {int(name[-2:])}", name in stand_ins, name),
            method,
            loading,
            weight_kg=value.weight_kg,
            beta=value.beta,
            beta_error=0.01,
        )
        for (name, method, loading), value in published_results().items()
    ]


def frame_1(**changes_by_method):
    runs = [run for run in paper_outcomes() if run.frame.key == "frame-01"]
    return [replace(run, **changes_by_method.get(run.method, {})) for run in runs]


def charts(outcomes, display=SI):
    return {chart.key: chart for chart in study_charts(Results(outcomes), display)}


def table_of(outcomes, key, display=SI):
    return next(table for table in study_tables(Results(outcomes), display) if table.key == key)


def rows(outcomes, key, display=SI, *, published=False):
    every = (row for part in table_of(outcomes, key, display).parts for row in part)
    return {row.label: [cell.text for cell in row.cells if cell.is_published == published] for row in every}


def series(chart, name):
    return [trace for trace in chart.traces if trace["name"] == name]


def test_the_papers_own_values_give_the_papers_summary_rows():
    ratios, betas, aiam85 = (rows(paper_outcomes(), f"table-{number}") for number in (4, 5, 6))
    assert ratios["Mean"][:5] == ["", "0.991", "0.839", "0.862", "0.836"]
    assert ratios["Min."][6:] == ["0.912", "0.677", "0.689", "0.685"]
    assert betas["Mean"][:5] == ["3.724", "3.665", "2.908", "3.141", "2.896"]
    assert betas["Std. dev."][:5] == ["0.730", "0.754", "0.283", "0.192", "0.288"]
    assert betas["COV (%)"][:5] == ["19.6", "20.6", "9.7", "6.1", "9.9"]
    assert aiam85["Frame 12"] == ["6,696", "0.800", "3.054", "6,477", "0.774", "3.053"]


def test_each_value_has_the_printed_one_beside_it_whatever_the_settings():
    outcomes = [
        replace(run, weight_kg=1000, beta=2, unlike_paper=("fidelity (Converged)",)) for run in paper_outcomes()
    ]
    ratios, betas, aiam85 = (rows(outcomes, f"table-{number}", published=True) for number in (4, 5, 6))
    assert " ".join(ratios["Frame 11"]) == "5,556 0.992 0.817 0.847 0.817 5,428 1.000 0.836 0.847 0.837"
    assert " ".join(betas["Frame 14"]) == "5.329 5.381 3.095 3.112 3.044 4.954 5.381 3.103 3.044 2.692"
    assert " ".join(aiam85["Frame 2"]) == "5,311 0.901 3.061 5,311 0.901 3.061"
    assert " ".join(betas["COV (%), the paper's 22"]) == "19.6 20.6 9.7 6.1 9.9 18.7 20.6 9.9 6.3 9.8"
    assert rows(outcomes, "table-4", US, published=True)["Frame 1"][0] == "3,428"  # 1555 kg / 0.45359237
    table = table_of(outcomes, "table-5")
    assert [cell.text for cell in table.parts[0][0].cells[:2]] == ["2.000", "3.441"]
    assert table.warning.endswith("not the paper's: fidelity (Converged).")
    assert not any("published" in trace["name"].lower() for each in charts(outcomes).values() for trace in each.traces)


def test_a_published_summary_is_over_the_frames_that_ours_is_over():
    outcomes = [run for run in paper_outcomes() if run.frame.key <= "frame-03" and run.method == "DAM"]
    outcomes = [replace(run, feasible=run.frame.key != "frame-02") for run in outcomes]
    assert rows(outcomes, "table-5", published=True)["Mean"] == [f"{(3.441 + 3.122) / 2:.3f}"] * 2
    own = Outcome(FrameLabel("own", "Warehouse"), "DAM", "proportional", weight_kg=900, beta=4)
    mixed = rows([*outcomes, own], "table-5", published=True)
    assert [mixed[row][0] for row in ("Warehouse", "Min.", "Min., those in the paper")] == ["", "", "3.122"]
    alone = table_of([own], "table-5")
    assert (alone.is_paired, alone.notes, len(alone.parts)) == (False, [], 1)


@pytest.mark.parametrize(
    ("key", "method", "expected"),
    [
        ("figure-3", "DDM90", [0.874, 0.866]),
        ("figure-4", "DDM85", [0.933 / 0.918]),
        ("figure-5", "DDM85", [3.223, 3.064]),
        ("figure-6", "DDM90", [3.065 - 2.906]),
        ("figure-7", "AIAM85", [3.223, 3.223]),
        ("figure-8", "AIAM85", [0.933 / 0.874] * 2),
    ],
)
def test_each_figure_plots_its_measure_in_the_methods_colour(key, method, expected):
    panels = series(charts(frame_1())[key], method)
    assert [trace["y"][0] for trace in panels] == pytest.approx(expected, abs=1e-3)
    assert {trace["marker"]["color"] for trace in panels} == {method_colour(method)}


def test_beta_has_its_95_percent_interval_and_both_targets():
    chart = charts(frame_1())["figure-5"]
    assert series(chart, "DAM")[0]["error_y"]["array"] == pytest.approx([0.0196])
    assert {shape["y0"] for shape in chart.layout["shapes"]} == {2.5, 3.0}


def test_published_values_are_an_overlay_and_never_take_the_place_of_results():
    chart = charts(frame_1(DAM={"beta": 3.5}))["figure-5"]
    assert series(chart, "DAM")[0]["y"] == [3.5]
    assert series(chart, "DAM, published")[0]["y"] == [3.441]
    waiting = charts([Outcome(run.frame, run.method, run.loading, "queued") for run in frame_1()])
    assert all(not chart.traces and "not finished" in chart.why_empty for chart in waiting.values())
    assert not rows([replace(run, status="queued") for run in frame_1()], "table-5")


def test_a_stand_in_has_no_published_overlay_and_its_own_summary():
    outcomes = [run for run in paper_outcomes(stand_ins={"frame-01", "frame-02"}) if run.frame.key <= "frame-04"]
    chart = charts(outcomes)["figure-5"]
    assert series(chart, "DAM")[0]["y"] == [3.122, 5.252, 3.441, 3.376]
    assert series(chart, "DAM, published")[0]["y"] == [3.122, 5.252]
    betas = rows(outcomes, "table-5")
    assert (betas["Max."][0], betas["Max., stand-ins"][0]) == ("5.252", "3.441")
    assert "A stand-in is not the paper's frame" in " ".join(table_of(outcomes, "table-5").notes)


def test_an_infeasible_design_or_a_beta_that_has_not_converged_is_named_and_not_plotted():
    outcomes = frame_1(AEAM={"feasible": False}, AIAM90={"beta_converged": False}, DAM={"beta": None, "beta_bound": 4})
    assert rows(outcomes, "table-5")["Frame 1"][:3] == ["> 4.00", "infeasible", "not converged"]
    assert not series(charts(outcomes)["figure-3"], "AEAM")
    assert not series(charts(outcomes)["figure-5"], "AIAM90")


def test_an_empty_figure_says_what_the_study_lacks():
    drawn = charts([run for run in frame_1() if run.method == "DDM85" and run.loading == "proportional"])
    assert "designs by DAM" in drawn["figure-3"].why_empty
    assert "both proportional and nonproportional" in drawn["figure-4"].why_empty
    assert "AIAM85 and AIAM90" in drawn["figure-8"].why_empty
    assert [key for key, chart in drawn.items() if chart.traces] == ["figure-5", "weight-beta"]


def test_a_design_that_only_the_papers_mesh_carries_is_marked_with_its_converged_factor():
    outcomes = frame_1(AIAM90={"converged_factor": 0.92, "overstated": True})
    assert all(table.footnote for table in study_tables(Results(outcomes), SI) if table.key != "table-6")
    assert rows(outcomes, "converged")["Frame 1"][2] == "0.920"
    assert "0.920, which misses" in series(charts(outcomes)["figure-3"], "AIAM90")[0]["hovertext"][0]


def test_us_units_give_weights_in_pounds():
    assert rows(frame_1(), "table-4", US)["Frame 1"][0] == "3,428"  # 1555 kg / 0.45359237
    assert series(charts(frame_1(), US)["weight-beta"], "DAM")[0]["x"][0] == pytest.approx(3428.2, abs=0.1)


def test_a_frames_name_is_never_markup_in_a_label():
    frame = FrameLabel("mine", "<a href='x'>%{y}</a>")
    text = json.dumps([chart.spec for chart in charts([replace(run, frame=frame) for run in frame_1()]).values()])
    assert "&lt;a href='x'&gt;" in text
    assert "<a " not in text
    assert "%{y}" not in text


@pytest.mark.parametrize(("value", "text"), [(1234567.8, "1,234,568"), (0.0123456, "0.01235"), (-0.0, "0"), (20, "20")])
def test_numbers_are_written_without_exponents_or_noise(value, text):
    assert significant(value) == text
