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
from .signed import Signed, WorkingPaper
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
    "Signed",
    "SiteProgress",
    "SiteSummary",
    "Submission",
    "SubmissionRequest",
    "Tick",
    "WorkingPaper",
]
