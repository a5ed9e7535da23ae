"""The record of verification, what is derived from it, and submissions in preparation."""

from .claims import ClaimKey, ClaimMatch
from .engagements import (
    PRESET_MATERIALITY,
    BodyProfile,
    Declaration,
    Engagement,
    EngagementAnswer,
    Team,
)
from .misstatements import DraftFinding, Misstatement
from .opinions import IndependentReview, OpinionWithdrawal, Proposal
from .records import (
    Certificate,
    Decision,
    Finding,
    Reduction,
    Reply,
    Submission,
    Tick,
)
from .requests import SubmissionRequest
from .samples import SampleDraw, TickRecord
from .signed import Signed, WorkingPaper
from .site_visits import SiteVisit
from .sites import CitedFile, SiteProgress, SiteSummary
from .statements import SignedCopy, StatementNumber

__all__ = [
    "PRESET_MATERIALITY",
    "BodyProfile",
    "Certificate",
    "CitedFile",
    "ClaimKey",
    "ClaimMatch",
    "Decision",
    "Declaration",
    "DraftFinding",
    "Engagement",
    "EngagementAnswer",
    "Finding",
    "IndependentReview",
    "Misstatement",
    "OpinionWithdrawal",
    "Proposal",
    "Reduction",
    "Reply",
    "SampleDraw",
    "Signed",
    "SignedCopy",
    "SiteProgress",
    "SiteSummary",
    "SiteVisit",
    "StatementNumber",
    "Submission",
    "SubmissionRequest",
    "Team",
    "Tick",
    "TickRecord",
    "WorkingPaper",
]
