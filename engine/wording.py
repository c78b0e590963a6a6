"""Small pieces of the sentences that results carry."""

import math
from collections.abc import Sequence


def listed(words: Sequence[str], most: int = 12, *, last: str = "and") -> str:
    """'a, b and c', with a count in place of those beyond `most`."""
    shown = [*words[:most], f"{len(words) - most:,} more"] if len(words) > most + 1 else list(words)
    return f" {last} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def figure(value: float) -> str:
    """At least three significant digits, and never an exponent."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}" if value else "0"
