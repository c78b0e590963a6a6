"""Small pieces of the sentences that results and errors carry."""

import difflib
import json
import math
from collections.abc import Sequence
from typing import Any


def listed(words: Sequence[str], most: int = 12, *, last: str = "and") -> str:
    """'a, b and c', with a count in place of those beyond `most`."""
    shown = [*words[:most], f"{len(words) - most:,} more"] if len(words) > most + 1 else list(words)
    return f" {last} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def figure(value: float) -> str:
    """At least three significant digits, and never an exponent."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}" if value else "0"


def quoted(value: object) -> str:
    """A user's value, short enough for a message. What is not text is spelt as in JSON."""
    if isinstance(value, str):
        text = repr(value)
    else:
        try:
            text = json.dumps(value, default=str).removesuffix(".0" if isinstance(value, float) else "")
        except (TypeError, ValueError):
            text = "this value"
    return text if len(text) <= 60 else f"{text[:57]}..."


def suggestion(word: str, choices: Any) -> str:
    """A 'did you mean' tail for a message, or nothing."""
    by_lower = {str(choice).lower(): choice for choice in choices}
    close = difflib.get_close_matches(word.lower()[:100], by_lower, n=1)
    return f" (did you mean '{by_lower[close[0]]}'?)" if close else ""
