"""Editing statistics in the admin. The invalid cases are those that no set of random variables can have."""

import pytest
from django.contrib.auth.models import Group
from django.urls import reverse

from engine.assessment.statistics.presets import preset
from studies.models import StatisticalModel
from studies.store.library import default_model, load_library
from studies.store.statistics import model_value


class Editor:
    """Fills in the admin's form as a browser would: all that it showed, and the changes."""

    def __init__(self, client):
        self.client, self.row = client, default_model()

    def url(self, view, *more):
        return reverse(f"admin:studies_statisticalmodel_{view}", args=[self.row.pk, *more])

    def open(self):
        context = self.client.get(self.url("change")).context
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
