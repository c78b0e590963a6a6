"""Warnings about what an analysis of line elements cannot see. Importing this loads no solver."""
