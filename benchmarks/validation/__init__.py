"""The tables of docs/validation.md. Each part yields (name, table), and the page has a place for each name."""
