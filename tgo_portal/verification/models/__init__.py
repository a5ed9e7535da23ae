"""The record of verification, what is derived from it, and submissions in preparation."""

from .opinions import IndependentReview, OpinionWithdrawal, Proposal
from .records import (
    PRESET_MATERIALITY,
    Certificate,
    ClaimKey,
    ClaimMatch,
    Decision,
    Engagement,
    Finding,
    Reply,
    Submission,
    Tick,
)
from .requests import SubmissionRequest
from .samples import SampleDraw, TickRecord
from .signed import Signed, WorkingPaper
from .site_visits import SiteVisit
from .sites import CitedFile, SiteProgress, SiteSummary

__all__ = [
    "PRESET_MATERIALITY",
    "Certificate",
    "CitedFile",
    "ClaimKey",
    "ClaimMatch",
    "Decision",
    "Engagement",
    "Finding",
    "IndependentReview",
    "OpinionWithdrawal",
    "Proposal",
    "Reply",
    "SampleDraw",
    "Signed",
    "SiteProgress",
    "SiteSummary",
    "SiteVisit",
    "Submission",
    "SubmissionRequest",
    "Tick",
    "TickRecord",
    "WorkingPaper",
]
