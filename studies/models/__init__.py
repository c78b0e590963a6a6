"""The tables. `studies.store` turns their rows into engine values and back."""

from studies.models.accounts import ApiToken, LoginAttempt, Preference, SentForm, UnitSystem
from studies.models.cluster import Cluster, Installation
from studies.models.frames import Frame, FrameShape, Load, Member, Node
from studies.models.results import (
    FailureMode,
    ImportanceFactor,
    LoadCurve,
    MemberUtilisation,
    RequirementCheck,
    RunWarning,
    UnreadResult,
)
from studies.models.runs import GIVEN, WITHOUT_LOADING, ChosenSection, Kind, Note, Run, RunData, Verdict
from studies.models.sections import Section, SectionTable
from studies.models.statistics import Correlation, StatisticalModel, Variable
from studies.models.studies import ACTIVE, ShareLink, Status, Study, overall_status
from studies.models.teams import Invitation, Membership, Role, Team

__all__ = [
    "ACTIVE",
    "GIVEN",
    "WITHOUT_LOADING",
    "ApiToken",
    "ChosenSection",
    "Cluster",
    "Correlation",
    "FailureMode",
    "Frame",
    "FrameShape",
    "ImportanceFactor",
    "Installation",
    "Invitation",
    "Kind",
    "Load",
    "LoadCurve",
    "LoginAttempt",
    "Member",
    "MemberUtilisation",
    "Membership",
    "Node",
    "Note",
    "Preference",
    "RequirementCheck",
    "Role",
    "Run",
    "RunData",
    "RunWarning",
    "Section",
    "SectionTable",
    "SentForm",
    "ShareLink",
    "StatisticalModel",
    "Status",
    "Study",
    "Team",
    "UnitSystem",
    "UnreadResult",
    "Variable",
    "Verdict",
    "overall_status",
]
