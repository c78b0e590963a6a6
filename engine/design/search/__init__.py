"""The least-weight search, in steps that each end at a point it can be resumed from."""
