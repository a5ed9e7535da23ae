"""The monitoring report. It is drawn from the dossier alone, so a frozen one never changes."""

from collections.abc import Callable, Iterator
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.formats import say

from . import evidence_index, fonts, own_sections, phrases, sections, summary
from .by_site import sections as by_site
from .evidence_index import Exhibit
from .sections import ReportSection

_ROOM_ON_COVER = 600  # characters of the developer's, at the usual size of type


def render_pdf(
    dossier: Dossier, language: str, on_page: Callable[[int], None] | None = None
) -> bytes:
    """Render the report, with the fingerprint as its file identifier for `verify` to find."""
    from .pdf import to_pdf  # noqa: PLC0415 (a Word file does not need WeasyPrint)

    return to_pdf(render_html(dossier, language), on_page, dossier.fingerprint)


def render_html(dossier: Dossier, language: str) -> str:
    with translation.override(language):
        make_sections = by_site.of_project if by_site.applies_to(dossier) else _by_activity
        context = page_context(dossier) | {
            "other_titles": set(dossier.title) - {say(dossier.title), ""},
            "crowded": _is_crowded(dossier),
            "figures": summary.key_figures(dossier),
            "methodologies": dict.fromkeys(map(phrases.methodology, dossier.activities)),
            "sections": [
                *make_sections(dossier, evidence_index.exhibits(dossier)),
                *own_sections.closing(dossier),
            ],
        }
        return render_to_string("reports/pdf/report.html", context)


def page_context(dossier: Dossier) -> dict[str, Any]:
    """Return what the running headers and the watermark need."""
    return {
        "dossier": dossier,
        "front": dossier.front,
        "title": say(dossier.title),
        "status": phrases.status(dossier),
        "watermark": None if dossier.version else fonts.outline(_("Draft").upper()),
    }


def _is_crowded(dossier: Dossier) -> bool:
    texts = [*dossier.title, *dossier.title]  # twice, for its larger type
    if front := dossier.front:
        texts += [front.developer, front.owner, front.location, front.coordinates]
        texts += [front.project_type, front.preparer, front.contact]
    return sum(map(len, texts)) > _ROOM_ON_COVER


def _by_activity(dossier: Dossier, exhibits: list[Exhibit]) -> Iterator[ReportSection]:
    activities = dossier.activities
    if dossier.provisional:
        yield sections.gaps(dossier, activities)
    yield from own_sections.opening(dossier)
    if len(activities) == 1:
        results = sections.results(dossier, _("Results"))
        yield from sections.of_activity(activities[0], exhibits, results)
    else:
        yield sections.results(dossier, _("Summary of the activities"))
        for activity in activities:
            yield sections.part(dossier, activity, exhibits, phrases.activity_name(activity))
    if dossier.warnings:
        yield sections.warnings(dossier.warnings, activities)
    yield sections.evidence(exhibits)
