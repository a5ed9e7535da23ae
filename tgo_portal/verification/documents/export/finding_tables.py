"""The sheets about findings and misstatements."""

from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from tgo_portal.core import formats
from tgo_portal.verification.findings import drafts_of
from tgo_portal.verification.misstatements.register import Register
from tgo_portal.verification.models import Finding, Misstatement, Reply

from .papers import PeriodPapers, in_tonnes, lines, signature, signature_columns
from .workbook import MEDIUM, NARROW, WIDE, PaperRow, PaperTable


def findings(papers: PeriodPapers) -> PaperTable:
    columns = {_("Finding"): NARROW, _("Step"): 16, pgettext("finding", "About"): 34}
    columns |= {_("Details"): WIDE, _("Due date"): 16, _("Attachment"): 34}
    return PaperTable(_("Findings"), columns | signature_columns(), _finding_rows(papers))


def _finding_rows(papers: PeriodPapers) -> Iterator[PaperRow]:
    for finding in papers.access.findings:
        about, due = formats.say(finding.about), _day(finding.due_on)
        yield (
            finding.name,
            _("Raised the finding"),
            about,
            finding.text,
            due,
            "",
            *signature(finding),
        )
        for number, reply in enumerate(finding.replies.all(), 1):
            file = _attachment(papers, finding, reply, number)
            due = _day(reply.due_on)
            yield (finding.name, _step(reply), "", reply.text, due, file, *signature(reply))
    for draft in drafts_of(papers.submission, papers.engagement).select_related("user"):
        about, due = formats.say(draft.about), _day(draft.due_on)
        yield (draft.kind, _("Draft"), about, draft.text, due, "", *signature(draft))


def _day(due_on: date | None) -> str:
    return formats.day(due_on) if due_on else ""


def _step(reply: Reply) -> str:
    steps: dict[str, str] = {
        Reply.Effect.CLOSED: pgettext("finding", "Closed"),
        Reply.Effect.WITHDRAWN: pgettext("finding", "Withdrawn"),
        Reply.Effect.REOPENED: _("Reopened"),
        Reply.Effect.DUE_DATE: _("Due date"),
    }
    return steps.get(reply.effect) or _("Reply by: %(role)s") % {"role": reply.get_role_display()}


def _attachment(papers: PeriodPapers, finding: Finding, reply: Reply, number: int) -> str:
    if not reply.sha256:
        return ""
    return papers.attach("findings", f"{finding.name}-{number}", reply.file_name, reply.sha256)


def misstatements(papers: PeriodPapers) -> Iterator[PaperTable]:
    register = Register(papers.submission, papers.engagement)
    columns = {_("No."): 6, _("Version"): NARROW, pgettext("finding", "About"): 34}
    columns |= {_("As submitted"): 16, _("Found"): 16, in_tonnes(_("Change in ER")): 14}
    columns |= {_("Note"): 36, _("Status"): 16}
    columns |= {in_tonnes(_("Corrected")): 14, in_tonnes(_("Uncorrected")): 14}
    rows = _register_rows(papers, register)
    yield PaperTable(_("Misstatements"), columns | signature_columns(), rows)
    columns = {_("Item"): WIDE, _("Count"): NARROW}
    columns |= {in_tonnes(_("Gross")): MEDIUM, in_tonnes(_("Net")): MEDIUM}
    yield PaperTable(_("Materiality"), columns, _sums(register))


def _register_rows(papers: PeriodPapers, register: Register) -> Iterator[PaperRow]:
    """Yield every row that was filed. Only the last of each number is counted."""
    counted: dict[Misstatement, PaperRow] = {
        entry.misstatement: (entry.state_label, entry.corrected, entry.uncorrected)
        for entry in register.entries
    }
    for row in register.history:
        status = pgettext("finding", "Withdrawn") if row.is_withdrawn else _("Replaced")
        amounts = ("", "") if row.is_stated else (row.submitted_amount, row.found_amount)
        yield (
            *(row.name, papers.version(row.found_in_id), formats.say(row.about), *amounts),
            *(row.effect, row.note, *counted.get(row, (status, None, None)), *signature(row)),
        )


def _sums(register: Register) -> Iterator[PaperRow]:
    sums = {_("Corrected"): register.corrected, _("Uncorrected"): register.uncorrected}
    for label, one in sums.items():
        yield label, one.count, one.gross, one.net
    verdict = _("They count as material.") if register.is_material else _("They are not material.")
    together = lines(_("Uncorrected, recalculated together"), register.problem, verdict)
    yield together, None, None, register.change
    yield _("Materiality threshold"), None, None, register.threshold
