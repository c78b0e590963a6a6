"""What must hold on every page, with markup and formulas wherever a user can put text."""

import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from engine.frames import library_frame
from engine.frames.sections import w_shapes
from studies.accounts import people, teams
from studies.models import Note, Run, StatisticalModel
from studies.store.frames import create_frame
from studies.store.library import default_model
from studies.store.sections import create_section_table
from tests.site.pages.crowd import crowd
from tests.site.pages.reading import Elements, chart, words

TEXT = "=1+1\"'><marquee onstart=x>{{7}}</script>"


@pytest.fixture
def pages(lab, work_off):
    """The address of every page that a team's owner can open."""
    lab.team.name = lab.owner.username = TEXT
    lab.team.save()
    lab.owner.save()
    StatisticalModel.objects.filter(pk=default_model().pk).update(name=TEXT)
    portal = library_frame("frame-01").dump()
    portal["members"][TEXT] = portal["members"].pop("beam") | {"group": f"{TEXT}s"}
    portal |= {"name": TEXT, "description": TEXT, "source": TEXT}
    frame = create_frame(library_frame("frame-01").parse(portal), lab.team)
    table = create_section_table(TEXT, [w_shapes()["W14X68"].replace(name=TEXT)], lab.team)
    study = lab.study(frames=[frame], methods=("DAM", "AIAM90"), name=TEXT, description=TEXT)
    work_off()
    waiting, runs = lab.study(frames=[frame], methods=("DAM", "AEAM"), name=TEXT, seed=2), list(study.runs.all())
    waiting.runs.filter(method="AEAM").update(status="failed", error=TEXT)
    Note.objects.create(study=study, run=runs[0], text=TEXT, created_by=lab.owner)
    people.create_token(lab.owner, TEXT)
    token, invitation = teams.share(study, lab.owner).token, teams.invite(lab.team, "viewer", lab.owner, TEXT)[1]
    routes = {
        (): "home runs frames sections teams status help tokens password_change study-new frame-generate frame-editor "
        "frame-import section-import account password_reset",
        (study.pk,): "study study-extend study-rename study-share",
        (waiting.pk,): "study",
        (frame.pk,): "frame frame-copy frame-edit",
        (table.pk,): "section-table",
        (lab.team.pk,): "team team-rename team-delete team-leave",
        (token,): "shared-study",
        (token, runs[0].pk): "shared-run",
        (invitation,): "invitation",
    } | {(run.pk,): "run" for run in Run.objects.all()}
    compared = [f"/compare/?run={runs[0].pk}&run={runs[1].pk}", f"/compare/?study={study.pk}&study={waiting.pk}"]
    return [reverse(name, args=arguments) for arguments, names in routes.items() for name in names.split()] + compared


def faults(response):
    elements = Elements(response).found
    labelled = {attributes.get("for") for tag, attributes, _ in elements if tag == "label"}
    ids = [attributes["id"] for _, attributes, _ in elements if "id" in attributes]
    yield from (f"two elements are #{name}" for name in set(ids) if ids.count(name) > 1)
    for tag, attributes, in_label in elements:
        if tag == "marquee" or any(name.startswith("on") for name in attributes):
            yield f"text became markup: {tag}"
        if tag == "script" and "src" not in attributes and attributes.get("type") != "application/json":
            yield "an inline script"
        if any("//" in attributes.get(name, "") for name in ("src", "href", "action")):
            yield f"another host: {attributes}"
        has_label = in_label or "aria-label" in attributes or attributes.get("id", "") in labelled
        if tag in ("input", "select", "textarea") and attributes.get("type") != "hidden" and not has_label:
            yield f"no label: {attributes}"


@pytest.mark.postgres(reason="it runs the queries of every page, on awkward text")
def test_every_page_keeps_text_as_text_labels_its_fields_and_asks_no_other_host(lab, pages):
    client = lab.client(lab.owner)
    for url in pages:
        response = client.get(url)
        assert (response.status_code, list(faults(response))) == (200, []), url
        assert TEXT in words(response), url

    study = Run.objects.filter(status="finished").first().study
    assert "<marquee" not in str(chart(client.get(reverse("study", args=[study.pk])), "figure-5"))
    assert "<marquee" not in str(chart(client.get(pages[-2]), "curves"))
    files = {kind: client.get(reverse("study-export", args=[study.pk, kind])) for kind in ("csv", "xlsx", "html")}
    assert "<marquee onstart" not in files["html"].text
    assert files["csv"].text.splitlines()[1].startswith("\"'=1+1")
    assert files["csv"]["Content-Disposition"] == 'attachment; filename="11marquee-onstartx7script.csv"'
    cells = [cell for sheet in load_workbook(io.BytesIO(files["xlsx"].content)) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == TEXT} == {"s"}


def test_no_pages_query_count_grows_with_the_data(lab, pages):
    client, study = lab.client(lab.owner), Run.objects.filter(status="finished").first().study
    urls = pages + [reverse(name, args=[study.pk]) for name in ("study-live", "study-results")]
    urls += [reverse("study-export", args=[study.pk, kind]) for kind in ("csv", "json", "xlsx", "html")]

    def queries(url):
        with CaptureQueriesContext(connection) as captured:
            assert client.get(url).status_code == 200
        return len(captured)

    few = {url: queries(url) for url in urls}
    crowd(study, runs_in_study=264, runs_in_all=800)
    assert study.runs.count() == 264
    assert {url: queries(url) for url in urls} == few
