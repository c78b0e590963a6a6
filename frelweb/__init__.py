"""The Django project and the `frel` command."""
