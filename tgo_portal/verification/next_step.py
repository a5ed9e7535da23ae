"""What a verifier does next with a version, for the line above its tabs."""

from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from tgo_portal.monitoring.models import Status

from .access import SubmissionAccess
from .findings import drafts_of
from .misstatements.register import misstatements_of
from .models import Engagement
from .opinions.concerns import has_little_coverage
from .opinions.proposals import ProposalStatus
from .opinions.work import VerificationWork


class VerifierStep(NamedTuple):
    text: str
    action: str = ""  # none while somebody else has to act
    url: str = ""
    is_post: bool = False


def next_step(access: SubmissionAccess) -> VerifierStep | None:
    if access.engagement is None:
        return None
    if access.until:
        return VerifierStep(_("Your body's engagement has ended. You see what it reviewed."))
    if access.submission.is_decided:
        return _after_the_decision(access)
    return _before_the_decision(access, VerificationWork(access.submission, access.engagement))


def _before_the_decision(access: SubmissionAccess, work: VerificationWork) -> VerifierStep:
    status = ProposalStatus(work)
    if access.is_in_review and (step := _of_the_proposal(access, status)):
        return step
    if not access.may_work:
        return _before_working(access, work.engagement)
    if access.may_start:
        text = _("Once you start, the developer can no longer withdraw this version.")
        return VerifierStep(text, _("Start the review"), _url(access, "start"), is_post=True)
    return _of_the_sample(access, work) or _of_findings(access, work) or _to_decide(access, status)


def _url(access: SubmissionAccess, route: str, *more: int) -> str:
    return reverse(f"verification:{route}", args=[access.submission.pk, *more])


def _after_the_decision(access: SubmissionAccess) -> VerifierStep | None:
    decision = access.submission.decision
    if decision.statement is None or decision.is_withdrawn:
        return _while_returned(access)
    text, action = _("The opinion has been given."), _("Download the statement and the report")
    return VerifierStep(text, action, _url(access, "decision"))


def _while_returned(access: SubmissionAccess) -> VerifierStep | None:
    if access.later_version or access.submission.period.status != Status.RETURNED:
        return None
    return VerifierStep(_("The developer has the period. You will be told of its next version."))


def _before_working(access: SubmissionAccess, engagement: Engagement) -> VerifierStep:
    url = engagement.get_absolute_url()
    if engagement.awaits_declaration_of(access.user):
        text = _("You are on the team, and have not yet declared your impartiality.")
        return VerifierStep(text, _("Declare impartiality"), url)
    return VerifierStep(_("You are not on the team, so you can read but not work."))


def _of_the_proposal(access: SubmissionAccess, status: ProposalStatus) -> VerifierStep | None:
    url = _url(access, "decision")
    if not status.awaits_review:
        return None
    if access.user in status.reviewers:
        return VerifierStep(_("The team has proposed an opinion."), _("Review it"), url)
    return VerifierStep(_("The proposed opinion awaits its independent review."))


def _of_the_sample(access: SubmissionAccess, work: VerificationWork) -> VerifierStep | None:
    sample = work.sample
    if not sample and sample.of_last_version:
        text = _("Keep the last version's sample, and check only what has changed.")
        return VerifierStep(text, _("Carry the sample over"), _url(access, "sample"))
    if (number := sample.next_number()) is None:
        return None
    text = _("%(done)s of the sample's %(total)s items are checked.")
    url = _url(access, "sample_item", number)
    return VerifierStep(
        text % {"done": sample.done, "total": sample.total}, _("Continue the sample"), url
    )


def _of_findings(access: SubmissionAccess, work: VerificationWork) -> VerifierStep | None:
    if count := drafts_of(work.submission, work.engagement).count():
        text = ngettext(
            "%(count)s finding is still a draft.", "%(count)s findings are still drafts.", count
        )
        return VerifierStep(
            text % {"count": count}, _("Send the findings"), _url(access, "findings")
        )
    blocking = [finding for finding in access.findings if finding.blocks]
    if answered := next((finding for finding in blocking if finding.is_answered), None):
        text = _("The developer has replied to %(finding)s.") % {"finding": answered.name}
        return VerifierStep(text, _("Read the reply"), answered.get_absolute_url())
    if not blocking:
        return None
    text = _(
        "The developer has not yet replied to %(findings)s. "
        "Figures can change only if you return the period."
    )
    names = ", ".join(finding.name for finding in blocking)
    return VerifierStep(text % {"findings": names}, _("Decide"), _url(access, "decision"))


def _to_decide(access: SubmissionAccess, status: ProposalStatus) -> VerifierStep:
    work, url = status.work, _url(access, "decision")
    if status.is_sent_back:
        return VerifierStep(_("The reviewer has sent the opinion back."), _("Propose again"), url)
    if status.changes:
        text = _("The work has changed since the opinion was proposed.")
        return VerifierStep(text, _("Propose again"), url)
    if not work.sample and has_little_coverage(work):
        text = _("A sample weighted by tonnes shows which figures to check.")
        return VerifierStep(text, _("Draw a sample"), _url(access, "sample"))
    if names := _misstatements_not_raised(access, work):
        text = _("The developer has not been asked to correct %(names)s. You can also decide now.")
        url = _url(access, "findings") + "#misstatements"
        return VerifierStep(text % {"names": ", ".join(names)}, _("Draft the CARs"), url)
    action = _("Propose the opinion") if status.needs_review else _("Give the opinion")
    return VerifierStep(_("No finding stands in the way of an opinion."), action, url)


def _misstatements_not_raised(access: SubmissionAccess, work: VerificationWork) -> list[str]:
    """Name those found in this version that no CAR is about. This recalculates nothing."""
    rows = misstatements_of(work.submission, work.engagement)
    found_here = [row for row in rows if row.found_in_id == work.submission.pk]
    return [row.name for row in found_here if not any(map(row.is_subject_of, access.findings))]
