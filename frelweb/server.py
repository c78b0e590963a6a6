"""The production web server."""

import ipaddress
import os
import socket
import threading
from typing import Any

import psutil
from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver
from waitress import create_server

from engine.errors import InputError

_THREADS = 8


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0] if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else str(error)
        raise InputError(f"cannot listen on {host}, port {port}: {reason}; choose another --host or --port") from None


def start_server(listener: socket.socket, host: str) -> str:
    """Serve on threads that end with the process, and return the site's address."""
    bound, port = listener.getsockname()[:2]
    everywhere = ipaddress.ip_address(bound).is_unspecified
    settings.ALLOWED_HOSTS += _own_names() if everywhere else [_bracketed(host)]
    proxy: dict[str, Any] = {}
    if settings.FREL_URL:
        proxy = {"trusted_proxy": settings.FREL_PROXY, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
    application = get_wsgi_application()
    # Import the views now, so that the first visitors do not wait for it.
    get_resolver().check()
    server = create_server(
        application,
        sockets=[listener],
        threads=_THREADS,
        ident="frel",
        connection_limit=400,
        # Up to here, frel itself answers and names its limit.
        max_request_body_size=10 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
        **proxy,
    )
    threading.Thread(target=server.run, name="waitress", daemon=True).start()
    return settings.FREL_URL or f"http://{'localhost' if everywhere else _bracketed(host)}:{port}"


def _own_names() -> list[str]:
    addresses = (
        _bracketed(address.address.partition("%")[0])
        for interface in psutil.net_if_addrs().values()
        for address in interface
        if address.family in (socket.AF_INET, socket.AF_INET6)
    )
    return [socket.gethostname(), socket.getfqdn(), "0.0.0.0", *addresses]


def _bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host
