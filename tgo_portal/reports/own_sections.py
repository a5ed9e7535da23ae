"""The report's sections that hold the developer's own content. An empty one is left out."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.report_content.records import Person

from .sections import ReportSection


def opening(dossier: Dossier) -> Iterator[ReportSection]:
    """Yield the sections that come before the figures."""
    if not dossier.front:
        return
    content = dossier.developer_content
    context = {"dossier": dossier, "content": content, "amendments": dossier.amendments}
    if content and (content.description or content.diagrams):
        yield ReportSection(_("Project description"), "content/description", context)
    yield ReportSection(_("How the project ran"), "operation", context)
    if content and (content.monitoring or content.team):
        yield ReportSection(_("How monitoring is organised"), "content/monitoring_system", context)


def closing(dossier: Dossier) -> Iterator[ReportSection]:
    """Yield the sections that end the report. A case file's, or one of 1.0.0, has none."""
    if not dossier.front or not (content := dossier.developer_content):
        return
    if content.other:
        yield ReportSection(_("Other information"), "content/other", {"content": content})
    if photos := content.photos:
        pairs = [photos[start : start + 2] for start in range(0, len(photos), 2)]
        yield ReportSection(_("Photos"), "content/photos", {"pairs": pairs})
    preparer = Person(role=_("Prepared by"), name=dossier.front.preparer)
    signatories = content.signatories or (preparer, Person(role=_("Approved by")))
    yield ReportSection(_("Signatures"), "content/signatures", {"signatories": signatories})
