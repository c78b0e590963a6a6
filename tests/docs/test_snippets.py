"""The manual's code works. Mark a block that cannot run with the line `<!-- not run: the reason -->` above it."""

import json
import re
import shlex
import sys

import pytest
import typer

from engine.assessment.statistics.model import StatisticalModel
from engine.frames.files import parse_frame, parse_sections
from engine.seismic.hazard import Hazard
from frelweb.cli import app, main
from tests.docs.pages import PAGES, ROOT, Page

_COMMANDS = typer.main.get_command(app).commands
# The others need a database or a server, and are only parsed.
_COMPUTING = {name for name, command in _COMMANDS.items() if command.rich_help_panel == "Compute"}
_FREL_LINE = re.compile(
    r"(?:^|[;&|]|\bas_frel |^ExecStart=) *(?:\$ |\w+=\S+ )*(?:\S*(?:bin/|Scripts\\))?frel ([^;&|>#\n]*)", re.MULTILINE
)
_SHELLS = ("sh", "bash", "console", "bat", "ini", "")


def frel_lines(text):
    """The arguments of each call of one of the commands."""
    calls = map(shlex.split, _FREL_LINE.findall(text.replace("\\\n", " ")))
    return [call for call in calls if not set(call) <= {"COMMAND", "--help", "--version"}]


def parsed(arguments, *, is_whole=True):
    """The command, once it has read these. A mention in a sentence may leave out the required arguments."""
    name, *rest = [word for word in arguments if word != "--help"]
    assert name in _COMMANDS, f"frel has no command {name}"
    command = typer.main.get_command(app).commands[name]  # A new one, since parsing adds flags to it.
    try:
        command.make_context(name, rest)
    except typer.TyperException as error:
        if is_whole or not error.format_message().startswith("Missing"):
            raise
    return command


def read_json(block):
    data = json.loads(block.text)
    keys = data if isinstance(data, dict) else {}
    if "nodes" in keys or str(keys.get("format")).startswith("frel-frame"):
        parse_frame(block.text.encode(), "block.json")
    elif "factors" in keys and "kind" not in keys:
        Hazard.parse(data)
    elif "variables" in keys:
        StatisticalModel.parse(data)


def run_blocks(page, monkeypatch):
    """In order, in the working folder. The Python blocks share their names."""
    names = {"__name__": "__main__"}
    for block in page.blocks:
        lines = frel_lines(block.text) if block.language in _SHELLS else []
        for arguments in lines:
            parsed(arguments)
            if block.runs and arguments[0] in _COMPUTING:
                monkeypatch.setattr(sys, "argv", ["frel", *arguments])
                with pytest.raises(SystemExit) as end:
                    main()
                assert end.value.code == 0, f"line {block.line}: frel {shlex.join(arguments)}"
        if block.runs and block.language in ("python", "py"):
            exec(compile("\n" * block.line + block.text, page.path, "exec"), names)
        elif block.runs and block.language == "json":
            read_json(block)
        elif block.runs and block.language == "csv":
            parse_sections(block.text.encode(), "block.csv")


@pytest.fixture
def folder(monkeypatch, tmp_path):
    """An empty working folder, but for `portal.json`: the frame that docs/frames.md shows."""
    portal = next(block for block in Page(ROOT / "docs" / "frames.md").blocks if block.language == "json")
    (tmp_path / "portal.json").write_text(portal.text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if page.blocks], ids=str)
def test_a_pages_blocks_run(page, folder, monkeypatch):
    run_blocks(page, monkeypatch)


def test_every_command_that_a_sentence_mentions_is_understood():
    mentions = [arguments for page in PAGES for span in page.spans for arguments in frel_lines(span)]
    assert mentions
    for arguments in mentions:
        parsed(arguments, is_whole=False)


def test_every_flag_that_a_sentence_mentions_exists():
    params = [each for name in _COMMANDS for each in parsed([name], is_whole=False).params]
    flags = {"--help", "--version", *(flag for each in params for flag in (*each.opts, *each.secondary_opts))}
    for script in ROOT.glob("benchmarks/**/*.py"):
        flags.update(re.findall(r'add_argument\(\s*"(--[\w-]+)"', script.read_text(encoding="utf-8")))
    spans = [(str(page), span) for page in PAGES for span in page.spans if span.startswith("--")]
    assert spans
    assert [(page, span) for page, span in spans if not set(re.findall(r"--[\w-]+", span)) <= flags] == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("```python\nx = 1\n```\n```python\nx.gone\n```", "no attribute 'gone'"),
        ("```sh\n.venv/bin/frel analyze frame-01 --combination 1.0X\n```", "line 6: frel analyze"),
        ("<!-- not run: slow -->\n```sh\nfrel design frame-01 \\\n  --gone 1\n```", "--gone"),
        ("```ini\nExecStart=/opt/frel/bin/frel work\n```", "no command work"),
        ('```json\n{"format": "frel-frame/1"}\n```', "missing"),
        ('```json\n{"name": "Mine", "variables": []}\n```', "needs a variable"),
        ('```json\n{"factors": [1, 2, 3]}\n```', "needs one spectrum"),
    ],
)
def test_a_stale_block_is_found(text, message, folder, monkeypatch):
    (folder / "page.md").write_text(f"<!-- not run: a fragment -->\n```python\n...)\n```\n\n{text}", encoding="utf-8")
    with pytest.raises(Exception, match=message):
        run_blocks(Page(folder / "page.md"), monkeypatch)
