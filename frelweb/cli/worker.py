"""`frel worker`"""

from engine.parallel import available_cores
from frelweb.cli.options import WorkersOption
from frelweb.cli.site import site_database


def worker(workers: WorkersOption = None) -> None:
    """Run a cluster only, until Ctrl-C. With DATABASE_URL, it shares the work of that site."""
    with site_database():
        from frelweb import installation
        from frelweb.supervisor import Supervisor

        installation.set_up()
        installation.record_key(replace=False)
        installation.check_membership()
        workers = workers or available_cores()
        print(f"Taking runs with {workers} worker{'s' if workers > 1 else ''} (Ctrl-C stops).", flush=True)
        Supervisor(workers).run()
