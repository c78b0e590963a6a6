"""The stable Python names. Their one list is the table in docs/reference/README.md."""

import re
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "docs" / "reference"


def stable_names() -> dict[str, list[str]]:
    """Module -> the names to import from it."""
    rows = re.findall(r"^\| `(engine[\w.]*)` \|(.*)\|$", (FOLDER / "README.md").read_text(encoding="utf-8"), re.M)
    return {module: re.findall(r"`(\w+)`", names) for module, names in rows}
