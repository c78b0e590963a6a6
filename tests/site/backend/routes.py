"""Who may use each route. A route that is missing here fails test_routes.py.

Each entry is `route names: the kind of object in its address`. API routes are named `METHOD path`.
"""

_STUDY_PAGES = "study study-live study-results study-export"
_RUN_PAGES = "run run-live run-export"


def _shared(names: str) -> str:
    return " ".join(f"shared-{name}" for name in names.split())


def _admin(table: str, *more: str) -> str:
    views = ("changelist", "add", "history", "delete", "change", "unnamed", *more)
    return " ".join(f"admin:{table}_{view}" for view in views)


ROUTES = {
    "anyone": {
        "health login units help password_reset password_reset_confirm": None,
        "invitation": "invitation",
        _shared(_STUDY_PAGES): "study",
        _shared(_RUN_PAGES): "run",
    },
    "any user": {
        "home runs runs-export compare study-new study-estimate status teams tokens password_change": None,
        "account": None,
        "frames frame-generate frame-editor frame-import frame-template": None,
        "frame-preview frame-paste frame-mend frame-convert": None,
        "sections section-import api:openapi-view api:openapi-json": None,
        "GET:frames POST:frames GET:studies POST:studies GET:teams GET:models GET:section-tables": None,
        "GET:models/<id>": "model",
    },
    "viewer": {
        f"{_STUDY_PAGES} GET:studies/<id> GET:studies/<id>/results": "study",
        f"{_RUN_PAGES} GET:runs/<id>": "run",
        "frame frame-thumbnail frame-export frame-copy GET:frames/<id>": "frame",
        "section-table section-export": "table",
        "team team-leave": "team",
    },
    "editor": {
        "study-extend study-control study-rename study-share study-delete study-note DELETE:studies/<id>": "study",
        " ".join(f"POST:studies/<id>/{verb}" for verb in ("extend", "cancel", "resume", "retry", "recompute")): "study",
        "POST:studies/<id>/compute-again": "study",
        "run-control run-note POST:runs/<id>/compute-again": "run",
        "frame-edit frame-delete PUT:frames/<id> DELETE:frames/<id>": "frame",
        "section-delete": "table",
        "team-revoke-link": "team",
    },
    "owner": {
        "team-rename team-delete team-invite": "team",
        "member": "membership",
        "invitation-withdraw": "invitation",
        # The note and the token are the owner's own.
        "note-delete": "note",
        "token-revoke": "token",
    },
    "statistician": {
        "admin:index admin:app_list admin:password_change admin:password_change_done admin:jsi18n": None,
        "admin-login admin:login": None,
        _admin("studies_statisticalmodel", "density", "effect", "clone", "revert"): "model",
    },
    "administrator": {
        _admin("auth_user", "password_change", "reset_link"): "user",
        _admin("auth_group"): "group",
        _admin("studies_team"): "team",
    },
    "nobody": {
        # Parts of Django's admin and of django-ninja that lead nowhere here.
        "admin:autocomplete admin:view_on_site admin:unnamed api:api-root": None,
        # These end at the login page, for everyone.
        "logout admin-logout admin:logout": None,
        # There is an administrator already.
        "setup": "setup",
    },
}
