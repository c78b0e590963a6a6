"""Docstrings as the source gives them. Those of fields and constants are gone once a module is imported."""

import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

import griffe

# A public member whose docstring starts so serves frel's own modules, and is left out of the reference.
INTERNAL = "Internal:"


class Docstring(NamedTuple):
    """The parts of one in Google's style."""

    text: str
    arguments: dict[str, str]
    returns: str
    raises: dict[str, str]

    @classmethod
    def parse(cls, text: str | None) -> "Docstring":
        options = {"warnings": False, "returns_multiple_items": False, "returns_named_value": False}
        parts = {kind: [] for kind in ("text", "parameters", "returns", "raises")}
        for section in griffe.parse_google(griffe.Docstring(text or ""), **options):
            if section.kind.value not in parts:
                raise ValueError(f"the reference shows only Args, Returns and Raises, and this has more: {text}")
            parts[section.kind.value] += [section.value] if section.kind.value == "text" else section.value
        return cls(
            text="\n\n".join(parts["text"]),
            arguments={each.name: each.description for each in parts["parameters"]},
            # What comes before a colon is read as a type, though signatures give those here.
            returns=" ".join(": ".join(filter(None, (each.annotation, each.description))) for each in parts["returns"]),
            raises={str(each.annotation): each.description for each in parts["raises"]},
        )


def attributes_of(owner: type) -> dict[str, str]:
    """Each field or attribute that the class itself sets -> its docstring, which may be empty."""
    source = _source(owner.__module__).members.get(owner.__name__)
    members = source.members if source and not source.is_alias else {}
    return {
        name: member.docstring.value if member.docstring else ""
        for name, member in members.items()
        if member.is_attribute and "property" not in member.labels
    }


def constant_docstring(module: str, name: str) -> str:
    """Of a constant, wherever the module imports it from."""
    member = _source(module).members[name]
    if member.is_alias:
        return constant_docstring(*member.target_path.rsplit(".", 1))
    return member.docstring.value if member.docstring else ""


@cache
def _source(module: str) -> griffe.Module:
    path = Path(sys.modules[module].__file__)
    return griffe.visit(module, path, path.read_text(encoding="utf-8"))
