"""Starts the `frel serve` that stands beside this interpreter, and checks its templates, styles and data."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

FREL = Path(sys.executable).with_name("frel")
STARTUP_SECONDS = 120


def fetch(port: int, path: str) -> str:
    with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}{path}", timeout=30) as answer:
        return answer.read().decode()


def wait_for(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + STARTUP_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            fetch(port, "/healthz")
            return
        except OSError:
            time.sleep(0.3)
    sys.exit("frel serve did not start from the wheel")


def main() -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    home = {"FREL_HOME": str(Path.cwd() / "home"), "DATABASE_URL": ""}
    server = subprocess.Popen([FREL, "serve", "--port", str(port), "--workers", "1"], env=os.environ | home)
    try:
        wait_for(server, port)
        assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', fetch(port, "/"))
        assert assets and all(fetch(port, asset) for asset in assets)
        subprocess.run([FREL, "submit", "frame-01", "--methods", "DAM"], env=os.environ | home, check=True)
    finally:
        server.send_signal(signal.SIGINT)
        server.wait(60)
    print("The wheel serves its pages, styles and library outside the checkout.")


if __name__ == "__main__":
    main()
