"""What LibreOffice Calc really copied and saved. `make.py` has the cells as they were entered."""

import json
from pathlib import Path

FOLDER = Path(__file__).parent


def clipboard(name, language="de"):
    """Its `text` and its `html`."""
    return json.loads((FOLDER / f"clipboard-{language}.json").read_text(encoding="utf-8"))[name]
