"""The mail server, from the environment. docs/deployment.md lists the variables."""

import re
from collections.abc import Mapping
from email.utils import parseaddr
from typing import NamedTuple

from engine.errors import InputError
from engine.wording import suggestion

_VARIABLES = [f"FREL_MAIL_{name}" for name in ("HOST", "PORT", "SECURITY", "USER", "PASSWORD", "FROM")]
_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_NAME_OR_ADDRESS = r"\w[\w.-]*|[0-9a-fA-F]*(:[0-9a-fA-F]*){2,7}"


class MailServer(NamedTuple):
    """With no host, the site sends no mail."""

    host: str = ""
    port: int = 25
    security: str = "none"
    user: str = ""
    password: str = ""
    sender: str = ""


def mail_server(environment: Mapping[str, str]) -> MailServer:
    given = {name: value for name, value in environment.items() if name.startswith("FREL_MAIL_") and value}
    for name in given:
        if name not in _VARIABLES:
            raise InputError(f"there is no setting {name}{suggestion(name, _VARIABLES)}")
    if not given:
        return MailServer()
    host, port, security, user, password, sender = (given.get(name, "") for name in _VARIABLES)
    security = security.lower() or "starttls"
    if not host:
        raise InputError(f"{next(iter(given))} needs FREL_MAIL_HOST, the mail server's name")
    # The value is not repeated, since a URL in its place may hold a password.
    if not re.fullmatch(_NAME_OR_ADDRESS, host):
        raise InputError("FREL_MAIL_HOST is the mail server's name alone, such as smtp.example.org")
    if security not in _USUAL_PORTS:
        raise InputError(f"FREL_MAIL_SECURITY is starttls, tls or none, not '{security}'")
    if port and not (re.fullmatch(r"[0-9]{1,5}", port) and 0 < int(port) < 2**16):
        raise InputError(f"FREL_MAIL_PORT is a number from 1 to 65535, not '{port}'")
    if bool(user) != bool(password):
        raise InputError("FREL_MAIL_USER and FREL_MAIL_PASSWORD go together; set both or neither")
    if not (user + password).isascii():
        raise InputError("FREL_MAIL_USER and FREL_MAIL_PASSWORD can hold only ASCII characters")
    if not (sender.isprintable() and re.fullmatch(r"[^@\s]+@\w[\w.-]*", parseaddr(sender)[1])):
        raise InputError(f"FREL_MAIL_FROM must be the sender's address, such as frel@example.org, not '{sender}'")
    return MailServer(host, int(port or _USUAL_PORTS[security]), security, user, password, sender)
