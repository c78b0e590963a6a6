"""Each question's answer in every export and in Compare. The expected values are those of the runs' stored results."""

import csv
import io

import pytest
from openpyxl import load_workbook

from engine.assessment.registry import QUESTION_KINDS
from engine.assessment.statistics.model import Correlation, RandomVariable
from studies import models
from studies.exports.summaries import study_results
from studies.figures.key_figures import KeyFigure, beta_figure, change_text, decimals_apart
from studies.store.library import default_model
from studies.store.statistics import model_value, save_model
from tests.cli.conftest import frel  # noqa: F401
from tests.site.backend.test_result_tables import named, study_of
from tests.site.pages.reading import chart, words

# Question -> a stored run, a key figure, where the result has it, and the chart that Compare overlays.
ANSWERS = {
    "beta": ("As in the paper", "β", lambda result: result.reliability.beta, "weight-beta"),
    "calibration": ("Calibration", "Calibrated factor", lambda result: result.findings.factor, "calibration"),
    "lightest": ("Lightest", "β is at least", lambda result: result.findings.beta_at_least, "candidates"),
    "sweep": ("Sweep", "Lowest β", lambda result: result.findings.headline, "sweep-Fy-cov"),
    "stochastic": ("Stochastic", "Mean collapse factor", lambda result: result.findings.mean, "distributions"),
    "seismic": ("Seismic:", "Drift at CP (%)", lambda result: 100 * result.findings.levels["CP"].drift, "capacity"),
}


def compared(lab, *studies):
    return lab.client(lab.viewer).get("/compare/", {"study": [study.pk for study in studies]})


def marked(response):
    differences = response.context["differences"]
    return [line.name for line in (*differences.settings, *differences.statistics) if line.differs]


@pytest.mark.parametrize("question", QUESTION_KINDS)
def test_an_answer_is_in_every_export_and_is_compared(lab, question):
    name, heading, read, key = ANSWERS[question]
    study, again = (study_of(lab, named(name)[0]) for _ in range(2))
    client, run, url = lab.client(lab.viewer), study.runs.get(), f"/studies/{study.pk}/export"
    value = pytest.approx(read(run.result))

    head, row, *_ = load_workbook(io.BytesIO(client.get(f"{url}.xlsx").content))["Answers"].values
    assert row[head.index(heading)] == value
    for address in (f"{url}.csv", "/runs/export.csv"):
        row = next(csv.DictReader(io.StringIO(client.get(address).content.decode("utf-8-sig"))))
        assert float(row["beta" if question == "beta" else heading]) == value
    for record in (
        client.get(f"{url}.json").json()["runs"][0],
        client.get(f"/runs/{run.pk}/files/run.json").json(),
        study_results(study).runs[0].model_dump(),
    ):
        assert [each["value"] for each in record["key_figures"] if each["name"] == heading.split(" (")[0]] == [value]

    assert "A and B have no run in common" in words(compared(lab, study, again))
    page = client.get("/compare/", {"run": [run.pk, again.runs.get().pk]})
    assert dict(page.context["answers"][0].rows)[heading.split(" (")[0]][1].change == "same"
    assert {trace["name"][0] for trace in chart(page, key)["data"]} >= {"A", "B"}
    assert marked(page) == []


def test_the_factor_of_a_calibrations_runs_together_is_exported_and_printed(lab, frel):  # noqa: F811
    study = study_of(lab, *named("Calibration"), *named("Calibration"), "calibration of no feasible design")
    factor = study.runs.first().result.findings.factor
    overall = lab.client(lab.viewer).get(f"/studies/{study.pk}/export.json").json()["key_figures"]
    assert (overall[0]["value"], overall[-1]["text"]) == (pytest.approx(factor), "2 of 3")
    printed = " ".join(frel(f"results {study.pk}").out.replace("─", "").split())
    assert f"given Calibrated factor {factor:.3f}" in printed
    assert f"All runs together Calibrated factor {factor:.3f}" in printed


def test_many_runs_have_a_row_each_against_the_first(lab):
    runs = list(study_of(lab, *named("As in the paper"), "no feasible design").runs.all())
    (table,) = lab.client(lab.viewer).get("/compare/", {"run": [run.pk for run in runs]}).context["answers"]
    weights = [cells[table.columns.index("Weight")] for _, cells in table.rows]
    assert [cell.text for cell in weights] == [*(f"{run.weight_kg:,.0f} kg" for run in runs[:-1]), "infeasible"]
    assert weights[2].change.startswith(f"{runs[2].weight_kg - runs[0].weight_kg:+,.0f} kg".replace("-", "−"))


