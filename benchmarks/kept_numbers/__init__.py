"""The numbers of release 0.1.0 that later versions must keep, or else list as corrected."""
