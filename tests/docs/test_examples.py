"""Every script of examples/ prints its known answers. Each script's docstring says where they come from."""

import ast
import re
import runpy
from pathlib import Path

import pytest

from tools.reference.names import stable_names

FOLDER = Path(__file__).parents[2] / "examples"
SCRIPTS = sorted(FOLDER.rglob("*.py"))
ANSWER = re.compile(r"^(.+): (\S+) \(known: (\S+)\)$", re.MULTILINE)

# A closed form takes Ix or Zx from a catalogue, to three figures; frel computes them from the rounded plates.
ROUNDED_SECTION = 0.005
# A beam's mechanism counts as collapse at 0.1 rad, where its lever arms are up to 0.5 % shorter. And its hinge forms at
# the integration points 0.034L from mid-span, where the free moment is 0.46 % less.
BEAM_MECHANISM = 0.005 + 0.0046

# Script -> what it prints -> the known answer, and how far frel's may be from it.
KNOWN = {
    "01_hinged_beam.py": {
        "moment at the wall, kN·m": pytest.approx(112.5, abs=0.005),  # Statics alone: only the printing rounds it.
        "deflection at the hinge, mm": pytest.approx(40.07, rel=0.001),  # This catalogue gives four figures.
    },
    "02_beam_column.py": {
        "buckling load, kips": pytest.approx(306.8, rel=ROUNDED_SECTION),
        "moment at the base, kip·in": pytest.approx(849.0, rel=ROUNDED_SECTION),
        "drift, in": pytest.approx(2.565, rel=ROUNDED_SECTION),
    },
    # Vogel's figure has two decimals, and frel aims at λu to 0.1 %.
    "03_portal_collapse.py": {"collapse factor": pytest.approx(1.02, abs=0.006)},
    "04_generated_frame.py": {
        "buckling factor in SI units": pytest.approx(10.62, rel=ROUNDED_SECTION),
        "buckling factor in US units": pytest.approx(10.62, rel=ROUNDED_SECTION),
    },
    "05_two_design_methods.py": {
        "section by DAM": "W10X54",
        "its utilisation": pytest.approx(0.961, abs=0.001),  # The check takes the catalogue's Zx.
        "section by AIAM90": "W10X45",
        "its collapse factor": pytest.approx(1.144, rel=ROUNDED_SECTION + BEAM_MECHANISM),
    },
    "06_hanger_reliability.py": {"β": pytest.approx(2.855, abs=3 * 0.006)},  # Three standard errors.
    # A relative error in strength moves β by that over the standard deviation of the margin, which is at least 0.25.
    "07_own_statistics.py": {
        f"β with VF = {cov}": pytest.approx(beta, abs=(ROUNDED_SECTION + BEAM_MECHANISM) / 0.25)
        for cov, beta in (("0.05", 3.142), ("0.10", 2.957), ("0.15", 2.708))
    },
    # The paper gives two decimals, and its β leave out the scatter of the sections, which is worth up to 0.09
    # (docs/validation.md). β falls by 3.7 for a unit of the factor.
    "08_calibration.py": {"factor for β = 3.0": pytest.approx(0.85, abs=0.005 + 0.09 / 3.7)},
    "09_any_limit_state.py": {
        "β by FORM": pytest.approx(3.2116, abs=0.0001),
        "β by sampling": pytest.approx(3.159, abs=3 * 0.006),  # Three standard errors.
    },
    # The far side's drift is a difference of two terms, so its error is that of the loaded side's.
    "10_space_frame.py": {
        "drift of the loaded side, in": pytest.approx(1.266, rel=ROUNDED_SECTION),
        "drift of the far side, in": pytest.approx(0.254, abs=1.266 * ROUNDED_SECTION),
    },
    # P-Δ, which the closed forms leave out, takes 1.1W/h from k: 0.24 %. The push has no point exactly at its peak.
    "11_pushover.py": {
        "period, s": pytest.approx(0.1799, rel=0.003),
        "displacement at immediate occupancy, in": pytest.approx(0.0633, rel=0.003),
        "greatest base shear, kips": pytest.approx(101.9, rel=0.005),
    },
}


def value_of(text):
    return float(text) if re.fullmatch(r"[-\d.]+", text) else text


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_an_example_prints_its_known_answers(script, capsys, monkeypatch, tmp_path):
    known = KNOWN.get(script.name)
    assert known, f"give {script.name} its known answers in KNOWN"
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(script), run_name="__main__")
    answers = ANSWER.findall(capsys.readouterr().out)
    assert {label: value_of(found) for label, found, _ in answers} == known
    for label, _, beside in answers:
        source = known[label]
        assert value_of(beside) == (source if isinstance(source, str) else pytest.approx(source.expected, rel=5e-4))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_an_example_imports_only_stable_names(script):
    nodes = list(ast.walk(ast.parse(script.read_text(encoding="utf-8"))))
    imported = {
        f"{node.module}.{each.name}" for node in nodes if isinstance(node, ast.ImportFrom) for each in node.names
    }
    imported |= {each.name for node in nodes if isinstance(node, ast.Import) for each in node.names}
    own = {name for name in imported if (FOLDER.parent / name.split(".")[0]).is_dir()}
    assert own
    assert own <= {f"{module}.{name}" for module, names in stable_names().items() for name in names}


def test_the_index_and_the_known_answers_list_every_example():
    listed = re.findall(r"^\| \[(\S+)\]", (FOLDER / "README.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert listed == list(KNOWN) == [script.name for script in SCRIPTS]
