import csv
import io
import re
from html import unescape

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from engine.frames import library_frame
from engine.frames.files import parse_frame
from engine.frames.sections import w_shapes
from studies.accounts import teams
from studies.models import Run
from studies.store.frames import create_frame
from studies.store.library import default_model
from studies.store.sections import create_section_table
from studies.store.statistics import model_value, save_model
from tests.site.pages.reading import chart, words


def get(lab, route, *arguments):
    return lab.client(lab.editor).get(reverse(route, args=arguments))


def press(lab, route, pk, action):
    return words(lab.client(lab.editor).post(reverse(route, args=[pk]), {"action": action}, follow=True))


def exported_rows(lab, study):
    return list(csv.DictReader(io.StringIO(get(lab, "study-export", study.pk, "csv").content.decode("utf-8-sig"))))


def widen_dead_load(row):
    model = model_value(row)
    variables = [one.replace(cov=0.3) if one.quantity == "dead" else one for one in model.variables]
    save_model(row, model.replace(variables=variables))


@pytest.mark.postgres(reason="it aggregates over runs")
def test_the_live_grid_answers_only_when_something_has_changed_and_stops_at_the_end(lab, work_off):
    study, client = lab.study(), lab.client(lab.viewer)
    page = client.get(reverse("study", args=[study.pk]))
    assert "No worker is taking work" in words(page)
    poll = unescape(re.search(r'hx-get="([^"]*live/[^"]*)"', page.text)[1])
    assert client.get(poll).status_code == 204
    work_off()
    done = client.get(poll)
    assert "1 of 1 finished" in words(done)
    assert "results-changed" in done["HX-Trigger-After-Swap"]
    assert "hx-get" not in done.text


def test_a_study_is_cancelled_resumed_and_retried(lab):
    study = lab.study(methods=("DAM", "AEAM"))
    assert "Cancelled 2 runs." in press(lab, "study-control", study.pk, "cancel")
    assert "Resumed 2 runs." in press(lab, "study-control", study.pk, "resume")
    study.runs.filter(method="DAM").update(status="failed", error="the worker ran out of memory")
    run = study.runs.get(method="DAM")
    assert "The run failed. The worker ran out of memory." in words(get(lab, "run", run.pk))
    assert "Retrying 1 run." in press(lab, "run-control", run.pk, "retry")
    assert study.counts["queued"] == 2


def test_a_design_from_the_papers_mesh_shows_its_converged_factor_everywhere(lab, finished):
    run = finished.runs.get(method="AIAM90")
    factor = run.converged_collapse_factor
    assert factor < 1  # Frame 1's AIAM90 design carries about 0.92 on a converged mesh; see docs/validation.md.
    assert "1 design misses its criterion on a converged mesh" in words(get(lab, "study", finished.pk))
    assert f"λc {factor:.2f} †" in words(get(lab, "study", finished.pk))
    assert f"λc {factor:.2f} † misses" in words(get(lab, "runs"))
    assert f"On a converged mesh {factor:.3f} † misses the criterion" in words(get(lab, "run", run.pk))
    assert f"{factor:.3f}, which misses its criterion" in words(get(lab, "study-export", finished.pk, "html"))
    row = exported_rows(lab, finished)[1]
    assert (float(row["converged_collapse_factor"]), row["misses_criterion_when_converged"]) == (factor, "True")
    workbook = load_workbook(io.BytesIO(get(lab, "study-export", finished.pk, "xlsx").content))
    assert workbook["Table 4"]["D2"].value == "AIAM90 / DAM, proportional"
    sized = parse_frame(get(lab, "run-export", run.pk, "frame.json").content, "frame.json")
    assert f"Converged collapse factor: {factor:.3f}" in sized.description


