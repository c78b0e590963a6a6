"""Every field of every form, file, option and API body is spoilt in several ways. No answer is a validator's text."""

import json
import pickle
import re
from random import Random

import pytest
from django.contrib.auth.models import User
from django.db import transaction

from engine.assessment.inquiries import Calibration, Lightest, Seismic, Stochastic, Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.statistics.presets import preset
from engine.assessment.study_options import STUDY_OPTIONS
from engine.design.options import DesignOptions
from engine.errors import InputError
from engine.frames import library_frame
from engine.frames.files import parse_frame, parse_sections, sections_csv
from engine.frames.formats.table_reader import frame_from_tables
from engine.frames.formats.tables import frame_to_tables
from engine.frames.generator import RegularFrame
from engine.frames.sections import w_shapes
from engine.seismic.hazard import Hazard
from studies.store.frames import create_frame
from tests.site.backend.test_api import JSON, QUICK, client_of
from tests.site.pages.forms import form_with
from tests.site.pages.reading import words
from tests.site.pages.test_sending_twice import buttons_on, typed
from tests.site.world import CLASSES, make_world, walk
from tests.spoiling import TEXTS, not_plain, spoilt

# How many of the ways each value gets. Raise it to hunt.
WAYS = 3
# A formset keeps its number of rows, and the first stands for all.
# Django's admin overflows on a group's id of 400 digits.
_PASSED_OVER = re.compile(r"csrf|TOTAL_FORMS|-[1-9]\d*-|^correlation|^groups|permissions")
# Pages with no fields of frel's own.
_WITHOUT_FIELDS = re.compile(
    "shared|export|template|api:|live|results|thumbnail|history|changelist|_delete|unnamed|density|auth_group|jsi18n"
)
INQUIRIES = (Calibration(factors=(0.8, 0.9)), Lightest(), Sweep(quantity="Fy", values=(0.1,)), Stochastic(), Seismic())


def complaints(read, inputs):
    """Any exception but an `InputError` fails the test."""
    messages = []
    for each in inputs:
        try:
            read(each)
        except InputError as error:
            messages.append(str(error))
    assert messages
    return set(filter(None, map(not_plain, messages)))


def cells_spoilt(rows, random):
    for row in range(min(len(rows), 12)):
        for column in range(len(rows[row])):
            for text in random.sample(TEXTS, min(WAYS, len(TEXTS))):
                yield [*rows[:row], [*rows[row][:column], text, *rows[row][column + 1 :]], *rows[row + 1 :]]


def test_options_and_files():
    random, portal = Random(1), library_frame("frame-01")
    design = DesignOptions(pool=(w_shapes()["W8X18"],))
    spec = RunSpec(frame=portal, design=design, reliability=ReliabilityOptions(model=preset("mapa")))
    table = Hazard.parse({"table": {"points": [[0, 0.4], [1, 0.9]]}, "factors": [0.5, 1, 1.5]})
    found = set()
    for value in (spec, table, RegularFrame(storeys=1, storey_height=3, bay_widths=(6,)), *INQUIRIES):
        found |= complaints(type(value).parse, spoilt(value.dump(), random, WAYS))
    content = portal.model_dump(mode="json") | {"sections": {"own": {"d": 9, "bf": 8, "tw": 0.4, "tf": 0.6}}}
    found |= complaints(lambda data: parse_frame(json.dumps(data).encode(), "a.json"), spoilt(content, random, WAYS))
    text = json.dumps(portal.dump())
    cuts = (text[:at] + text[at + 1 :] for at in random.sample(range(len(text)), 20 * WAYS))
    found |= complaints(lambda cut: parse_frame(cut.encode(), "a.json"), cuts)
    tables = frame_to_tables(portal)
    changed = (tables | {name: rows} for name in tables for rows in cells_spoilt(tables[name], random))
    found |= complaints(frame_from_tables, changed)
    rows = [line.split(",") for line in sections_csv([w_shapes()["W8X18"]]).splitlines()]
    files = ("\n".join(map(",".join, each)).encode() for each in cells_spoilt(rows, random))
    found |= complaints(lambda data: parse_sections(data, "a.csv"), files)
    assert found == set()


