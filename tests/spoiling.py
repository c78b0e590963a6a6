"""Wrong values of every kind, and the words that no message about them may hold."""

import copy
import re

TEXTS = ("", " ", "-5", "0", "1e400", "9" * 400, "0.5", "nan", "abc", "1 2 x", "a\0b", "é" * 20_000, "[]", "%s{0}")
TEXTS += ("00000000-0000-0000-0000-000000000000",)
VALUES = (*TEXTS, None, True, -5, 0, 0.5, 1e308, 10**25, [], [[]], [None], [-1] * 60, {}, {"x": 1})

# Pydantic's, Django's and Click's phrases, and Python's names.
_NOT_PLAIN = re.compile(
    r"(?i:input should|(tuple|list|string|value|dictionary) should|field required|extra inputs|after validation)"
    r"|Value error|valid (integer|int|float|number|string|boolean|dictionary|tuple|list|choice|UUID|value)|Input tag"
    r"|Ensure this|available choices|Null characters|Constraint|matches the given|not in the range|Invalid value for"
    r"|ManagementForm|[Ee]xpecting|Traceback|[a-z]Error\b|NoneType|\b(None|True|False) is\b|not (None|True|False)\b"
    r"|<class|\btuple\b|\bdict\b|function-|\[key\]|\b[a-z_]{3,}\.\d+[.:]"
)


def not_plain(message):
    """The words around the first that a reader should not meet; None if there is none."""
    found = _NOT_PLAIN.search(message)
    return found and message[max(found.start() - 80, 0) : found.end() + 80]


def places(data, path=()):
    """The path to every value. Of a list, and of named records, only the first is entered."""
    keys = list(data) if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else []
    is_alike = isinstance(data, list) or path[-1:] in (("nodes",), ("members",), ("supports",))
    for key in keys[: 1 if is_alike else None]:
        yield (*path, key)
        yield from places(data[key], (*path, key))


def spoilt(data, random, ways):
    """Copies in which one value is wrong, is left out, or has its key misspelt."""
    for *outer, key in places(data):
        for way in random.sample([*VALUES, "left out", "misspelt"], min(ways, len(VALUES) + 2)):
            holder = changed = copy.deepcopy(data)
            for step in outer:
                holder = holder[step]
            value = holder.pop(key) if way in ("left out", "misspelt") else None
            if way == "misspelt" and isinstance(holder, dict):
                holder[f"{key}x"] = value
            elif way not in ("left out", "misspelt"):
                holder[key] = way
            yield changed
