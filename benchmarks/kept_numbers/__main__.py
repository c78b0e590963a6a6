"""Checks every kept number: python -m benchmarks.kept_numbers [WORD ...]

With words, only the cases whose names hold them all, such as `collapse hinge`. Exits with 1 if a number has moved,
and then prints the lines that corrected.toml would need, for when the move is meant.
"""

import argparse
import sys

from benchmarks.kept_numbers.ledger import expected, moves
from benchmarks.tables import print_head, print_row


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*")
    words = parser.parse_args().words
    cases = {name: numbers for name, numbers in expected().items() if all(word in name for word in words)}
    if not cases:
        parser.error(f"no case has {' and '.join(words)} in its name")
    print_head("Numbers that have moved", "case", "number", "kept", "now", "change")
    moved, lines = 0, []
    for name, numbers in cases.items():
        try:
            found = moves(name, numbers)
        except Exception as error:
            moved += len(numbers)
            print_row(name, "all", "", f"{type(error).__name__}: {error}", "")
            continue
        moved += len(found)
        for what, (kept, tolerance), now in found:
            change = "" if now is None or not kept else f"{now / kept - 1:+.2%}"
            print_row(name, what, f"{kept:.7g} ± {tolerance:g}", "none" if now is None else f"{now:.7g}", change)
        if values := ", ".join(f'"{what}" = {now:.7g}' for what, _, now in found if now is not None):
            lines.append(f'"{name}" = {{ {values} }}')
    if lines:
        print("", *lines, sep="\n")
    print(f"\n{moved} of {sum(map(len, cases.values()))} numbers have moved, in {len(cases)} cases checked.")
    return int(moved > 0)


if __name__ == "__main__":
    sys.exit(main())
