"""The work on the cluster. A run is computed in slices, and its row holds all that is known about it."""
