"""Records the numbers: python -m benchmarks.kept_numbers.record

Only the engine of release 0.1.0 may, so run it in a checkout of commit 5d9797a, with this one on PYTHONPATH. It adds
the cases that the file lacks, and changes none that it has.
"""

import json
import sys

from benchmarks.kept_numbers.cases import CASES
from benchmarks.kept_numbers.ledger import RECORDED, RELEASE, recorded
from engine import __version__


def main() -> None:
    if __version__ != RELEASE:
        sys.exit(f"This is frel {__version__}; only {RELEASE} records. List a changed number as a correction.")
    known = recorded() if RECORDED.exists() else {}
    for name, case in CASES.items():
        if name not in known:
            print(name, flush=True)
            known[name] = {
                what: [float(f"{value:.9g}"), float(f"{tolerance:.2g}")] for what, (value, tolerance) in case().items()
            }
            lines = (f'"{each}": {json.dumps(known[each], ensure_ascii=False)}' for each in CASES if each in known)
            RECORDED.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
