import pytest
from django.urls import reverse

from engine.frames import library_frame
from engine.frames.sections import w_shapes
from studies.forms.presets import DEFAULTS, PRESETS
from studies.models import Membership, Role, Study
from studies.store.frames import create_frame
from studies.store.sections import create_section_table
from tests.site.pages.reading import shown_values, words

NEW = "/studies/new/"


def submit(lab, *, to=NEW, start=NEW, **changes):
    client = lab.client(lab.editor)
    values = shown_values(client.get(start).context["form"])
    usual = {} if "clone" in start else {"name": "Mine", "frames": [lab.library["frame-01"].pk]}
    return client.post(to, values | usual | changes)


def test_a_name_and_a_frame_are_enough_for_every_method_at_converged_fidelity(lab):
    response = submit(lab)
    study = Study.objects.get()
    assert response.url == reverse("study", args=[study.pk])
    assert (study.team, study.created_by, study.runs.count()) == (lab.team, lab.editor, 12)
    spec = study.runs.first().spec
    assert (spec.fidelity, spec.design.directions, spec.reliability.samples) == ("converged", "both", 10_000)


def test_every_option_reaches_the_frozen_input(lab):
    pool = create_section_table("Stock", [w_shapes()["W14X68"], w_shapes()["W18X35"]], lab.team)
    typed = {"methods": ["given"], "other_methods": "aiam 80; DDM87.5", "loadings": ["nonproportional"]}
    typed |= {"fidelity": "paper", "directions": "given", "solver": "opensees", "search": "paper", "seed": 7}
    typed |= {"combinations": "1,35D + 1,5Lr\r\n\r\n0.9D+W", "pool": pool.pk, "samples": 5000, "precision": "0,05"}
    submit(lab, drift_limit="400", deflection_limit="360", deflection_combination="D+Lr", **typed)
    given, aiam, ddm = (run.spec for run in Study.objects.get().runs.all())
    assert (given.design, aiam.design.method, ddm.design.method) == (None, "AIAM80", "DDM87.5")
    assert (aiam.fidelity, aiam.solver, aiam.seed) == ("paper", "opensees", 7)
    assert (aiam.reliability.samples, aiam.reliability.precision, aiam.reliability.directions) == (5000, 0.05, "given")
    design = aiam.design
    assert (design.loading, design.search, design.combinations) == (
        "nonproportional",
        "paper",
        ("1.35D+1.5Lr", "0.9D+1.0W"),
    )
    assert (design.drift_limit, design.deflection_limit, design.deflection_combination) == (400, 360, "1.0D+1.0Lr")
    assert [section.name for section in design.pool] == ["W14X68", "W18X35"]


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.title)
def test_every_preset_makes_a_study(lab, preset):
    submit(lab, **DEFAULTS | preset.values)
    assert Study.objects.get().fidelity == preset.values.get("fidelity", "converged")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"frames": []}, "Tick at least one frame"),
        ({"methods": []}, "Tick at least one method"),
        ({"loadings": []}, "Tick at least one loading"),
        ({"other_methods": "AIAM80,85"}, "no design method '85'"),
        ({"combinations": "1.2D+1.6S"}, "cannot read '+1.6S'"),
        ({"drift_limit": "1,000"}, "could be 1 or 1000"),
        ({"drift_limit": "0.0025"}, "Must be at least 10, not 0.0025."),
        ({"samples": 10**9}, "Must be at most 10000000, not 1000000000."),
        ({"methods": ["given"], "model": ""}, "need a statistical model"),
    ],
)
def test_a_wrong_entry_is_named_and_what_was_typed_stays(lab, typed, message):
    response = submit(lab, name="Kept", **typed)
    assert message in words(response)
    assert 'value="Kept"' in response.text
    assert not Study.objects.exists()


def test_an_unstable_frame_is_refused_before_anything_is_queued(lab):
    portal = library_frame("frame-01")
    members = portal.members | {"beam": portal.members["beam"].replace(pinned=("i", "j"))}
    frame = create_frame(portal.replace(members=members, supports=dict.fromkeys(portal.supports, "pinned")), lab.team)
    assert "unstable" in words(submit(lab, frames=[frame.pk])).lower()
    assert not Study.objects.exists()


def test_one_teams_frame_cannot_go_into_another_teams_study(lab):
    theirs = create_frame(library_frame("frame-01"), lab.other_team)
    assert "no longer open to you" in words(submit(lab, frames=[theirs.pk]))
    Membership.objects.create(team=lab.other_team, user=lab.editor, role=Role.VIEWER)
    assert "belongs to Other lab" in words(submit(lab, frames=[theirs.pk]))
    assert not Study.objects.exists()


def test_the_estimate_counts_the_runs_and_starts_none(lab):
    assert "12 runs, about" in words(submit(lab, to=reverse("study-estimate"), name=""))
    assert not Study.objects.exists()


@pytest.mark.postgres(reason="it finds runs by their frozen input")
def test_a_clone_has_the_same_input_and_reuses_the_finished_runs(lab, finished):
    submit(lab, start=f"{NEW}?clone={finished.pk}")
    clone = Study.objects.get(name="Portals (copy)")
    assert [run.reused_from for run in clone.runs.all()] == list(finished.runs.all())
    assert clone.status == "finished"


def test_extending_adds_only_the_missing_runs(lab):
    study, client = lab.study(), lab.client(lab.editor)
    url = reverse("study-extend", args=[study.pk])
    values = shown_values(client.get(url).context["form"])
    assert "already has all of these" in words(client.post(url, values))
    more = values | {"methods": ["DAM", "DDM85"]}
    assert "1 run, about" in words(client.post(url, more, headers={"HX-Request": "true"}))
    assert "Added 1 run." in words(client.post(url, more, follow=True))
    assert [run.method for run in study.runs.all()] == ["DAM", "DDM85"]
