"""Reading and writing frames and section tables. openpyxl is slow to import, so workbooks load it on demand."""

import os
import secrets
import shutil
from pathlib import Path

from engine.errors import InputError
from engine.frames.formats.frame_data import frame_from_data
from engine.frames.formats.json_text import layout, parse_json
from engine.frames.formats.limits import MAX_FILE_BYTES
from engine.frames.formats.section_table import sections_csv, sections_from_rows
from engine.frames.formats.text import decode, naming, split_rows
from engine.frames.frame import Frame
from engine.frames.generator import RegularFrame, generate
from engine.frames.shapes import AnySection
from engine.frames.units import Units

__all__ = [
    "check_writable",
    "frame_json",
    "frame_workbook",
    "parse_frame",
    "parse_sections",
    "read_frame",
    "read_sections",
    "sections_csv",
    "template_workbook",
    "write_frame",
]

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_SPREADSHEETS = (".csv", ".tsv", ".xls", ".xlsm", ".xlsb", ".ods", ".numbers")
_FRAME_FORMATS = "a frame is a .json file or an .xlsx workbook"


def parse_frame(data: bytes, filename: str) -> Frame:
    """The frame in a JSON file or a workbook, told apart by their content."""
    with naming(filename):
        if _is_workbook(data):
            from engine.frames.formats.workbook_reader import frame_from_workbook

            return frame_from_workbook(data)
        if filename.lower().endswith((".xlsx", *_OTHER_SPREADSHEETS)) and b"{" not in data[:100]:
            raise InputError(f"{_FRAME_FORMATS}, and this is neither")
    content = parse_json(data, filename)
    with naming(filename):
        return frame_from_data(content)


def parse_sections(data: bytes, filename: str) -> tuple[AnySection, ...]:
    """The sections in delimited text or a workbook."""
    with naming(filename):
        if _is_workbook(data):
            from engine.frames.formats.workbook_reader import section_rows

            return sections_from_rows(section_rows(data), saved_at_once=False)
        return sections_from_rows(split_rows(decode(data)))


def _is_workbook(data: bytes) -> bool:
    if data.startswith(_COMPOUND_FILE):
        raise InputError("this is an old .xls workbook, or one with a password; save it as .xlsx without one")
    return data.startswith(_ZIP)


def frame_json(frame: Frame) -> str:
    data = frame.dump()
    return layout({key: data[key] for key in Frame.model_fields if key in data}) + "\n"


def frame_workbook(frame: Frame) -> bytes:
    from engine.frames.formats.workbook_writer import workbook_bytes

    return workbook_bytes(frame)


def template_workbook() -> bytes:
    """A workbook to type over: a small frame that has every load type."""
    example = RegularFrame(
        name="My frame",
        units=Units(length="ft", force="kip", stress="ksi", section="in"),
        storeys=2,
        storey_height=12,
        bay_widths=(24,),
        floor_dead=1.2,
        floor_live=0.8,
        roof_dead=0.9,
        roof_live=0.4,
        floor_wind=6,
        column_section="W10X49",
        beam_section="W16X57",
    )
    return frame_workbook(generate(example))


def read_frame(path: str | Path) -> Frame:
    """The frame in a file.

    Args:
        path: A JSON file or an .xlsx workbook.

    Raises:
        InputError: The file cannot be read, or is no valid frame. The message gives the key, or the sheet and row.
    """
    return parse_frame(read_bytes(path), str(path))


def read_sections(path: str | Path) -> tuple[AnySection, ...]:
    return parse_sections(read_bytes(path), str(path))


def read_bytes(path: str | Path) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {_reason(error)}") from None


def check_writable(path: str | Path) -> None:
    """Refuse a path that `write_frame` would, before long work is spent on its content."""
    try:
        target = Path(os.path.realpath(path))
        if Path(path).suffix.lower() in _OTHER_SPREADSHEETS:
            reason = _FRAME_FORMATS
        elif target.is_dir():
            reason = "it is a folder"
        elif not target.parent.is_dir():
            reason = f"there is no folder {Path(path).parent}"
        elif not os.access(path if Path(path).exists() else target.parent, os.W_OK):
            reason = "permission denied"
        else:
            return
    except OSError as error:
        reason = _reason(error)
    raise InputError(f"cannot write {path}: {reason}")


def write_frame(frame: Frame, path: str | Path) -> None:
    """Write a frame to a file. An earlier file is replaced whole or not at all.

    Args:
        frame: It is written in its own units.
        path: A name that ends in .xlsx gives a workbook, and any other JSON. Other spreadsheet formats are refused.

    Raises:
        InputError: The file cannot be written.
    """
    check_writable(path)
    path = Path(path)
    content = frame_workbook(frame) if path.suffix.lower() == ".xlsx" else frame_json(frame).encode()
    try:
        if path.exists() and not path.is_file():  # A pipe or a device must not be replaced.
            path.write_bytes(content)
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        raise InputError(f"cannot write {path}: {_reason(error)}") from None


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f".frel-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
