"""Creating, extending, cloning and recomputing studies."""

import pytest

from engine.errors import InputError, UnstableError
from engine.frames import Frame, library_frame
from studies.jobs import operations, planning
from studies.jobs.planning import Grid
from studies.models import GIVEN, Run, RunData, Status, Study, Verdict
from studies.store.frames import create_frame, save_frame
from studies.store.library import default_model
from studies.store.sections import create_section_table
from studies.store.statistics import model_value, save_model


def edit_dead_load(**changes):
    value = model_value(default_model())
    variables = [entry.replace(**changes) if entry.quantity == "dead" else entry for entry in value.variables]
    save_model(default_model(), value.replace(variables=variables))


def test_a_study_has_one_run_for_each_frame_method_and_loading(lab):
    study = lab.study(["frame-01", "frame-02"], ["dam", "DAM", "aiam90.0", GIVEN], ["proportional", "nonproportional"])
    assert [(run.method, run.loading) for run in study.runs.filter(library_name="frame-02")] == [
        *((method, loading) for method in ("DAM", "AIAM90") for loading in ("proportional", "nonproportional")),
        (GIVEN, ""),
    ]
    assert (study.status, study.counts["queued"]) == (Status.QUEUED, 10)


def test_one_unstable_frame_refuses_the_whole_study_before_anything_is_queued(lab):
    content = library_frame("frame-01").dump() | {"name": "Mechanism"}
    content["supports"] = dict.fromkeys(content["supports"], "pinned")
    content["members"]["beam"]["pinned"] = ["i", "j"]
    with pytest.raises(UnstableError, match=r"^Mechanism: "):
        lab.study(["frame-01", create_frame(Frame.parse(content), lab.team)])
    assert not Study.objects.exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"methods": []}, "at least one method"),
        ({"frames": []}, "at least one frame"),
        ({"methods": ["LRFD"]}, "no design method 'LRFD'"),
        ({"loadings": ["cyclic"]}, "loading"),
        ({"samples": 10**9}, "samples"),
        ({"seed": -1}, "seed"),
        ({"combinations": "1.2D+1.6X"}, "1.6X"),
        ({"methods": [GIVEN], "model": None}, "need a statistical model"),
        ({"methods": [f"DDM{50 + step / 100:.2f}" for step in range(5001)]}, "5,001 runs; the limit is 5,000"),
    ],
)
def test_a_bad_study_is_refused_by_name(lab, options, message):
    with pytest.raises(InputError, match=message):
        lab.study(**options)
    assert not Study.objects.exists()


def test_a_frame_of_one_team_is_not_shown_to_another_through_a_study(lab):
    with pytest.raises(InputError, match="belongs to another team"):
        lab.study([create_frame(library_frame("frame-01"), lab.other_team)])


def test_a_study_too_large_to_freeze_is_refused(lab, monkeypatch):
    monkeypatch.setattr(planning, "MAX_FROZEN_ROWS", 10)
    with pytest.raises(InputError, match="limit of 10 members"):
        lab.study(methods=["DAM", "AEAM"])


def test_an_extension_adds_what_is_missing_from_the_inputs_that_the_study_froze(lab):
    portal = library_frame("frame-01")
    frame = create_frame(portal, lab.team)
    study = lab.study([frame])
    save_frame(frame, library_frame("frame-02"))
    edit_dead_load(cov=0.3)
    assert operations.extend_study(study, Grid([frame], ["DAM", "AEAM"])) == 1
    first, second = study.runs.all()
    assert (second.method, second.spec.frame, second.spec.reliability) == ("AEAM", portal, first.spec.reliability)
    assert second.has_older_statistics


def test_a_run_outlives_its_frame_and_its_section_table(lab, work_off):
    frame = create_frame(library_frame("frame-01"), lab.team)
    heavy = library_frame("frame-01").find_section("W14X211")
    table = create_section_table("Stock", [heavy], lab.team)
    study = lab.study([frame], pool=table, model=None)
    frame.delete()
    table.delete()
    work_off()
    assert set(study.runs.get().result.design.sections.values()) == {"W14X211"}


def test_an_infeasible_run_is_finished_and_gives_no_weight(lab, work_off):
    light = library_frame("frame-01").find_section("W8X18")
    study = lab.study(pool=create_section_table("Stock", [light], lab.team))
    work_off()
    run = study.runs.get()
    assert (run.status, run.verdict, run.weight_kg, run.beta) == (Status.FINISHED, Verdict.INFEASIBLE, None, None)
    assert run.blocked_by


def test_identical_finished_work_is_reused_within_the_team_only(lab, work_off):
    original = lab.study()
    work_off()
    edit_dead_load(source="Reworded, with the same numbers")
    clone = operations.create_study(operations.copy_of(Study.objects.get(), lab.editor), operations.grid_of(original))
    first, copy = original.runs.get(), clone.runs.get()
    assert (copy.status, copy.reused_from, copy.result, copy.beta) == (Status.FINISHED, first, first.result, first.beta)
    assert copy.sections.count() == 2
    assert lab.study(seed=2).status == lab.study(team=lab.other_team).status == Status.QUEUED
    original.delete()
    assert clone.runs.get().result == first.result


def test_an_edit_of_the_statistics_alters_no_run_and_beta_is_recomputed_without_redesigning(lab, work_off):
    study = lab.study()
    work_off()
    old, stored = study.runs.get(), RunData.objects.values().get()
    assert operations.recompute(study.runs.all()) == []
    edit_dead_load(mean=4.0)
    assert Run.objects.get().has_older_statistics

    (new,) = operations.recompute(study.runs.all())
    assert operations.recompute(study.runs.all()) == []
    work_off()
    new = study.runs.get(is_current=True)
    assert (new.replaces, new.result.design, new.weight_kg) == (old, old.result.design, old.weight_kg)
    assert new.beta < old.beta - 0.2
    assert not new.has_older_statistics
    assert RunData.objects.values().get(run=old) == stored
    assert study.counts["finished"] == 1
    # The same as starting afresh with the new statistics.
    fresh = lab.study()
    work_off()
    assert fresh.runs.get().result == new.result