def posted_and_undone(client, address, *data):
    with transaction.atomic():
        answer = client.post(address, *data)
        transaction.set_rollback(True)
    return answer


def test_api_bodies(lab):
    api, random = client_of(lab.editor), Random(2)
    options = {name: option.default for name, option in STUDY_OPTIONS.items()}
    body = json.loads(json.dumps(options)) | QUICK | {"loadings": ["proportional"], "team": None, "description": ""}
    bodies = list(spoilt(body, random, WAYS))
    for inquiry in INQUIRIES:
        bodies += [QUICK | {"inquiry": each} for each in spoilt(inquiry.dump(), random, WAYS // 3)]
    answers = [posted_and_undone(api, "/api/studies", each, JSON) for each in bodies]
    assert {answer.status_code for answer in answers} <= {201, 400, 404, 422}
    assert {not_plain(answer.json().get("detail", "")) for answer in answers} == {None}


def test_forms(lab):
    # Results add no form, and would only slow the pages.
    clients, address = make_world(lab, work_off=lambda: None)
    User.objects.filter(pk=lab.owner.pk).update(is_staff=True, is_superuser=True)
    routes = (route for route in walk() if not _WITHOUT_FIELDS.search(route.name))
    pages, random, found = [address(route, CLASSES[route.name][1]) for route in routes], Random(3), set()
    for route, form, button in buttons_on(clients["owner"], pages):
        names = [name for name in sorted(form.names) if not _PASSED_OVER.search(name)]
        # All at once finds each field's own messages, and one at a time those of the checks behind them.
        changes = [dict.fromkeys(names, text) for text in random.sample(TEXTS, min(WAYS - 1, len(TEXTS)))] * bool(names)
        for name in names if WAYS > 3 else random.sample(names, min(len(names), 1)):
            changes += [{name: text} for text in random.sample(TEXTS, min(WAYS // 3, len(TEXTS)))]
        for change in changes:
            data = form.values | typed(lab, route, form, button) | change
            answer = posted_and_undone(lab.client(User.objects.get(pk=lab.owner.pk)), form.action, data)
            if fault := not_plain(words(answer)):
                found.add((route, fault))
    assert found == set()


def test_one_wrong_value_gives_one_message_with_its_keys():
    with pytest.raises(InputError) as refused:
        RegularFrame.parse({"storeys": 1, "storey_height": 3, "bay_widths": [0]})
    error = pickle.loads(pickle.dumps(refused.value))
    assert str(error) == "bay_widths, item 1: must be above 0, not 0"
    assert error.problems == [(("bay_widths", 0), "must be above 0, not 0")]


@pytest.mark.parametrize(
    ("change", "field", "message"),
    [
        ({"question": "calibration", "factors": "0.8 7"}, "factors", "Item 2: must be at most 1.5, not 7."),
        ({"question": "seismic"}, "methods", "and not DAM"),
        ({"question": "seismic", "methods": ["given"], "importance": "9"}, "importance", "Must be at most 2, not 9."),
        ({"question": "lightest", "reliability_method": "form"}, "reliability_method", "choose a sampling method"),
        ({"question": "sweep", "quantity": "Fy", "values": "-1"}, "values", "COV cannot be negative"),
        ({"question": "calibration", "model": ""}, "model", "need a statistical model"),
        ({"fidelity": "paper", "drift_limit": "400", "drift_combination": "W"}, "drift_limit", "nothing to check"),
    ],
)
def test_a_refused_study_has_its_message_at_the_field(lab, change, field, message):
    client = lab.client(lab.editor)
    calm = library_frame("frame-01")
    calm = create_frame(calm.replace(loads={"D": calm.loads["D"]}, provenance=None), lab.team)
    values = form_with(client.get(f"/studies/new/?frame={calm.pk}"), "question").values | {"name": "Mine"}
    errors = client.post("/studies/new/", values | change).context["form"].errors
    assert list(errors) == [field] and message in errors[field][0], errors.as_text()
