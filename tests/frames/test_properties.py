"""Seeded random damage to good input: a parser answers with a result or an `InputError`, and never crashes.

FUZZ_FACTOR multiplies the number of cases.
"""

import copy
import json
import os
import random
from contextlib import contextmanager

import pytest

from engine.errors import InputError
from engine.frames import Combination
from engine.frames.files import frame_json, frame_workbook, parse_frame, parse_sections, sections_csv
from engine.frames.formats.tables import frame_from_tables, frame_to_tables, split_pasted

WORDS = "A b beam name x i both fixed kips mm notes value W14X68 w6x8,5 HEB220 1,234 1.234 -0 1e308 1e-320 1e999 nan"
SIGNS = "=1+1 #N/A ' \" , ; - – ( [ { } // /* \\ ² ١ ß sep=; d(mm) _x000D_"
TEXTS = [*WORDS.split(), *SIGNS.split(), "", *" \n\t\0\x85\ufeff\uffff\ud800", "0 0 1", "9" * 5000]
VALUES = [*TEXTS, None, True, 0, -1, 2.5, 1e308, -1e308, 5e-324, 10**400, [], {}, [[]], [1, 2], [1, 2, 3], {"i": {}}]


def cases(count):
    return (random.Random(seed) for seed in range(count * int(os.environ.get("FUZZ_FACTOR", "1"))))


class Outcomes:
    def __init__(self):
        self.accepted = self.refused = 0

    @contextmanager
    def of(self, case):
        try:
            yield
        except InputError as error:
            assert 0 < len(str(error).encode()) < 1000, case
            self.refused += 1
        else:
            self.accepted += 1


@pytest.fixture
def outcomes():
    outcomes = Outcomes()
    yield outcomes
    assert outcomes.accepted and outcomes.refused, "the damage should be mild in some cases and fatal in others"


def damage_tree(tree, rng, values):
    tree = node = copy.deepcopy(tree)
    while True:
        key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
        is_branch = isinstance(node[key], dict | list) and node[key]
        if not is_branch or (values is VALUES and rng.random() < 0.2):
            break
        node = node[key]
    action = rng.random()
    if action < 0.15:
        del node[key]
    elif action < 0.3 and isinstance(node, dict) and values is VALUES:
        node[rng.choice(TEXTS)] = node.pop(key)
    elif values is VALUES or isinstance(node[key], str):
        node[key] = copy.deepcopy(rng.choice(values))
    return tree


def damage_bytes(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        patch = rng.choice([rng.randbytes(1), rng.choice(TEXTS).encode(errors="replace"), b"%d" % rng.randrange(10)])
        data = data[:start] + patch + data[start + rng.choice([0, 1, 1, 8]) :]
    return data


def test_damaged_json_is_refused_or_gives_a_frame_that_survives_export(portal, space_frame, outcomes):
    for rng in cases(800):
        original = rng.choice([portal, space_frame])
        if rng.random() < 0.7:
            content = json.dumps(damage_tree(original.dump(), rng, VALUES)).encode()
        else:
            content = damage_bytes(frame_json(original).encode(), rng)
        frame = None
        with outcomes.of(content):
            frame = parse_frame(content, "frame.json")
        if frame:
            assert parse_frame(frame_json(frame).encode(), "frame.json") == frame
            assert frame_from_tables(frame_to_tables(frame)) == frame


def test_damaged_tables_and_pasted_rows_are_read_or_refused(tables, outcomes):
    for rng in cases(500):
        damaged = damage_tree(tables, rng, TEXTS)
        with outcomes.of(damaged):
            if rng.random() < 0.3:
                table, delimiter = rng.choice(list(damaged)), rng.choice("\t;,")
                damaged[table] = split_pasted("\n".join(map(delimiter.join, damaged[table])))
            frame_from_tables(damaged)


def test_a_damaged_workbook_is_read_or_refused(portal, rezip, outcomes):
    workbook = frame_workbook(portal)
    parts = ["xl/workbook.xml", "xl/styles.xml", *(f"xl/worksheets/sheet{n}.xml" for n in range(1, 7))]
    for rng in cases(80):
        part = rng.choice(parts)
        content = rezip(workbook, lambda name, xml, part=part, rng=rng: damage_bytes(xml, rng) if name == part else xml)
        with outcomes.of(part):
            parse_frame(damage_bytes(workbook, rng) if rng.random() < 0.2 else content, "frame.xlsx")


def test_a_damaged_section_table_is_refused_or_gives_sections_that_survive_export(outcomes):
    rows = [
        ["name", "d (mm)", "bf", "tw", "tf", "A", "r", "Ix (cm4)", "units"],
        ["HEB220", "220", "220", "9.5", "16", "9104", "", "8091", "mm"],
        ["IPE400", "400", "180", "8.6", "13.5", "", "21"],
        ["W14X68", "356"],
    ]
    for rng in cases(600):
        content = "\n".join(map(rng.choice("\t;,").join, damage_tree(rows, rng, TEXTS))).encode(errors="replace")
        content, sections = damage_bytes(content, rng) if rng.random() < 0.3 else content, None
        with outcomes.of(content):
            sections = parse_sections(content, "pool.csv")
        if sections:
            assert parse_sections(sections_csv(sections).encode(), "pool.csv") == sections


def test_a_damaged_combination_is_read_or_refused(outcomes):
    for rng in cases(1000):
        text = damage_bytes(b"1.2D + 1.6L + 0.5Lr - W", rng).decode(errors="replace")
        with outcomes.of(text):
            assert any(Combination.from_text(text).factors)
