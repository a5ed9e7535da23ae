"""The sheets about what was verified, and on what terms."""

from collections.abc import Iterator
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.numbers import plain
from tgo_portal.audit.models import Entry
from tgo_portal.core import formats
from tgo_portal.verification.models import Engagement

from .papers import PeriodPapers, in_tonnes, lines, signature, signature_columns
from .workbook import MEDIUM, NARROW, WIDE, PaperRow, PaperTable

_Step = tuple[datetime, str, str, str]  # when, by whom, what, and its details


def cover(papers: PeriodPapers) -> PaperTable:
    submission, engagement = papers.submission, papers.engagement
    dossier, profile = submission.outline, engagement.profile
    rows: list[PaperRow] = [
        (_("Project"), formats.say(dossier.title)),
        (_("Project developer"), dossier.front.developer if dossier.front else ""),
        (_("Registration number"), dossier.front.registration if dossier.front else ""),
        (_("Monitoring period"), formats.span(submission)),
        (_("Monitoring report"), _("Submission %(number)s") % {"number": submission.version}),
        (_("Fingerprint"), submission.snapshot.sha256),
        (_("Verification body"), engagement.body.name),
        (
            _("Accreditation"),
            lines(profile.accreditation_number, profile.accreditor, profile.scope),
        ),
        (_("Materiality threshold"), f"{plain(engagement.materiality)}%"),
        (_("Exported by"), f"{papers.access.user} · {formats.moment(timezone.now())}"),
    ]
    if last := Entry.objects.filter(chain=engagement.papers_chain).order_by("number").last():
        rows.append((_("Last entry in the papers' audit log"), f"{last.number} · {last.hash}"))
    return PaperTable(_("Working papers"), {_("Item"): 34, _("Details"): 80}, rows)


def versions(papers: PeriodPapers) -> PaperTable:
    columns = {_("Version"): NARROW, _("Fingerprint"): 36, in_tonnes(_("Claimed")): MEDIUM}
    rows = (
        (one.version, one.snapshot.sha256, one.credits, one.reason, *signature(one))
        for one in papers.versions.values()
    )
    return PaperTable(_("Versions"), columns | {_("Reason"): WIDE} | signature_columns(), rows)


def engagement_steps(papers: PeriodPapers) -> PaperTable:
    steps = sorted(step for one in papers.engagements for step in _steps(one))
    rows = ((what, details, by, formats.moment(at)) for at, by, what, details in steps)
    columns = {_("Step"): 30, _("Details"): 80} | signature_columns()
    return PaperTable(_("Engagement"), columns, rows)


def _steps(engagement: Engagement) -> Iterator[_Step]:
    yield engagement.started_at, "", _("Invited on"), ""
    if answer := getattr(engagement, "answer", None):
        if answer.is_accepted:
            agreed = lines(_("Materiality threshold"), f"{plain(answer.materiality)}%")
            yield answer.at, answer.user_name, _("Engagement accepted"), agreed
        else:
            yield answer.at, answer.user_name, _("Declined"), answer.reason
    for team in engagement.teams.all():
        role = _("Lead verifier")
        names = lines(f"{team.lead_name} ({role})", *team.names[1:], team.reason)
        yield team.at, team.user_name, _("Verification team"), names
    for one in engagement.declarations.all():
        yield one.at, one.user_name, _("Impartiality declared"), lines(one.words, one.note)
    yield from _threshold_changes(engagement)
    if engagement.ended_at:
        yield engagement.ended_at, "", _("Ended on"), ""


def _threshold_changes(engagement: Engagement) -> Iterator[_Step]:
    changes = Entry.objects.filter(chain=engagement.project.chain, code="engagement.materiality")
    for entry in changes.filter(
        at__range=(engagement.started_at, engagement.ended_at or timezone.now())
    ):
        details = lines(f"{entry.data['materiality']}%", entry.data.get("reason", ""))
        yield entry.at, entry.user_name, _("Materiality threshold"), details
