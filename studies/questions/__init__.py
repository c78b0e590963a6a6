"""A folder for each question of the engine's registry: what the site stores and shows of it."""
