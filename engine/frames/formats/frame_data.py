"""From a frame's data as someone typed it to a `Frame`. JSON files and tables both end here."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, get_args

from pydantic import ValidationError

from engine.errors import InputError
from engine.frames.checks import PartError, check_count
from engine.frames.formats.json_text import dotted
from engine.frames.formats.numbers import Exact, Numbers
from engine.frames.formats.text import quoted
from engine.frames.formats.words import UNIT_SYNONYMS, Words
from engine.frames.frame import FREEDOMS, NAMED_SUPPORTS, Frame, Provenance, Role, Side
from engine.frames.load_types import LOAD_TYPE_TABLE, LOAD_TYPES
from engine.frames.loads import COMPONENTS
from engine.frames.names import LONGEST_NAME, fold
from engine.frames.sections import w_name
from engine.frames.shapes import SHAPE_POWERS
from engine.frames.units import INCHES, KIPS, KSI
from engine.values import explain

FORMAT = "frel-frame/1"
LOAD_KINDS = Words(LOAD_TYPES, {kind: row.name for kind, row in LOAD_TYPE_TABLE.items()})
CHOICES = {
    "provenance": Words(get_args(Provenance)),
    "sway": Words(get_args(Side)),
    "rigid floors": Words(("yes", "no"), {"yes": "true", "no": "false"}),
    "length unit": Words(INCHES, UNIT_SYNONYMS),
    "force unit": Words(KIPS, UNIT_SYNONYMS),
    "stress unit": Words(KSI, UNIT_SYNONYMS),
    "role": Words(get_args(Role)),
    "axis": Words(("major", "minor"), {"major": "strong", "minor": "weak"}),
}
_SUPPORTS = Words((*NAMED_SUPPORTS, *FREEDOMS), {"fixed": "fix", "pinned": "pin"})
_ENDS = Words(("i", "j", "both", "none"), {"both": "ij, ji", "none": "no, rigid, -"})
_LIST_SEPARATOR = re.compile(r"[\s,;+&/]+")

Reader = Callable[[Any], Any]


def frame_from_data(data: Any, numbers: Numbers | None = None) -> Frame:
    """Like `Frame.parse`, but in any letter case and with the usual synonyms. Faults raise a `PartError`."""
    if not isinstance(data, dict):
        raise PartError("a frame is one object, with keys such as format, nodes and members")
    try:
        spelt = _frame_reader(numbers or Numbers())(data)
    except PartError as error:
        raise PartError(f"{dotted(error.path)}: {error}", *error.path) from None
    except InputError as error:
        raise PartError(str(error)) from None
    _match_references(spelt)
    try:
        return Frame.model_validate(spelt)
    except ValidationError as error:
        first = error.errors()[0]
        cause = first.get("ctx", {}).get("error")
        raise PartError(explain(error, Frame), *getattr(cause, "path", first["loc"])) from None


def _frame_reader(numbers: Numbers) -> Reader:
    def number(value: Any) -> float:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise InputError(f"{quoted(value)} is not a number")
        return numbers.read(value) if isinstance(value, str) else value

    def point(value: Any) -> list[float]:
        if not isinstance(value, list | tuple) or len(value) not in (2, 3):
            raise InputError(f"give two or three coordinates, not {quoted(value)}")
        return _list(number)(value)

    length = _choice("length unit")
    names = dict.fromkeys(("i", "j", "section", "group"), _text)
    member = _record(**names, role=_choice("role"), axis=_choice("axis"), pinned=_ends, web=point, unbraced=number)
    load = _record(node=_text, member=_text, **dict.fromkeys(COMPONENTS, number))
    return _record(
        format=_format,
        **dict.fromkeys(("name", "description", "source"), _text),
        provenance=_choice("provenance"),
        units=_record(length=length, force=_choice("force unit"), stress=_choice("stress unit"), section=length),
        material=_record(E=number, Fy=number),
        sway=_choice("sway"),
        rigid_floors=lambda value: value if isinstance(value, bool) else _choice("rigid floors")(value) == "yes",
        unbraced=number,
        sections=_named("sections", _record(**dict.fromkeys(SHAPE_POWERS, number))),
        nodes=_named("nodes", point),
        supports=_named("supports", _support),
        members=_named("members", member),
        loads=_loads(load),
    )


def _at(key: str | int, read: Reader, value: Any) -> Any:
    try:
        return read(value)
    except InputError as error:
        raise PartError(str(error), key, *getattr(error, "path", ())) from None


def _entries(value: Any, spell: Callable[[str], str]) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"expected keys and values in braces, not {quoted(value)}")
    entries: dict[str, Any] = {}
    for typed, item in value.items():
        key = spell(typed)
        if key in entries:
            raise InputError(f"{quoted(key)} is given twice")
        entries[key] = item
    return entries


def _record(**readers: Reader) -> Reader:
    keys = Words(readers)

    def read(value: Any) -> dict[str, Any]:
        entries = _entries(value, lambda key: key if key in readers else keys.choose(key, "key"))
        # An empty value stands for the default, but a load that quietly became zero would be dangerous.
        given = {key: item for key, item in entries.items() if item not in (None, "") or key in COMPONENTS}
        return {key: _at(key, readers[key], item) for key, item in given.items()}

    return read


def _named(part: str, read_one: Reader) -> Reader:
    def read(value: Any) -> dict[str, Any]:
        entries = _entries(value, _name)
        check_count(part, len(entries))
        return {name: _at(name, read_one, item) for name, item in entries.items()}

    return read


def _list(read_one: Reader) -> Reader:
    def read(value: Any) -> list[Any]:
        if not isinstance(value, list | tuple):
            raise InputError(f"expected a list in square brackets, not {quoted(value)}")
        return [_at(index, read_one, item) for index, item in enumerate(value)]

    return read


def _loads(read_one: Reader) -> Reader:
    def read(value: Any) -> dict[str, Any]:
        entries = _entries(value, lambda kind: LOAD_KINDS.choose(kind, "load type"))
        check_count("loads", sum(len(loads) for loads in entries.values() if isinstance(loads, list)))
        return {kind: _at(kind, _list(read_one), loads) for kind, loads in entries.items()}

    return read


def _choice(noun: str) -> Reader:
    return lambda value: CHOICES[noun].choose(value, noun)


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"expected text, not {quoted(value)}")
    return str(value if isinstance(value, str) else Exact.of(value)).strip()


def _name(value: Any) -> str:
    name = _text(value)
    if not 0 < len(name) <= LONGEST_NAME:
        raise PartError(f"a name has 1 to {LONGEST_NAME} characters", name)
    return name


def _format(value: Any) -> str:
    if fold(_text(value)) != FORMAT:
        raise InputError(f"this version of frel reads '{FORMAT}', not {quoted(value)}")
    return FORMAT


def _words(value: Any, known: Words, noun: str) -> list[str]:
    if isinstance(value, str):
        value = [value] if known.find(value) else _LIST_SEPARATOR.split(value.strip(" ,;"))
    return [known.choose(word, noun) for word in (value if isinstance(value, list | tuple) else [value])]


def _support(value: Any) -> str | list[str]:
    held = _words(value, _SUPPORTS, "support")
    return held[0] if len(held) == 1 and held[0] in NAMED_SUPPORTS else held


def _ends(value: Any) -> list[str]:
    ends = _words(value, _ENDS, "pinned end")
    if "none" in ends and len(ends) > 1:
        raise InputError(f"{quoted(value)} contradicts itself")
    return [end for end in "ij" if end in ends or "both" in ends]


def _matcher(names: Iterable[str]) -> Callable[[str], str]:
    """Finds the one name that differs from a reference only in letter case. Others are left for the frame's checks."""
    alike: dict[str, list[str]] = {}
    for name in names:
        alike.setdefault(fold(name), []).append(name)
    only = {folded: names[0] for folded, names in alike.items() if len(names) == 1}
    return lambda reference: only.get(fold(reference), reference)


def _match_references(data: dict[str, Any]) -> None:
    node, member = _matcher(data.get("nodes", ())), _matcher(data.get("members", ()))
    section = _matcher(map(w_name, data.get("sections", ())))
    matchers: Mapping[str, Reader] = {"i": node, "j": node, "node": node, "member": member, "section": section}
    loads = (load for loads in data.get("loads", {}).values() for load in loads)
    for record in (*data.get("members", {}).values(), *loads):
        for key in record.keys() & matchers.keys():
            record[key] = matchers[key](record[key])
    supports: dict[str, Any] = {}
    for name, support in data.get("supports", {}).items():
        if node(name) in supports:
            raise PartError(f"node '{node(name)}' has two supports", "supports", name)
        supports[node(name)] = support
    if supports:
        data["supports"] = supports
