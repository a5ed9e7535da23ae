"""A site's annex: all that a report would say of it alone, drawn from the project's dossier."""

from collections.abc import Iterator

from django.template.loader import render_to_string
from django.utils import translation

from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier

from . import evidence_index, phrases, sections, summary
from .by_site.groups import NumberedSite
from .documents import copy_notice
from .pdf import to_pdf
from .report import page_context
from .sections import ReportSection
from .word import to_docx


def render_pdf(dossier: Dossier, site: NumberedSite, language: str) -> bytes:
    return to_pdf(render_html(dossier, site, language))


def render_word(dossier: Dossier, site: NumberedSite, language: str) -> bytes:
    return to_docx(render_html(dossier, site, language), copy_notice(dossier, language))


def render_html(dossier: Dossier, site: NumberedSite, language: str) -> str:
    with translation.override(language):
        table = summary.of_activity(site.activity)
        context = page_context(dossier) | {
            "site": site,
            "methodology": phrases.methodology(site.activity),
            "is_provisional": bool(dossier.faults[site.activity.id]),
            "figures": [
                (label, total)
                for (label, _symbol), total in zip(table.heads, table.total, strict=True)
            ],
            "sections": list(_sections(dossier, site.activity)),
        }
        return render_to_string("reports/pdf/annex.html", context)


def _sections(dossier: Dossier, activity: ActivityRecord) -> Iterator[ReportSection]:
    exhibits = evidence_index.exhibits_of(dossier, activity)
    if dossier.faults[activity.id]:
        yield sections.gaps(dossier, [activity])
    yield from sections.of_activity(activity, exhibits, sections.own_results(activity))
    if warnings := [one for one in dossier.warnings if one.activity_id == activity.id]:
        yield sections.warnings(warnings, [activity])
    yield sections.evidence(exhibits)
