"""Lanes as wide as a row of a tile."""

from engine.analysis.fibres.kernels.lanes import makers
from engine.analysis.hinges.kernels.layout import TILE

get, splat = makers(TILE)
