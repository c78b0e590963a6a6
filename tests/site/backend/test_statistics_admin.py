"""Editing statistics in the admin. The invalid cases are those that no set of random variables can have."""

import re

import pytest
from django.contrib.auth.models import Group, User
from django.urls import reverse

from engine.assessment.statistics.presets import preset, read_model
from studies.accounts.people import create_token
from studies.models import Run, RunData, StatisticalModel
from studies.store.library import default_model, load_library
from studies.store.review import review_stored_runs
from studies.store.statistics import clone_model, model_value


class Editor:
    """Fills in the admin's form as a browser would: all that it showed, and the changes."""

    def __init__(self, client):
        self.client, self.row = client, default_model()

    def url(self, view, *more):
        return reverse(f"admin:studies_statisticalmodel_{view}", args=[self.row.pk, *more])

    def open(self):
        return self.fields_of(self.client.get(self.url("change")))

    def fields_of(self, page):
        context = page.context
        formset = context["inline_admin_formsets"][0].formset
        forms = [context["adminform"].form, formset.management_form, formset.grid, *formset]
        self.prefixes = {form.instance.quantity: form.prefix for form in formset}
        return {field.html_name: "" if field.value() is None else field.value() for form in forms for field in form}

    def save(self, variables=None, correlations=None, opened=None, **fields):
        data = (opened or self.open()) | fields
        for quantity, changes in (variables or {}).items():
            if quantity not in self.prefixes:
                self.prefixes[quantity] = f"variables-{data['variables-TOTAL_FORMS']}"
                data["variables-TOTAL_FORMS"] += 1
                changes = changes | {"quantity": quantity}
            data |= {f"{self.prefixes[quantity]}-{field}": value for field, value in changes.items()}
        data |= {f"correlation-{pair}": value for pair, value in (correlations or {}).items()}
        return self.client.post(self.url("change"), data)

    @property
    def value(self):
        self.row.refresh_from_db()
        return model_value(self.row)


@pytest.fixture
def editor(lab):
    lab.editor.groups.add(Group.objects.get(name="statisticians"))
    return Editor(lab.client(lab.editor))


def test_saving_without_a_change_makes_no_revision(editor):
    assert editor.save().status_code == 302
    assert (editor.value, editor.row.revision) == (preset(), 1)


def test_the_history_says_who_changed_what_and_a_revert_brings_all_of_it_back(editor):
    shipped = editor.row.digest
    model_error = {"distribution": "lognormal", "mean": "1", "cov": "0.05", "scope": "frame"}
    variables = {"dead": {"cov": "0,15"}, "depth": {"DELETE": "on"}, "model_error": model_error}
    assert editor.save(variables, {"E-Fy": "0.3"}, reason="Mill tests").status_code == 302
    edited = editor.value
    assert edited.by_quantity["dead"].cov == 0.15
    assert ("depth" in edited.by_quantity, "model_error" in edited.by_quantity) == (False, True)
    assert len(edited.correlations) == len(preset().correlations) - 5 + 1

    history = editor.client.get(editor.url("history")).text
    for entry in ("<td>editor</td>", "Mill tests", "dead, COV: 0.1 → 0.15", "depth removed", "E with Fy: 0 → 0.3"):
        assert entry in history
    editor.client.post(editor.url("revert", 1))
    assert (editor.value, editor.row.revision, editor.row.digest) == (preset(), 3, shipped)
    editor.client.post(editor.url("revert", 2))
    assert editor.value == edited


_THREE = ("dead-E", "dead-Fy", "E-Fy")
_LOGNORMAL = {name: {"distribution": "lognormal", "cov": "0.5"} for name in ("dead", "E", "Fy")}


@pytest.mark.parametrize(
    ("variables", "correlations", "named"),
    [
        ({"dead": {"cov": "-0.1"}}, {}, ["dead: the COV cannot be negative"]),
        ({"dead": {"distribution": "lognormal", "mean": "0"}}, {}, ["dead", "must be positive"]),
        ({"dead": {"std": "0.1"}}, {}, ["either a COV or a standard deviation"]),
        ({"dead": {"mean": "nan"}}, {}, ["is not a number"]),
        ({"dead": {"DELETE": "on"}}, {}, ["needs a variable for dead"]),
        ({"E": {"quantity": "Fy"}}, {}, ["Fy is given twice"]),
        ({"depth": {"scope": "group"}}, {}, ["depth", "same scope"]),
        ({}, {"E-Fy": "1.2"}, ["Correlation of E with Fy"]),
        (_LOGNORMAL, dict(zip(_THREE, ("0.9", "0.9", "-0.9"), strict=True)), ["dead", "E", "Fy"]),
        (_LOGNORMAL, dict.fromkeys(_THREE, "-0.48"), ["dead", "E", "Fy"]),
    ],
)
def test_invalid_statistics_are_refused_by_name_and_nothing_is_saved(editor, variables, correlations, named):
    answer = editor.save(variables, correlations)
    assert answer.status_code == 200
    errors = str(answer.context["errors"])
    assert all(name in errors for name in named), errors
    assert (editor.value, editor.row.revision) == (preset(), 1)


