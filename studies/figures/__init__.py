"""Charts, tables and drawings, made from plain values: nothing here reads the database."""
