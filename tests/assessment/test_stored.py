"""Stored inputs and results stay readable, whatever is renamed later."""

import copy
from dataclasses import replace

import pytest

from engine.assessment import stored
from engine.assessment.options import RunSpec
from engine.assessment.stored import RESULT, SPEC, read_result, read_spec, result_json
from engine.errors import InputError
from tests.stored_runs import hard_cases, stored_runs

ADVICE = (
    "What frel 0.1.0 stored no longer reads whole. Give a new field a default. To rename, move or drop one, append an "
    "upgrader to its format in engine/assessment/stored.py, as docs/database.md shows. Never edit the stored files."
)


def lost(before, after, place=""):
    """The places of `before` whose value `after` lacks. It may have more keys."""
    if isinstance(before, dict) and isinstance(after, dict):
        for key, value in before.items():
            yield from lost(value, after[key], f"{place}.{key}") if key in after else [f"{place}.{key}"]
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        if before != after:
            for at, pair in enumerate(zip(before, after, strict=True)):
                yield from lost(*pair, f"{place}.{at}")
    elif before != after:
        yield place


def faults(format, read, values):
    for name, value in values.items():
        try:
            again = read(value).dump() | {"format": format.current}
        except InputError as error:
            yield f"{name}: {error}"
        else:
            yield from (f"{name}: {place} is lost" for place in lost(format.upgraded(value), again))


@pytest.mark.parametrize(("part", "format", "read"), [("spec", SPEC, read_spec), ("result", RESULT, read_result)])
def test_all_that_the_first_release_stored_still_reads_whole(part, format, read):
    values = {name: getattr(run, part) for name, run in stored_runs().items()}
    assert len(values) > 40
    assert list(faults(format, read, values))[:5] == [], ADVICE


def test_that_guard_sees_a_renamed_or_ignored_field_and_passes_an_added_one():
    spec = hard_cases()["never fails"].spec

    class Added(RunSpec):
        comment: str = ""

    def ignoring_the_seed(value):
        return RunSpec.parse({key: each for key, each in value.items() if key != "seed"})

    assert not list(faults(SPEC, Added.parse, {"run": spec}))
    assert list(faults(SPEC, ignoring_the_seed, {"run": spec | {"seed": 7}})) == ["run: .seed is lost"]
    assert "random_seed: unknown key" in next(faults(SPEC, read_spec, {"run": spec | {"random_seed": 1}}))


def test_a_new_spec_names_the_current_format():
    assert RunSpec.model_fields["format"].default == SPEC.current, "raise the format in RunSpec with each upgrader"


def renamed(old, new):
    return lambda value: {new if key == old else key: each for key, each in value.items()} | {new: value[old]}


def test_a_result_of_any_earlier_version_is_upgraded_through_each_later_one(monkeypatch):
    """As if the weight had been `mass` in version 1, and `kg` in version 2."""
    today = hard_cases()["no feasible design"].result
    expected, first = read_result(today), renamed("weight_kg", "mass")(today)
    second, untouched = renamed("mass", "kg")(first) | {"format": "frel-result/2"}, copy.deepcopy(first)
    with pytest.raises(InputError, match="mass: unknown key"):
        read_result(first)

    chain = (renamed("mass", "kg"), renamed("kg", "weight_kg"))
    monkeypatch.setattr(stored, "RESULT", replace(RESULT, upgraders=chain))
    third = result_json(expected)
    assert third["format"] == "frel-result/3"
    assert [read_result(each) for each in (first, second, third)] == [expected] * 3
    assert first == untouched
    with pytest.raises(InputError, match="damaged: it is not as frel-result/1 has it"):
        read_result(today)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ({"format": "frel-result/99"}, "a newer frel wrote it"),
        ({"format": "frel-run/1"}, r"has the format 'frel-run/1', and frel \S+ reads up to frel-result/\d+$"),
        ({"weight_kg": 1}, "names its format"),
        ('{"format": "frel-res', "damaged"),
        (None, "damaged"),
    ],
)
def test_a_format_that_this_version_does_not_know_is_refused(value, message):
    with pytest.raises(InputError, match=message):
        read_result(value)
