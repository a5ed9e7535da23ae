"""Collecting the facts that a statement and a report print, as they stand now."""

from functools import partial

from django.utils.timezone import localdate

from methodologies.engine.numbers import plain
from methodologies.engine.text import Text
from tgo_portal.accounts.models import Role
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.formats import written_in_both
from tgo_portal.reports import phrases
from tgo_portal.verification.coverage import coverage_of
from tgo_portal.verification.findings import findings_for
from tgo_portal.verification.models import Engagement, Finding, Proposal
from tgo_portal.verification.ranking import InputGroup, Share

from .conclusion import conclusion_of
from .facts import AccreditationFacts, CoverageFacts, FindingFacts, MemberFacts, OpinionFacts
from .work_done import work_done

_CAVEAT_CODES = ("reconstructed_methodology", "reconstructed_tool", "unconfirmed_factor")


def collect_facts(proposal: Proposal) -> OpinionFacts:
    submission, engagement = proposal.submission, proposal.engagement
    coverage, answer = coverage_of(submission, engagement), getattr(engagement, "answer", None)
    return OpinionFacts(
        number="",
        conclusion=conclusion_of(proposal),
        work=work_done(submission, engagement),
        body=engagement.body.name,
        accreditation=_accreditation(engagement),
        accepted_on=answer and localdate(answer.at),
        team=_team(engagement),
        materiality=plain(engagement.materiality),
        methodologies=_methodologies(submission.dossier),
        caveats=_caveats(submission.dossier),
        readings=_coverage(coverage.readings),
        values=_coverage(coverage.values),
        findings=tuple(map(_finding, findings_for(submission.period))),
    )


def _accreditation(engagement: Engagement) -> AccreditationFacts:
    profile = engagement.profile
    return AccreditationFacts(
        number=profile.accreditation_number, accreditor=profile.accreditor, scope=profile.scope
    )


def _team(engagement: Engagement) -> tuple[MemberFacts, ...]:
    if (team := engagement.team) is None:
        return ()
    declared = {one.user_id: one for one in engagement.declarations.all()}
    return tuple(
        MemberFacts(
            name=name,
            is_lead=pk == team.lead_id,
            declared_on=localdate(declared[pk].at) if pk in declared else None,
            disclosure=declared[pk].note if pk in declared else "",
        )
        for pk, name in zip(team.user_ids, team.names, strict=True)
    )


def _methodologies(dossier: Dossier) -> tuple[Text, ...]:
    names = (written_in_both(partial(phrases.methodology, one)) for one in dossier.activities)
    return tuple(dict.fromkeys(names))


def _caveats(dossier: Dossier) -> tuple[Text, ...]:
    """List each caveat once, however many sites rest on it."""
    notices = [notice for activity in dossier.activities for notice in activity.result.notices]
    found = (notice.message for code in _CAVEAT_CODES for notice in notices if notice.code == code)
    return tuple(dict.fromkeys(found))


def _coverage(group: InputGroup | Share) -> CoverageFacts:
    return CoverageFacts(checked=group.checked, count=group.total, percent=group.percent)


def _finding(finding: Finding) -> FindingFacts:
    answers = [reply for reply in finding.replies.all() if reply.role == Role.DEVELOPER]
    closed_at, last = finding.closed_at, finding.last_reply
    return FindingFacts(
        name=finding.name,
        kind=finding.kind,
        about=finding.about,
        text=finding.text,
        raised_on=localdate(finding.at),
        due_on=finding.due,
        closed_on=localdate(closed_at) if closed_at else None,
        is_withdrawn=finding.is_withdrawn,
        answer=answers[-1].text if answers else "",
        closing=last.text if last and closed_at else "",
    )
