"""`frel serve`"""

from typing import Annotated

import typer

from engine.parallel import available_cores
from frelweb.cli.site import site_database


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65_535, help="0 takes any free port.")] = 8000,
    workers: Annotated[
        int | None, typer.Option(min=0, max=256, help="0 leaves the work to `frel worker`.", show_default="one a core")
    ] = None,
) -> None:
    """Run the site and a cluster, until Ctrl-C."""
    with site_database():
        from django.conf import settings
        from django.urls import reverse

        from frelweb import installation, server
        from frelweb.supervisor import Supervisor
        from studies.accounts import people
        from studies.jobs.example import queue_example_once

        # First, so that a second start on the same port changes nothing.
        listener = server.listen(host, port)
        installation.set_up(upgrade=True)
        installation.record_key(replace=True)
        queue_example_once()
        token = people.new_setup_token() if people.needs_administrator() else None
        address = server.start_server(listener, host)
        lines = [f"frel is at {address}/ (Ctrl-C stops it). Its files are in {settings.FREL_HOME}"]
        if token:
            lines.append(f"Create the administrator, once, at {address}{reverse('setup', args=[token])}")
        print("\n".join(lines), flush=True)
        Supervisor(available_cores() if workers is None else workers).run()
