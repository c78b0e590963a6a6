"""People, teams, access and tokens."""
