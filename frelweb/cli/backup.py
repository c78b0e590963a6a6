"""`frel backup` and `frel restore`"""

from pathlib import Path
from typing import Annotated

import typer

from frelweb.cli.site import site_database


def backup(file: Annotated[Path, typer.Argument(metavar="FILE", help="A new file, or a folder for one.")]) -> None:
    """Write the whole database to one file, also while the site runs."""
    with site_database():
        from django.utils import timezone

        from frelweb.backup import write_backup

        if file.is_dir():
            file /= f"frel-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
        write_backup(file)
    print(f"Wrote {file} ({file.stat().st_size / 1e6:,.1f} MB).")


def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file that `frel backup` wrote.")],
    replace: Annotated[bool, typer.Option("--replace", help="Replace what the database holds now.")] = False,
) -> None:
    """Load a backup, into SQLite or PostgreSQL. Unfinished runs go on from their checkpoints."""
    with site_database():
        from frelweb.backup import restore_backup

        kept = restore_backup(file, replace=replace)
    print(f"Restored {file}." + (f" What it replaced is kept in {kept}" if kept else ""))
