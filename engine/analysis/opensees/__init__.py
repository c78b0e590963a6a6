"""OpenSeesPy as a second, independent solver. docs/theory/opensees.md says what it shares with the native ones."""