@pytest.mark.postgres(reason="stored numbers must come back as they were")
def test_pages_and_exports_carry_the_runs_own_numbers(lab, finished):
    dam, aiam = finished.runs.all()
    ratio = chart(get(lab, "study", finished.pk), "figure-3")["data"][0]
    assert (ratio["y"], ratio["customdata"]) == ([aiam.weight_kg / dam.weight_kg], [reverse("run", args=[aiam.pk])])
    assert [float(row["beta"]) for row in exported_rows(lab, finished)] == [dam.beta, aiam.beta]
    record = get(lab, "study-export", finished.pk, "json").json()["runs"][0]
    assert (record["weight_kg"], record["published_weight_kg"]) == (dam.weight_kg, 1555)
    assert {choice["section"] for choice in record["sections"]} == set(dam.result.design.sections.values())

    page, curve = get(lab, "run", aiam.pk), aiam.result.design.curve
    drawn = chart(page, "curve")["data"][0]
    assert drawn["y"] == curve.factors
    assert drawn["x"] == pytest.approx([25.4 * inches for inches in curve.displacements])
    assert [step["point"] for step in chart(page, "shape")["steps"]] == [shot.point for shot in curve.snapshots]
    assert chart(page, "convergence")["data"][1]["y"][-1] == pytest.approx(aiam.beta)
    assert chart(page, "search")["data"][0]["y"][-1] == pytest.approx(aiam.weight_kg)
    assert sum(chart(page, "importance")["data"][0]["x"]) == pytest.approx(1, abs=0.02)
    script = get(lab, "run-export", aiam.pk, "replay.py").text
    assert "openseespy" in script
    compile(script, "replay.py", "exec")


@pytest.mark.postgres(reason="it joins runs to revisions")
def test_older_statistics_are_pointed_out_and_one_click_recomputes_beta(lab, finished, work_off):
    old = finished.runs.get(method="DAM")
    assert "older statistics" not in words(get(lab, "study", finished.pk))
    widen_dead_load(default_model())
    assert "2 runs were made with older statistics" in words(get(lab, "study", finished.pk))
    assert "older statistics" in words(get(lab, "runs"))
    assert "Recomputing β of 2 runs." in press(lab, "study-control", finished.pk, "recompute")
    work_off()
    new = old.replaced_by
    assert "older statistics" not in words(get(lab, "study", finished.pk))
    assert "published: 3.44" in words(get(lab, "run", old.pk))  # Akchurin et al., Table 5.
    assert "the settings are not the paper's: statistics." in words(get(lab, "run", new.pk))
    assert chart(get(lab, "study", finished.pk), "figure-5")["data"][0]["y"] == [new.beta] != [old.beta]
    assert "Open the newer run" in words(get(lab, "run", old.pk))

    compared = words(lab.client(lab.viewer).get("/compare/", {"run": [old.pk, new.pk]}))
    assert "Their statistics differ" in compared
    assert "Dead load ≠ normal, mean 1.05, COV 0.1, one per frame normal, mean 1.05, COV 0.3" in compared
    assert "Yield stress" not in compared


def test_under_other_settings_only_the_tables_have_published_values_and_say_what_differs(lab, work_off):
    study = lab.study(drift_limit=400)
    work_off()
    run, differs = study.runs.get(), "not the paper's: drift limit (height / 400)."
    page, own_page = get(lab, "study", study.pk), words(get(lab, "run", run.pk))
    assert [trace["name"] for trace in chart(page, "figure-5")["data"]] == ["DAM"]
    assert "published:" not in own_page
    assert all(f"{differs} The preset “As in the paper” gives them." in text for text in (words(page), own_page))
    record = get(lab, "run-export", run.pk, "run.json").json()
    assert (record["published_weight_kg"], exported_rows(lab, study)[0]["published_beta"]) == (None, "")

    for text in (words(page), words(get(lab, "study-export", study.pk, "html"))):
        assert f"These settings are {differs}" in text
        assert f"frel published Frame 1 {run.beta:.3f} 3.441" in text  # Akchurin et al., Table 5.
    workbook = load_workbook(io.BytesIO(get(lab, "study-export", study.pk, "xlsx").content))
    assert list(workbook["Table 5"].values) == [
        ("Frame", "DAM, proportional", None),
        ("Frame 1", pytest.approx(run.beta), None),
    ]
    sheet = list(workbook["Table 5 and published"].values)
    assert sheet[0][:3] == ("Frame", "DAM, proportional", "DAM, proportional, published")
    assert sheet[1][:3] == ("Frame 1", pytest.approx(run.beta), 3.441)
    assert sheet[2][:3] == ("Mean, the paper's 22", None, 3.724)
    assert any(differs in (row[0] or "") for row in sheet)


