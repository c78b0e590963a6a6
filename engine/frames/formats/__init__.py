"""Files as people save and type them: JSON, delimited text and workbooks."""

from engine.frames.formats.json_text import parse_json

__all__ = ["parse_json"]
