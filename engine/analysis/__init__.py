"""Structural analysis: two solvers behind one interface."""
