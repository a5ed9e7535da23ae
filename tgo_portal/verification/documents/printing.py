"""Printing a statement or a verification report, from an opinion's facts or as a preview."""

from dataclasses import dataclass
from enum import StrEnum

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.core.formats import say
from tgo_portal.reports import fonts, phrases, summary
from tgo_portal.reports.documents import WORD
from tgo_portal.verification.models import Decision, Proposal, Submission

from . import facts
from .collecting import collect_facts
from .facts import BasicFacts, OpinionFacts

MOST_SITES_NAMED = 20


class OpinionDocumentKind(StrEnum):
    STATEMENT = "statement"
    REPORT = "report"


@dataclass(frozen=True)
class OpinionDocument:
    kind: OpinionDocumentKind
    submission: Submission
    facts: BasicFacts
    decision: Decision | None  # None for a preview
    is_proposed: bool = True

    @classmethod
    def of_opinion(cls, kind: OpinionDocumentKind, decision: Decision) -> "OpinionDocument":
        return cls(kind, decision.submission, facts.load(decision.statement or {}), decision)

    @classmethod
    def of_proposal(
        cls, kind: OpinionDocumentKind, proposal: Proposal, *, is_proposed: bool = True
    ) -> "OpinionDocument":
        """Make a preview. The proposal need not have been saved."""
        return cls(kind, proposal.submission, collect_facts(proposal), None, is_proposed)

    @property
    def exists(self) -> bool:
        """An opinion from before statements were numbered fixed too little for a report."""
        return self.kind == OpinionDocumentKind.STATEMENT or isinstance(self.facts, OpinionFacts)

    @property
    def mark(self) -> str:
        """What every page says of a document that cannot be relied on."""
        if self.decision is None:
            return _("Draft")
        return _("Opinion withdrawn") if self.decision.is_withdrawn else ""

    def file_name(self, language: str, extension: str) -> str:
        parts = [f"verification-{self.kind}", file_label(self.submission)]
        if self.mark:
            parts.append("withdrawn" if self.decision else "draft")
        return f"{'_'.join(parts)}_{language}.{extension}"

    def html(self, language: str) -> str:
        name = self.kind if isinstance(self.facts, OpinionFacts) else "unnumbered_statement"
        with translation.override(language):
            context = {
                "document": self,
                "facts": self.facts,
                "decision": self.decision,
                "submission": self.submission,
                "dossier": self.submission.outline,
                "methodologies": self._methodologies(),
                "table": summary.by_year(self.submission.outline),
                "most_sites": MOST_SITES_NAMED,
                "watermark": self.mark and fonts.outline(self.mark.upper()),
            }
            return render_to_string(f"verification/documents/{name}.html", context)

    def render(self, language: str, extension: str) -> bytes:
        # Imported on use: WeasyPrint takes a second to load, and a Word file does not need it.
        if extension == WORD:
            from tgo_portal.reports.word import to_docx  # noqa: PLC0415

            return to_docx(self.html(language), self._copy_notice(language))
        from tgo_portal.reports.pdf import to_pdf  # noqa: PLC0415

        return to_pdf(self.html(language))

    def _methodologies(self) -> list[str]:
        if isinstance(self.facts, OpinionFacts):
            return [say(name) for name in self.facts.methodologies]
        return list(dict.fromkeys(map(phrases.methodology, self.submission.dossier.activities)))

    def _copy_notice(self, language: str) -> str:
        if self.decision is None:
            return ""
        with translation.override(language):
            if self.kind == OpinionDocumentKind.REPORT:
                return _("An editable copy. The report's PDF is the record.")
            return _("An editable copy. The statement's PDF is the record.")


def file_label(submission: Submission) -> str:
    return f"p{submission.project.pk}_{submission.start}_{submission.end}_v{submission.version}"