def test_a_cov_of_zero_is_a_constant(editor):
    assert editor.save({"E": {"cov": "0"}}).status_code == 302
    assert "Constant at 1" in editor.client.get(editor.url("change")).text


def test_a_save_from_a_page_opened_before_someone_elses_save_is_refused(editor):
    opened = editor.open()
    editor.save({"dead": {"cov": "0.2"}})
    assert "Someone has saved revision 2" in editor.save({"E": {"cov": "0.01"}}, opened=opened).text
    assert editor.value.by_quantity["dead"].cov == 0.2


def test_a_clone_is_a_model_of_its_own_and_only_an_unused_one_can_be_deleted(editor, lab):
    for _ in range(2):
        editor.client.post(editor.url("clone"))
    assert editor.client.post(editor.url("delete"), {"post": "yes"}).status_code == 403
    editor.row = StatisticalModel.objects.get(name="Akchurin et al. (copy)")
    assert editor.value.replace(name=preset().name) == preset()
    editor.save({"dead": {"cov": "0.2"}})
    assert model_value(default_model()) == preset()
    lab.study(model=editor.row)
    assert editor.client.post(editor.url("delete"), {"post": "yes"}).status_code == 403
    editor.row = StatisticalModel.objects.get(name="Akchurin et al. (copy 2)")
    editor.client.post(editor.url("delete"), {"post": "yes"})
    assert not StatisticalModel.objects.filter(pk=editor.row.pk).exists()


def test_a_model_can_be_made_from_nothing(editor):
    data = {"name": "Loads only", "variables-TOTAL_FORMS": 2, "variables-INITIAL_FORMS": 0}
    for index, quantity in enumerate(("dead", "live_max")):
        row = {"quantity": quantity, "distribution": "normal", "mean": 1, "cov": 0.1, "scope": "frame"}
        data |= {f"variables-{index}-{field}": value for field, value in row.items()}
    assert editor.client.post(reverse("admin:studies_statisticalmodel_add"), data).status_code == 302
    assert list(model_value(StatisticalModel.objects.get(name="Loads only")).by_quantity) == ["dead", "live_max"]


def test_a_restart_leaves_an_edited_preset_alone(editor):
    editor.save({"dead": {"cov": "0.2"}})
    load_library()
    assert editor.value.by_quantity["dead"].cov == 0.2


def test_the_plot_spans_the_variables_true_range(editor):
    row = {"quantity": "live_max", "distribution": "gumbel", "mean": 1, "cov": 0.25, "scope": "frame"}
    plot = editor.client.get(reverse("admin:studies_statisticalmodel_density"), row).text
    # Location 0.887487 and scale 0.194924, so x(p) = 0.887487 − 0.194924 ln(−ln p).
    assert "between 0.6736 and 1.466" in plot
    assert ">0.511<" in plot and ">2.23<" in plot


NINETEEN = "live_max: gumbel, mean 1.1, COV 19"


def test_implausible_values_are_saved_only_once_those_very_values_are_confirmed(editor, tmp_path):
    assert "19 % is 0.19" in editor.save({"live_max": {"cov": "19"}}).text
    assert editor.save({"live_max": {"cov": "20"}}, confirmed=NINETEEN).status_code == 200
    assert editor.value == preset()
    assert editor.save({"live_max": {"cov": "19"}}, confirmed=NINETEEN).status_code == 302
    assert editor.save({"dead": {"cov": "0.12"}}).status_code == 302
    assert f"confirmed {NINETEEN}" in editor.client.get(editor.url("history")).text

    _, token = create_token(User.objects.get(username="editor"), "Export")
    exported = editor.client.get(f"/api/models/{editor.row.pk}", headers={"Authorization": f"Bearer {token}"})
    (tmp_path / "model.json").write_bytes(exported.content)
    assert read_model(tmp_path / "model.json") == editor.value

    assert "Example β" in editor.client.post(editor.url("revert", 1), {"preview": "on"}).text
    editor.client.post(editor.url("revert", 1))
    assert "19 % is 0.19" in editor.client.post(editor.url("revert", 2), {"based_on": 4}).text
    assert editor.value == preset()
    editor.client.post(editor.url("revert", 2), {"based_on": 4, "confirmed": NINETEEN})
    assert editor.value.by_quantity["live_max"].cov == 19


