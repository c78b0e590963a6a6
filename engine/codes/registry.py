"""The design codes, by name."""

from engine.codes import aisc360
from engine.codes.code import DesignCode

CODES: dict[str, DesignCode] = {"aisc360": aisc360}
DEFAULT_CODE = CODES["aisc360"]
