"""The names that a form template may hold. A template relies on them, so none is ever removed."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from tgo_portal.reports.models import TemplateKind

Meanings = dict[str, StrOrPromise]

_COMMON: Meanings = {
    "project.title": _("The project's title, in the document's language"),
    "project.title_th": _("The project's title in Thai"),
    "project.title_en": _("The project's title in English"),
    "project.registration": _("Registration number"),
    "project.developer": _("Project developer"),
    "project.owner": _("Project owner"),
    "project.location": _("Location"),
    "project.coordinates": _("Coordinates"),
    "project.type": _("Project type"),
    "project.track": _("Track"),
    "project.form": _("The project's form, such as single or bundled"),
    "project.size": _("Size"),
    "project.start": _("Project starting date"),
    "project.crediting_period": _("Crediting period"),
    "project.methodology": _("Each methodology's code and version"),
    "project.expected_per_year": _("The PDD's estimate for a year, in tCO₂e"),
    "document.preparer": _("Prepared by"),
    "document.contact": _("Contact"),
    "document.date": _("The document's date"),
    "document.revision": _("“Draft”, or the submission's number"),
    "total.baseline": _("Baseline emissions, in tCO₂e"),
    "total.project": _("Project emissions, in tCO₂e"),
    "total.leakage": _("Leakage emissions, in tCO₂e"),
    "total.reduction": _("Emission reduction, in tCO₂e"),
    "table.project": _("The cover's table of facts"),
    "table.yearly_results": _("Emissions and the reduction for each year"),
    "section.methodology": _("Methodology"),
    "section.fixed": _("The parameters that are not monitored"),
    "section.monitored": _("The parameters that are monitored"),
    "section.calculation": _("Each equation, with its numbers in"),
    "table.key_figures": _("The cover's totals"),
    "section.results": _("All the results, with their charts"),
    "section.evidence": _("Index of evidence"),
    "picture.logo": _("Logo"),
    "picture.diagrams": _("Process diagrams"),
}
_REPORT: Meanings = {
    "period.span": _("Monitoring period"),
    "period.start": _("The monitoring period's first day"),
    "period.end": _("The monitoring period's last day"),
    "document.fingerprint": _("A submitted version's fingerprint"),
    "document.copy_notice": _("For a submitted version, that its PDF is the record"),
    "total.credits": _("The period's credits, after any deficit"),
    "total.deficit_in": _("Deficit brought forward from the previous period"),
    "total.deficit_out": _("Deficit carried to the next period"),
    "total.expected": _("The PDD's estimate for this period, in tCO₂e"),
    "table.monthly_readings": _("Monthly readings"),
    "table.comparison": _("Comparison with the PDD's estimate"),
    "section.gaps": _("What is missing"),
    "section.description": _("Project description"),
    "section.monitoring_system": _("How monitoring is organised"),
    "table.team": _("Monitoring team"),
    "section.other": _("Other information"),
    "picture.photos": _("Photos"),
    "section.signatures": _("Signatures"),
    "section.operation": _("How the project ran"),
    "section.remarks": _("Rulings, notices and overridden defaults"),
    "section.warnings": _("Warnings and their explanations"),
}
_PDD: Meanings = {
    "section.activities": _("The project and its activities"),
    "section.boundary": _("Project boundary"),
    "section.double_counting": _("Double counting"),
    "section.additionality": _("Additionality"),
    "section.crediting_period": _("Crediting period"),
    "section.conditions": _("Conditions, and how the project meets them"),
    "section.sources": _("Emission sources"),
    "section.be": _("How baseline emissions are calculated"),
    "section.pe": _("How project emissions are calculated"),
    "section.le": _("How leakage is calculated"),
    "section.er": _("How the reduction is calculated"),
    "section.monitoring": _("How monitoring is organised"),
    "section.sites": _("Appendix: each site's own values"),
}
_GROUPS = ("project", "period", "document", "total", "table", "section", "picture")
LOGO = "picture.logo"


def meanings(kind: str) -> Meanings:
    """Return what each name stands for in this kind of document, in the order to list them."""
    known = _COMMON | (_PDD if kind == TemplateKind.PDD else _REPORT)
    return {name: known[name] for name in sorted(known, key=_group_number)}


def is_block(name: str) -> bool:
    """Whether it stands for whole paragraphs and tables, rather than for a part of a line."""
    return name.startswith(("table.", "section.", "picture.")) and name != LOGO


def written(name: str) -> str:
    return f"{{{{ {name} }}}}"


def _group_number(name: str) -> int:
    return _GROUPS.index(name.partition(".")[0])
