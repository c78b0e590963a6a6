"""The `frel` command. Each command imports what it needs when it runs, so that `--help` stays quick."""

import sys
from collections.abc import Callable
from typing import Annotated

import typer

from engine import __version__
from engine.errors import FrelError, InputError
from frelweb.cli import (
    analyze,
    backup,
    calibrate,
    design,
    lightest,
    reliability,
    reset_password,
    results,
    sample,
    seismic,
    serve,
    submit,
    sweep,
    worker,
)
from frelweb.cli.output import complain
from frelweb.cli.usage import usage_fault

command: Callable[..., None]
app = typer.Typer(
    help="Least-weight design and system reliability of steel frames.",
    add_completion=False,
    pretty_exceptions_enable=False,
)
for panel, command, flags in (
    ("Compute", analyze.analyze, analyze.Flags),
    ("Compute", design.design, design.Flags),
    ("Compute", reliability.reliability, reliability.Flags),
    ("Compute", sample.sample, sample.Flags),
    ("Compute", calibrate.calibrate, calibrate.Flags),
    ("Compute", lightest.lightest, lightest.Flags),
    ("Compute", sweep.sweep, sweep.Flags),
    ("Compute", seismic.seismic, seismic.Flags),
    ("Site", serve.serve, None),
    ("Site", worker.worker, None),
    ("Site", submit.submit, submit.Flags),
    ("Site", results.results, None),
    ("Site", backup.backup, None),
    ("Site", backup.restore, None),
    ("Site", reset_password.reset_password, None),
):
    app.command(cls=flags, rich_help_panel=panel)(command)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"frel {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    pass


def main() -> None:
    """Exit with 0 when done, 1 when there is no answer, and 2 for bad input."""
    try:
        sys.exit(app(sys.argv[1:] or ["--help"], prog_name="frel", standalone_mode=False) or 0)
    except typer.TyperException as error:
        complain(usage_fault(error))
        sys.exit(2)
    except FrelError as error:
        complain(str(error))
        sys.exit(2 if isinstance(error, InputError) else 1)
