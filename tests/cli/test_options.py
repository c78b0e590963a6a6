"""The flags that follow from the options' labels."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from engine.frames import write_frame
from engine.frames.files import sections_csv
from engine.frames.sections import w_shapes
from frelweb.cli import app
from tests.builders import frame_of, member

RELEASED = json.loads((Path(__file__).parents[1] / "data" / "options-0.1.0.json").read_text())["flags"]


def command(name):
    return typer.main.get_command(app).commands[name]


def test_the_list_of_commands_needs_no_numerical_library():
    script = "import sys, frelweb.cli; print(*{'numpy', 'scipy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"


@pytest.mark.parametrize("name", RELEASED)
def test_every_released_flag_is_there_with_its_default(name):
    chosen = command(name)
    with pytest.raises(typer.Exit):
        chosen.make_context(name, ["--help"])
    defaults = {flag: parameter.default for parameter in chosen.params for flag in parameter.opts}
    assert {flag: defaults.get(flag, "missing") for flag in RELEASED[name]} == RELEASED[name]


@pytest.mark.parametrize(
    ("name", "own"),
    [
        *((name, "--combination") for name in ("design", "reliability", "calibrate", "lightest")),
        ("sweep", "--variable Fy --values 0.1 --combination"),
        ("sample", "--combination D --design-combination"),
    ],
)
def test_every_command_that_designs_takes_the_design_rules(name, own, tmp_path):
    (pool := tmp_path / "pool.csv").write_text(sections_csv([w_shapes()["W14X68"]]))
    limits = "--drift-limit 300 --drift-combination W --deflection-limit 250 --deflection-combination Lr --search paper"
    given = command(name).make_context(name, ["frame-01", *f"{limits} {own} 1.35D".split(), "--pool", str(pool)]).obj
    (spec,) = given.specs(["frame-01"], "DDM90")
    assert spec.design.model_dump(exclude_defaults=True, exclude={"pool"}) == {
        "method": "DDM90",
        "combinations": ("1.35D",),
        "drift_limit": 300,
        "drift_combination": "1.0W",
        "deflection_limit": 250,
        "deflection_combination": "1.0Lr",
        "search": "paper",
    }
    assert [section.name for section in spec.design.pool] == ["W14X68"]


def test_european_combinations_give_another_factor_and_the_result_names_them(frel):
    nodes = {"a": [0, 0], "b": [0, 150], "c": [300, 150], "d": [300, 0]}
    members = {"left": member("a", "b", "column", "W10X49"), "right": member("d", "c", "column", "W10X49")}
    members["beam"] = member("b", "c", "beam", "W16X40")
    loads = {"D": [{"member": "beam", "wy": -0.2}], "L": [{"member": "beam", "wy": -0.05}]}
    write_frame(frame_of(nodes, {"a": "fixed", "d": "fixed"}, members, loads), "portal.json")
    line = "calibrate portal.json --reliability-method form --factors 0.7,0.8,0.9,1 --fidelity paper --json"
    american, european = frel(line).json, frel(f"{line} --combination 1.35D+1.5L").json
    # AIAM's strength is proportional to its factor, and D and L lie alike. So for one β, the factor is proportional
    # to the factored load. The tolerance is for interpolating between the factors tried.
    assert european["factor"] / american["factor"] == pytest.approx((1.35 + 1.5 / 4) / (1.2 + 1.6 / 4), rel=0.005)
    assert "load combinations are 1.35D+1.5L: as given" in " ".join(european["assumptions"])
    assert "the default, from Akchurin" in " ".join(american["assumptions"])


def test_the_lightest_design_of_given_sections_keeps_to_the_pool(frel):
    names = ["W10X60", "W12X87", "W18X60", "W21X73"]
    Path("stock.csv").write_text(sections_csv([w_shapes()[name] for name in names]))
    answer = frel("lightest frame-01 --target 2 --pool stock.csv --samples 300 --fidelity paper --json")
    assert set(answer.json["sections"].values()) <= set(names)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("reliability frame-01 --drift-limit 400", "--drift-limit has no effect here: it needs a design method"),
        ("reliability frame-01 --design DAM --drift-combination W", "there is no drift limit"),
        ("sample frame-01 --design-combination 1.4D", "--design-combination has no effect"),
        ("calibrate frame-01 --search paper", "--search has no effect"),
        ("lightest frame-01 --combination 1.4D", "--combination has no effect"),
        ("calibrate frame-01 --combination 1.2X", "--combination: item 1: load combination"),
        ("calibrate frame-01 --live-to-dead 0", "--live-to-dead: item 1: must be above 0, not 0"),
        ("design frame-01 --samples 500", "--samples"),
        ("reliability frame-01 --samples -5", "--samples: must be at least 100, not -5"),
        ("reliability frame-01 --samples many", "--samples: must be a whole number, not 'many'"),
        ("reliability frame-01 --precision x", "--precision: must be a number, not 'x'"),
        ("design frame-01 --drift-limit 2", "--drift-limit: must be at least 10, not 2"),
        ("design frame-01 --search x", "--search: 'x' is not one of 'guided', 'paper'"),
        ("seismic braced-05 --method network --samples 100", "--samples: the network takes 500"),
    ],
)
def test_a_flag_that_is_wrong_or_idle_is_refused_by_name(frel, line, message):
    answer = frel(line)
    assert (answer.status, answer.out, message in answer.err) == (2, "", True), answer.err


@pytest.mark.parametrize(
    ("line", "flag"),
    [
        ("analyze frame-01 --surface aisc", "--surface"),
        ("design frame-01 --fidelity paper --drift-combination W", "--drift-combination"),
        ("reliability frame-01 --fidelity paper --method form --samples 500", "--samples"),
    ],
)
def test_an_idle_flag_that_was_released_gets_a_warning_and_changes_nothing(frel, line, flag):
    answer = frel(f"{line} --json")
    assert (answer.status, f"Warning: {flag} has no effect here" in answer.err) == (0, True)
    assert answer.json == frel(f"{line.partition(flag)[0]} --json").json
