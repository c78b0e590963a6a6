"""Filters and order for the lists. They live in the address, so a filtered list can be passed on."""

from typing import Any

from django import forms
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Lower

from engine.analysis.options import FIDELITIES
from engine.design.options import PAPER_METHODS
from studies.accounts.access import teams_of
from studies.figures.palette import method_label
from studies.figures.results import LOADINGS
from studies.models import ACTIVE, WITHOUT_LOADING, Kind, Run, Status, Verdict


def choice(label: str, choices: Any = ()) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[("", "All"), *choices])


class Filters(forms.Form):
    """A value that makes no sense is named beside its field, and filters nothing."""

    q = forms.CharField(label="Search", required=False, max_length=200, widget=forms.SearchInput)
    sort = forms.CharField(required=False, widget=forms.HiddenInput)

    SEARCHED: tuple[str, ...] = ()
    EXACT: tuple[str, ...] = ()
    ORDERS: dict[str, Any] = {}
    """The name in the address -> what it sorts by."""
    DEFAULT_ORDER = ""
    TIES: tuple[str, ...] = ("pk",)

    def __init__(self, request: Any) -> None:
        super().__init__(request.GET)
        if "team" in self.fields:
            team: Any = self.fields["team"]
            team.choices += [(str(one.pk), one.name) for one in teams_of(request.user)]
        self.full_clean()

    @property
    def order(self) -> str:
        asked = self.cleaned_data.get("sort", "")
        return asked if asked.removeprefix("-") in self.ORDERS else self.DEFAULT_ORDER

    def apply(self, rows: QuerySet) -> Any:
        data = self.cleaned_data
        for word in data.get("q", "").split():
            rows = rows.filter(Q(*((f"{name}__icontains", word) for name in self.SEARCHED), _connector=Q.OR))
        rows = self.narrow(rows.filter(**{name: data[name] for name in self.EXACT if data.get(name)}))
        key = self.ORDERS[self.order.removeprefix("-")]
        return rows.order_by((key.desc if self.order.startswith("-") else key.asc)(nulls_last=True), *self.TIES)

    def narrow(self, rows: QuerySet) -> QuerySet:
        return rows


class StudyFilters(Filters):
    team = choice("Team")
    state = choice("Status", [("active", "In progress"), ("finished", "Finished"), ("stopped", "Failed or cancelled")])
    kind = choice("Question", Kind.choices)
    fidelity = choice("Fidelity", FIDELITIES.items())

    SEARCHED = ("name", "description", "created_by__username")
    EXACT = ("team", "fidelity")
    ORDERS = {"name": Lower("name"), "team": Lower("team__name"), "fidelity": F("fidelity"), "created": F("created_at")}
    DEFAULT_ORDER = "-created"

    def narrow(self, rows: QuerySet) -> QuerySet:
        runs = Run.objects.filter(study=OuterRef("pk"), is_current=True)
        active = Exists(runs.filter(status__in=ACTIVE))
        stopped = Exists(runs.filter(status__in=(Status.FAILED, Status.CANCELLED)))
        states: dict[str, list[Any]] = {"active": [active], "finished": [~active, ~stopped], "stopped": [stopped]}
        if kind := self.cleaned_data.get("kind"):
            rows = rows.filter(Exists(runs.filter(kind=kind)))
        return rows.filter(*states.get(self.cleaned_data.get("state", ""), []))


class RunFilters(Filters):
    study = forms.UUIDField(required=False, widget=forms.HiddenInput)
    frame_key = forms.UUIDField(required=False, widget=forms.HiddenInput)
    kind = choice("Question", Kind.choices)
    method = choice("Method", [(method, method_label(method)) for method in (*PAPER_METHODS, *WITHOUT_LOADING)])
    loading = choice("Loading", [(loading, loading.capitalize()) for loading in LOADINGS])
    fidelity = choice("Fidelity", FIDELITIES.items())
    status = choice("Status", Status.choices)
    verdict = choice("Verdict", Verdict.choices)

    SEARCHED = ("frame_name", "study__name", "method")
    EXACT = ("study", "frame_key", "kind", "method", "loading", "fidelity", "status", "verdict")
    ORDERS = {name: F(name) for name in ("method", "loading", "status", "beta")} | {
        "frame": Lower("frame_name"),
        "study": Lower("study__name"),
        "weight": F("weight_kg"),
        "created": F("created_at"),
    }
    DEFAULT_ORDER = "-created"


class FrameFilters(Filters):
    team = choice("Belongs to", [("library", "The library")])
    kind = choice("Stand-ins", [("real", "Leave out"), ("stand-in", "Only these")])
    sort = forms.ChoiceField(  # type: ignore[assignment]
        label="Order", required=False, choices=[("", "Yours first"), ("-updated", "Newest"), ("members", "Smallest")]
    )

    field_order = ["q", "team", "kind", "sort"]
    SEARCHED = ("name", "description", "library_name")
    ORDERS = {"library": F("library_name"), "updated": F("updated_at"), "members": F("member_count")}
    DEFAULT_ORDER = "library"
    TIES = ("name", "pk")

    def narrow(self, rows: QuerySet) -> QuerySet:
        team, stand_in = self.cleaned_data.get("team"), Q(provenance="stand-in")
        rows = rows.filter(team=None if team == "library" else team) if team else rows
        return rows.filter({"real": ~stand_in, "stand-in": stand_in}.get(self.cleaned_data.get("kind", ""), Q()))