def test_a_run_under_implausible_statistics_is_never_ok_even_if_an_earlier_release_stored_it(editor, lab, work_off):
    editor.save({"Fy": {"cov": "19"}}, confirmed="Fy: lognormal, mean 1.05, COV 19")
    lab.study()
    work_off()
    run, codes = Run.objects.get(), ["implausible-statistics", "negative-beta"]
    assert (run.verdict, run.warning_codes) == ("warnings", codes)

    RunData.objects.update(result=run.data.result | {"frame_warnings": []})
    run.warnings.all().delete()
    for _ in range(2):
        Run.objects.update(version="0.1.0", verdict="ok", reviewed_with="")
        review_stored_runs()
        run = Run.objects.get()
        assert (run.verdict, [row.code for row in run.warning_rows]) == ("warnings", codes)
    assert "19 % is 0.19" in editor.client.get(f"/runs/{run.pk}/").text


def test_no_other_write_from_a_stale_page_is_done(editor):
    editor.row = clone_model(editor.row)
    editor.save({"dead": {"cov": "0.2"}})
    count = StatisticalModel.objects.count()
    for action in (("revert", 1), ("clone",), ("delete",)):
        editor.client.post(editor.url(*action), {"based_on": 1, "post": "yes"})
    said = editor.client.get(editor.url("history")).text
    assert len(re.findall("Revision 2, by editor on [^<]*: dead, COV: 0.1 → 0.2", said)) == 3
    assert (editor.value.by_quantity["dead"].cov, StatisticalModel.objects.count()) == (0.2, count)


def test_a_stale_form_comes_back_with_both_peoples_changes(editor):
    mine = editor.open()
    new = {"distribution": "lognormal", "mean": "1", "cov": "0.05", "scope": "frame"}
    prefixes = editor.prefixes
    theirs = {"dead": {"cov": "0.2"}, "E": {"cov": "0.03"}, "area": new}
    editor.save(theirs | {name: {"DELETE": "on"} for name in ("depth", "bow_3")}, {"E-Fy": "0.3"}, source="Theirs")
    editor.prefixes = prefixes
    typed = {"dead": {"mean": "1,03"}, "E": {"cov": "0.04"}, "bow_3": {"mean": "0"}, "model_error": new}
    refused = editor.save(typed | {"bow_2": {"DELETE": "on"}}, {"dead-E": "0.1"}, opened=mine, description="Mine")
    assert editor.value.description != "Mine"

    assert editor.client.post(editor.url("change"), editor.fields_of(refused)).status_code == 302
    value, variables = editor.value, editor.value.by_quantity
    assert (value.source, value.description) == ("Theirs", "Mine")
    assert (variables["dead"].mean, variables["dead"].cov, variables["E"].cov) == (1.03, 0.2, 0.04)
    assert set(variables) ^ set(preset().by_quantity) == {"depth", "bow_2", "area", "model_error"}
    assert {0.1, 0.3, 0.7634} <= {each.coefficient for each in value.correlations}


def test_what_was_typed_for_a_model_deleted_meanwhile_becomes_a_new_one(editor):
    editor.row = clone_model(editor.row)
    opened = editor.open()
    editor.client.post(editor.url("delete"), {"post": "yes"})
    refused = editor.save({"dead": {"cov": "0.2"}}, opened=opened)
    assert "deleted by editor" in refused.text
    editor.client.post(refused.context["form_url"], editor.fields_of(refused))
    value = model_value(StatisticalModel.objects.get(name=editor.row.name))
    assert (value.by_quantity["dead"].cov, value.correlations) == (0.2, preset().correlations)


def test_a_stale_page_of_a_team_or_an_account_undoes_nothing(lab):
    client = lab.client(User.objects.create_superuser("root"))
    team, user = reverse("admin:studies_team_change", args=[lab.team.pk]), f"/admin/auth/user/{lab.editor.pk}/change/"

    def fields(url):
        context = client.get(url).context
        formsets = [inline.formset for inline in context["inline_admin_formsets"]]
        forms = [context["adminform"].form, *(form for each in formsets for form in (each.management_form, *each))]
        shown = {field.html_name: field.value() for form in forms for field in form if field.value() is not None}
        return shown | {"shown": context["shown"], "date_joined_0": "2026-01-01", "date_joined_1": "12:00"}

    opened = {url: fields(url) for url in (team, user)}
    assert client.post(user, opened[user] | {"is_active": ""}).status_code == 302
    lab.team.memberships.filter(user=lab.editor).update(role="viewer")
    assert re.search("changed by root on .*: active: True → False", client.post(user, opened[user]).text)
    assert re.search("editor editor.* → .*editor viewer", client.post(team, opened[team]).text)
    assert not User.objects.get(username="editor").is_active
    assert client.post(team, fields(team) | {"name": "Renamed"}).status_code == 302
