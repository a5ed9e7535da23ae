"""The sheet of proposals, their reviews, and the decisions that followed."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.verification.models import Decision, Proposal, Submission
from tgo_portal.verification.opinions.proposals import proposals_of

from .papers import PeriodPapers, in_tonnes, lines, signature, signature_columns
from .workbook import MEDIUM, NARROW, PaperRow, PaperTable


def opinions(papers: PeriodPapers) -> PaperTable:
    rows = (
        (version.version, *row)
        for version in papers.versions.values()
        for row in _steps(papers, version)
    )
    columns = {_("Version"): NARROW, _("Step"): 30, in_tonnes(_("Verified")): MEDIUM}
    columns |= {_("Details"): 80, **signature_columns()}
    return PaperTable(_("Opinion and review"), columns, rows)


def _steps(papers: PeriodPapers, version: Submission) -> Iterator[PaperRow]:
    for proposal in proposals_of(version, papers.engagement):
        yield _proposal(proposal)
        if review := getattr(proposal, "review", None):
            step = _("Approved in review") if review.is_approved else _("Sent back in review")
            yield (step, None, review.comments, *signature(review))
    if version.is_decided:
        yield from _decision(version.decision)


def _proposal(proposal: Proposal) -> PaperRow:
    opinion = _("Positive opinion") if proposal.is_positive else _("Negative opinion")
    reasons = (f"{formats.say(one.concern)} — {one.reason}" for one in proposal.stated_reasons)
    details = lines(proposal.remarks, *_reduction(proposal), *reasons)
    step = _("Proposed: %(opinion)s") % {"opinion": opinion}
    return (step, int(proposal.credits), details, *signature(proposal))


def _reduction(proposal: Proposal) -> Iterator[str]:
    if proposal.reduction:
        for year, tonnes in proposal.reduction["years"].items():
            yield f"{formats.year(year)}: {tonnes:,} tCO₂e"
        yield proposal.reduction["reasons"]


def _decision(decision: Decision) -> Iterator[PaperRow]:
    credits = int(decision.credits) if decision.statement else None
    number = (decision.statement or {}).get("number", "")
    details = lines(number, decision.remarks)
    yield (decision.get_outcome_display(), credits, details, *signature(decision))
    if decision.is_withdrawn:
        withdrawal = decision.withdrawal
        yield (_("Opinion withdrawn"), None, withdrawal.reason, *signature(withdrawal))
