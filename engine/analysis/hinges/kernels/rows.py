"""Lanes as wide as a row of a tile."""

from engine.analysis.native.kernels.lanes import makers

get, splat = makers(8)
