"""How large a file may be. The limits on a frame itself are in `engine.frames.checks`."""

from engine.errors import InputError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 10 * MEGABYTE
MAX_NESTING = 32
MAX_JSON_VALUES = 1_000_000
MAX_ROWS = 60_000
MAX_COLUMNS = 100
MAX_SHEETS = 50
MAX_STYLES = 200_000
MAX_PARTS = 1_000
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_ELEMENTS = 2_000_000


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB")


def check_limit(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"there are more {things} than the limit of {limit:,}")
