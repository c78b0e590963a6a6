"""Lanes as wide as a row of a tile."""

from engine.analysis.fibres.kernels.lanes import makers

get, splat = makers(8)