def test_a_list_of_runs_reads_one_input_for_the_published_values_of_a_study(lab, django_assert_num_queries):
    lab.study(methods=("DAM", "AEAM", "AIAM90"))
    runs = list(Run.objects.prefetch_related("study"))
    with django_assert_num_queries(1):
        assert [run.published.weight_kg for run in runs] == [1555, 1555, 1359]  # Akchurin et al., Table 4.


def test_an_infeasible_design_says_what_blocks_it_and_has_no_weight_to_compare(lab, work_off):
    study = lab.study(pool=create_section_table("Light", [w_shapes()["W8X18"]], lab.team))
    work_off()
    run = study.runs.get()
    page = words(get(lab, "run", run.pk))
    assert run.blocked_by[1:] in page
    assert "must not be built" in page
    assert "1 run found no feasible design" in words(get(lab, "study", study.pk))
    assert [(row["verdict"], row["weight_kg"]) for row in exported_rows(lab, study)] == [("infeasible", "")]
    assert "infeasible" in get(lab, "run-export", run.pk, "frame.xlsx")["Content-Disposition"]


def test_a_stand_in_with_given_sections_gets_a_beta_and_is_marked_everywhere(lab, work_off):
    frame = create_frame(library_frame("frame-01").replace(provenance="stand-in"), lab.team)
    study = lab.study(frames=[frame], methods=["given"])
    work_off()
    run = study.runs.get()
    for route, *arguments in [("study", study.pk), ("run", run.pk), ("runs",), ("frame", frame.pk), ("study-new",)]:
        assert "Frame 1 (stand-in)" in words(get(lab, route, *arguments)), route
    figure = chart(get(lab, "study", study.pk), "figure-5")
    assert [(trace["name"], trace["y"]) for trace in figure["data"]] == [("Given sections", [run.beta])]
    assert figure["layout"]["xaxis"]["ticktext"] == ["Frame 1 (stand-in)"]
    assert [(row["stand_in"], row["published_beta"]) for row in exported_rows(lab, study)] == [("True", "")]


def test_a_read_only_link_shows_the_results_but_no_notes_names_or_controls(lab):
    study, editor, visitor = lab.study(created_by=lab.editor), lab.client(lab.editor), lab.client(None)
    run = study.runs.get()
    editor.post(reverse("run-note", args=[run.pk]), {"text": "Not for the client"})
    assert "Not for the client" in words(get(lab, "study", study.pk))
    shared = reverse("shared-study", args=[teams.share(study, lab.editor).token])
    assert f'href="{shared}runs/{run.pk}/"' in visitor.get(shared).text
    for tail in ("", f"runs/{run.pk}/", "export.html"):
        text = words(visitor.get(shared + tail))
        assert "Portals" in text
        assert not re.search("Not for the client|editor|Steel lab|Cancel", text)
    editor.post(reverse("study-share", args=[study.pk]), {"revoke": ""})
    assert visitor.get(shared).status_code == 404


def test_the_readers_units_apply_with_and_without_an_account(lab, finished):
    pounds = f"{finished.runs.first().weight_kg / 0.45359237:,.0f} lb"
    shared = reverse("shared-study", args=[teams.share(finished, lab.owner).token])
    for client, page in ((lab.client(lab.viewer), "/runs/"), (lab.client(None), shared)):
        assert pounds not in words(client.get(page))
        assert pounds in words(client.post(reverse("units"), {"units": "US", "next": page}, follow=True))
    assert client.post(reverse("units"), {"units": "SI", "next": "//elsewhere.invalid/"}).url == "/"
