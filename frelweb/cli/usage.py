"""Typer's complaints about a command line, with a wrong value in the words that the engine uses."""

import typer


def usage_fault(error: typer.TyperException) -> str:
    from pydantic import ValidationError

    from engine.problems import problems_in

    parameter = getattr(error, "param", None)
    if parameter and isinstance(error.__cause__, ValidationError):
        return f"{parameter.opts[0]}: {problems_in(error.__cause__.errors())[0].text}"
    return " ".join(error.format_message().split())
