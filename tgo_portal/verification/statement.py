"""The verification statement: fixed when the opinion is given, and printed on demand."""

from datetime import date
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from methodologies.engine.numbers import plain
from methodologies.engine.text import Text
from tgo_portal.accounts.models import Role
from tgo_portal.reports import phrases, summary

from .coverage import coverage_of
from .findings import findings_for
from .models import Decision, Engagement, Finding, Reply, Submission
from .ranking import InputGroup, Share


def draw_up(submission: Submission, engagement: Engagement) -> dict[str, Any]:
    """Collect, for storing, the statement's facts that could change after the opinion."""
    coverage = coverage_of(submission, engagement)
    return {
        "body": engagement.body.name,
        "materiality": plain(engagement.materiality),
        "readings": _coverage(coverage.readings),
        "values": _coverage(coverage.values),
        "findings": [_finding(finding) for finding in findings_for(submission.period)],
    }


def render_html(decision: Decision, language: str) -> str:
    submission, said = decision.submission, decision.statement
    dossier = submission.dossier
    with translation.override(language):
        context = {
            "decision": decision,
            "submission": submission,
            "dossier": dossier,
            "said": said,
            "findings": [_for_printing(finding) for finding in said["findings"]],
            "methodologies": dict.fromkeys(map(phrases.methodology, dossier.activities)),
            "table": summary.by_year(dossier),
        }
        return render_to_string("verification/statement.html", context)


def render_pdf(decision: Decision, language: str) -> bytes:
    from tgo_portal.reports.pdf import to_pdf  # noqa: PLC0415 - WeasyPrint is slow to load

    return to_pdf(render_html(decision, language))


def render_word(decision: Decision, language: str) -> bytes:
    from tgo_portal.reports.word import to_docx  # noqa: PLC0415

    with translation.override(language):
        notice = _("An editable copy. The statement's PDF is the record.")
    return to_docx(render_html(decision, language), notice)


def _coverage(group: InputGroup | Share) -> dict[str, int]:
    return {"checked": group.checked, "count": group.total, "percent": group.percent}


def _finding(finding: Finding) -> dict[str, Any]:
    replies, closed_at = list(finding.replies.all()), finding.closed_at
    return {
        "name": finding.name,
        "kind": finding.kind,
        "about": list(finding.about),
        "text": finding.text,
        "raised_on": timezone.localdate(finding.at).isoformat(),
        "closed_on": closed_at and timezone.localdate(closed_at).isoformat(),
        "answer": _last([reply for reply in replies if reply.role == Role.DEVELOPER]),
        "closing": _last(replies) if closed_at else "",
    }


def _last(replies: list[Reply]) -> str:
    return replies[-1].text if replies else ""


def _for_printing(finding: dict[str, Any]) -> dict[str, Any]:
    days = {k: finding[k] and date.fromisoformat(finding[k]) for k in ("raised_on", "closed_on")}
    label = Finding.Kind(finding["kind"]).label
    return finding | days | {"about": Text(*finding["about"]), "label": label}