def test_a_comparison_says_which_of_its_studies_has_a_warning(lab):
    plain, warned = (study_of(lab, named("Sweep")[0]) for _ in range(2))
    models.RunWarning.objects.all().delete()
    assert "have warnings" not in words(compared(lab, plain, warned))
    warned.runs.first().warnings.create(position=0, code="cable-action", message="β counts on cable action.")
    assert "A beam hangs as a cable. B " in words(compared(lab, plain, warned))


def test_runs_of_different_questions_are_said_to_be_so(lab):
    page = compared(lab, study_of(lab, *named("Calibration")), study_of(lab, "seismic collapse"))
    assert "They ask different questions" in words(page) and "Question" in marked(page)
    assert not any(cell.change for table in page.context["answers"] for _, cells in table.rows for cell in cells)


def test_a_seismic_design_that_is_not_feasible_keeps_its_drifts_on_the_studys_page(lab):
    study = study_of(lab, "no feasible bracing")
    assert study.runs.get().verdict == "infeasible"
    drawn = chart(lab.client(lab.viewer).get(f"/studies/{study.pk}/"), "drifts-IO")["data"][0]
    assert drawn["name"] == "no feasible bracing (fails a check)"
    assert drawn["x"] == [100 * drift for drift in study.runs.get().result.findings.levels["IO"].drifts]


@pytest.mark.parametrize(
    ("first", "second", "shown"),
    [
        (KeyFigure("", 0.884), KeyFigure("", 0.942), "0.884 0.942 +0.058 (+6.6 %)"),
        (KeyFigure("", 0.8841), KeyFigure("", 0.8843), "0.8841 0.8843 +0.0002 (+0.02 %)"),
        (KeyFigure("", 0.3), KeyFigure("", 0.1 + 0.2), "0.300 0.300 same"),
        (KeyFigure("", 0.02), KeyFigure("", 0.05, change="ratio"), "0.020 0.050 × 2.50"),
        (KeyFigure("", 1, basis="DAM"), KeyFigure("", 2, basis="DDM90"), "1.000 2.000 "),
        (beta_figure("", 3, 0.03), beta_figure("", 2.9, 0.04), "3.00 ± 0.06 2.90 ± 0.08 −0.10"),
        (beta_figure("", 3, 0.03), beta_figure("", 2.91, 0.04), "3.00 ± 0.06 2.91 ± 0.08 −0.09, within sampling error"),
        (beta_figure("", None, words="> 4.00"), beta_figure("", 3), "> 4.00 3.00 "),
    ],
)
def test_a_change_is_in_the_figures_own_measure_and_no_rounding_hides_it(first, second, shown):
    """By hand: 0.058 / 0.884 is 6.6 %, and errors of 0.03 and 0.04 give a difference ± 1.96 × 0.05."""
    decimals = decimals_apart(first, [second])
    assert f"{first.text(decimals)} {second.text(decimals)} {change_text(first, second, decimals)}" == shown


def test_the_sentence_about_statistics_is_that_of_their_table(lab):
    usual, first = model_value(default_model()), lab.study()

    def against(model):
        row = save_model(models.StatisticalModel(), model.replace(name=f"Own {models.Study.objects.count()}"))
        return compared(lab, first, lab.study(model=row))

    dead = usual.by_quantity["dead"]
    constant = RandomVariable(quantity="area", distribution="lognormal", mean=1, cov=0)
    same = against(usual.with_variable(dead.replace(cov=None, std=dead.deviation)).with_variable(constant))
    assert marked(same) == [] and "do not differ. The statistics have other names" in words(same)

    tied = Correlation(first="dead", second="live_max", coefficient=0.3)
    for page, line in (
        (compared(lab, first, lab.study(member_scope="frame")), "Web thickness"),
        (against(usual.replace(correlations=[*usual.correlations, tied])), "Correlation: Dead load with live load"),
        (against(usual.with_variable(dead.replace(cov=dead.cov + 1e-7))), "Dead load"),
    ):
        assert "Their statistics differ" in words(page) and "do not differ" not in words(page)
        assert any(name.startswith(line) for name in marked(page))
    assert "Only some of them have statistics" in words(compared(lab, first, lab.study(model=None)))


def test_design_rules_are_kept_beside_given_sections_and_marked_only_where_they_differ(lab):
    given, plain = lab.study(methods=["given"]), lab.study()
    mixed = lab.study(
        methods=["given", "DAM"], drift_limit=300, combinations="\n".join(plain.options["combinations"][::-1])
    )
    assert marked(compared(lab, given, plain)) == []
    assert marked(compared(lab, given, mixed)) == marked(compared(lab, plain, mixed)) == ["Drift limit"]
    client, url = lab.client(lab.viewer), f"/studies/{mixed.pk}/"
    for address in (url, f"{url}export.html"):
        assert "Drift limit height / 300" in words(client.get(address))
    assert ("Drift limit", "height / 300") in load_workbook(io.BytesIO(client.get(f"{url}export.xlsx").content))[
        "Settings"
    ].values
