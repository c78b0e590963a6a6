"""Text that both databases can hold."""

from typing import Any

from engine.errors import InputError
from studies.models.base import UNSTORABLE


def check_text(content: Any) -> None:
    """Refuses, anywhere in a JSON value, null characters (PostgreSQL cannot store them) and broken Unicode."""
    if isinstance(content, str):
        if found := UNSTORABLE.search(content):
            raise InputError(f"{content[:40]!a} holds the character {found[0]!a}, which is not text")
    elif isinstance(content, dict):
        check_text([*content, *content.values()])
    elif isinstance(content, list | tuple):
        for item in content:
            check_text(item)
