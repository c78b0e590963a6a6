"""Lanes as wide as a row of a tile."""

from engine.analysis.hinges.kernels.layout import TILE
from engine.analysis.lanes import makers

get, splat = makers(TILE)
