"""Hashes that stand for secrets and for content."""

import hashlib
import json
from typing import Any


def digest(content: Any) -> str:
    """Of any JSON value. The order of keys counts. A fast hash suits secrets too, as long as they are random."""
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
