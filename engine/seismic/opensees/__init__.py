"""The pushover in OpenSeesPy."""
