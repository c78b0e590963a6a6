"""OpenSeesPy as a second, independent solver."""
