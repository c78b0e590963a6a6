import json
import re
import subprocess
import sys

import pytest

from engine.errors import InputError
from engine.frames import Frame, read_frame, write_frame
from engine.frames.files import frame_json, parse_frame, parse_sections
from engine.frames.formats import parse_json


def parse(text):
    return parse_frame(text.encode() if isinstance(text, str) else text, "my.json")


@pytest.mark.parametrize("name", ["frame.json", "frame.XLSX"])
def test_planar_and_space_frames_come_back_exactly(portal, space_frame, tmp_path, name):
    awkward = portal.dump() | {"name": "=1+1", "description": 'Two\r\nlines; "quoted" <b>', "provenance": "stand-in"}
    awkward["nodes"]["B"] = [0.1 + 0.2, 1 / 3]
    awkward["members"]["007"] = {"i": "A", "j": "C", "role": "brace", "group": "#REF!", "pinned": ["j", "i"]}
    awkward["loads"] |= {"L": [], "Lr": [{"node": "B"}, {"member": "007", "wx": 1e-17}]}
    for frame in (Frame.parse(awkward), space_frame):
        write_frame(frame, tmp_path / name)
        assert frame_json(read_frame(tmp_path / name)) == frame_json(frame)
        assert read_frame(tmp_path / name) == frame
    assert (tmp_path / name).read_bytes().startswith(b"PK" if name.endswith("XLSX") else b"{")
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_json_has_one_node_member_or_load_a_line(portal):
    assert {
        '    "B": [0, 3.75],',
        '    "beam": {"i": "B", "j": "C", "role": "beam", "section": "W14X68", "pinned": ["j"]},',
        '      {"member": "beam", "wy": -12.5}',
    } <= set(frame_json(portal).splitlines())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_the_encoding_does_not_matter(portal, encoding):
    assert parse(frame_json(portal).replace("\n", "\r\n").encode(encoding)) == portal


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("W14X68", "w14 × 68"),
        ('"kN"', '" Kilonewtons"'),
        ('"MPa"', '"N/mm²"'),
        ('"Fy"', '"FY"'),
        ('"members"', '"Members"'),
        ('"column"', '"COLUMN"'),
        ('"section": "HEB220"', '"section": "heb220"'),
        ('"i": "B"', '"i": "b"'),
        ('"A": "fixed"', '"a": "Fixed"'),
        ('"W": [', '"wind": ['),
        ('["j"]', '"J"'),
        ("-12.5", '"−12,5"'),
        ("-12.5}", '-12.5,}, // a "comment"'),
        ('"nodes"', '/* two\nlines */ "source": null, "nodes"'),
    ],
)
def test_json_as_people_type_it_gives_the_same_frame(portal, clean, typed):
    assert clean in frame_json(portal)
    assert parse(frame_json(portal).replace(clean, typed)) == portal


@pytest.mark.parametrize(
    ("clean", "typed", "message"),
    [
        ('"pinned"', '"pined"', "members.beam: unknown key 'pined' .did you mean 'pinned'"),
        ('"loads"', '"laods"', "unknown key 'laods' .did you mean 'loads'"),
        ('"W": [', '"S": [', "loads: unknown load type 'S'; use D, L, Lr, W"),
        ('"C": [', '"B": [', "nodes.B is given twice"),
        ('"C": [', '"B ": [', "nodes: 'B' is given twice"),
        ('"fx": 20', '"fx": 20, "FX": 2', "loads.W, item 1: 'fx' is given twice"),
        ('"A": "fixed"', '"A": "fixed", "a": "pinned"', "node 'A' has two supports"),
        ('"role": "beam", ', "", "members.beam.role: missing"),
        ("-12.5", "NaN", "loads.D, item 1, wy is not a finite number"),
        ("-12.5", "9" * 400, "loads.D, item 1, wy is not a finite number"),
        ("-12.5", "true", "loads.D, item 1, wy: true is not a number"),
        ("-12.5", "null", "loads.D, item 1, wy: null is not a number"),
        ("200000", '"200,000"', "material.E: '200,000' could be 200 or 200000"),
        ("frel-frame/1", "frel-frame/2", "format: this version of frel reads 'frel-frame/1'"),
        ('"name"', "“name”", "line 3, column 3: JSON needs straight double quotes"),
        ("]\n  }\n}", "]", "line .*: the JSON stops before it is complete"),
    ],
)
def test_a_fault_in_json_is_named(portal, clean, typed, message):
    with pytest.raises(InputError, match=f"^my.json: {message}"):
        parse(frame_json(portal).replace(clean, typed))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n", "empty"),
        (b"[1]", "a frame is one object"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81", "not text"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls workbook"),
        (b"PK\x03\x04 cut short", "damaged"),
        ('{\n"name": "Рама"}'.encode("cp1251"), "line 2: .* save it as UTF-8"),
        ('{"name": "Träger'.encode() + b'\xe9"}', "encoding is mixed"),
    ],
)
def test_a_file_of_another_kind_is_explained(content, message):
    with pytest.raises(InputError, match=message):
        parse(content)


def test_text_that_looks_like_a_comment_stays_text():
    value = {"source": 'https://doi.org/x /* a */ ",]', "list": [1, 2.5, None]}
    assert parse_json(json.dumps(value).encode(), "model.json") == value


@pytest.mark.parametrize(
    ("name", "message"), [("no/frame.json", "there is no folder"), ("", "it is a folder"), ("frame.csv", ".xlsx")]
)
def test_a_path_that_cannot_be_used_is_explained(portal, tmp_path, name, message):
    with pytest.raises(InputError, match=f"cannot write .*{message}"):
        write_frame(portal, tmp_path / name)
    with pytest.raises(InputError, match="cannot read"):
        read_frame(tmp_path / name)


def test_a_failed_write_leaves_the_earlier_file_whole(portal, space_frame, tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    write_frame(portal, tmp_path / "frame.json")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(InputError, match="no space left"):
        write_frame(space_frame, tmp_path / "frame.json")
    assert [read_frame(path) for path in tmp_path.iterdir()] == [portal]


def test_importing_frames_loads_no_heavy_library(pytestconfig):
    code = "import sys, engine.frames; print(*{'openpyxl', 'scipy', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=pytestconfig.rootpath).strip() == b""


def test_the_examples_in_the_manual_work(pytestconfig, tmp_path, monkeypatch):
    manual = (pytestconfig.rootpath / "docs" / "frames.md").read_text(encoding="utf-8")
    examples = dict(re.findall(r"```(\w+)\n(.*?)```", manual, re.DOTALL))
    assert parse(examples["json"]).groups == {"columns": ["left", "right"], "roof": ["roof"]}
    assert [section.name for section in parse_sections(examples["csv"].encode(), "pool.csv")] == ["HEB220", "W14X68"]
    monkeypatch.chdir(tmp_path)
    exec(examples["python"], {})
    assert len(read_frame("office.xlsx").members) == 6 * (4 + 3)
