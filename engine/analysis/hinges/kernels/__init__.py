"""The compiled part of the hinge solver."""
