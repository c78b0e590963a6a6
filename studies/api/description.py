"""The OpenAPI description, with examples that succeed as they stand for the person who reads it."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import NinjaAPI
from ninja.responses import Response

from engine.frames.generator import RegularFrame, generate
from studies.accounts.access import teams_of
from studies.models import Role

_PORTAL = {
    "name": "Portal",
    "units": {"length": "m", "force": "kN", "stress": "MPa"},
    **{"storeys": 1, "storey_height": 4, "bay_widths": [7], "roof_dead": 12, "roof_live": 8, "roof_wind": 20},
}
_DESIGNED = {"frames": ["frame-01"], "methods": ["AIAM90"]}
_STUDIES: dict[str, dict[str, Any]] = {
    "Two methods and their β": _DESIGNED | {"methods": ["DAM", "AIAM90"], "precision": 0.05},
    "A design with a drift limit": _DESIGNED | {"drift_limit": 400, "model": None},
    "A calibration": _DESIGNED | {"inquiry": {"kind": "calibration", "target": 3.0}, "precision": 0.05},
    "The lightest design for a β": _DESIGNED | {"inquiry": {"kind": "lightest", "target": 3.0}, "precision": 0.05},
    "A sweep": _DESIGNED | {"inquiry": {"kind": "sweep", "quantity": "Fy", "values": [0.05, 0.1]}, "precision": 0.05},
    "The scatter of collapse": _DESIGNED | {"inquiry": {"kind": "stochastic", "samples": 500}},
    "A seismic check": {
        "frames": ["braced-05"],
        "methods": ["given"],
        "model": "mohammadhosseini",
        "inquiry": {"kind": "seismic"},
        "samples": 1000,
    },
}
_ERROR = {
    "description": "Any error. `detail` names the cause.",
    "content": {
        "application/json": {
            "schema": {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]},
            "example": {"detail": "samples: must be at least 100, not -5"},
        }
    },
}


def describe(request: HttpRequest, api: NinjaAPI) -> HttpResponse:
    description = api.get_openapi_schema()
    routes = {
        f"{verb} {path.removeprefix('/api/')}": route
        for path, verbs in description["paths"].items()
        for verb, route in verbs.items()
    }
    # Someone who can create work in several teams must name one.
    teams = list(teams_of(request.user, Role.EDITOR).order_by("created_at"))
    team = {"team": str(teams[0].pk)} if len(teams) > 1 else {}
    frame = {"A portal": generate(RegularFrame.parse(_PORTAL)).dump()}
    bodies = {
        "post frames": frame,
        "put frames/{frame_id}": frame,
        "post studies": {name: {"name": name} | team | body for name, body in _STUDIES.items()},
        "post studies/{study_id}/extend": {"Another method": _DESIGNED | {"methods": ["DDM85"]}},
    }
    for name, route in routes.items():
        route["responses"] = route["responses"] | {"default": _ERROR}
        if name in bodies:
            examples = {title: {"summary": title, "value": body} for title, body in bodies[name].items()}
            content = route["requestBody"]["content"]["application/json"] | {"examples": examples}
            route["requestBody"] = route["requestBody"] | {"content": {"application/json": content}}
        for parameter in route["parameters"]:
            if parameter["name"] in team:
                parameter["example"] = team[parameter["name"]]
    return Response(description)
