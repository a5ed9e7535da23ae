"""The names that a form template may hold. A template relies on them, so none is ever removed."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from tgo_portal.reports.models import TemplateKind

LOGO, COPY_NOTICE = "picture.logo", "document.copy_notice"

_REPORT, _PDD = {TemplateKind.REPORT}, {TemplateKind.PDD}
_BOTH = _REPORT | _PDD
# Each name, the kinds of document that have it, and what it stands for.
_PLACEHOLDERS = (
    ("project.title", _BOTH, _("The project's title, in the document's language")),
    ("project.title_th", _BOTH, _("The project's title in Thai")),
    ("project.title_en", _BOTH, _("The project's title in English")),
    ("project.registration", _BOTH, _("Registration number")),
    ("project.developer", _BOTH, _("Project developer")),
    ("project.owner", _BOTH, _("Project owner")),
    ("project.location", _BOTH, _("Location")),
    ("project.coordinates", _BOTH, _("Coordinates")),
    ("project.type", _BOTH, _("Project type")),
    ("project.track", _BOTH, _("Track")),
    ("project.form", _BOTH, _("The project's form, such as single or bundled")),
    ("project.size", _BOTH, _("Size")),
    ("project.start", _BOTH, _("Project starting date")),
    ("project.crediting_period", _BOTH, _("Crediting period")),
    ("project.methodology", _BOTH, _("Each methodology's code and version")),
    ("project.expected_per_year", _BOTH, _("The PDD's estimate for a year, in tCO₂e")),
    ("period.span", _REPORT, _("Monitoring period")),
    ("period.start", _REPORT, _("The monitoring period's first day")),
    ("period.end", _REPORT, _("The monitoring period's last day")),
    ("document.preparer", _BOTH, _("Prepared by")),
    ("document.contact", _BOTH, _("Contact")),
    ("document.date", _BOTH, _("The document's date")),
    ("document.revision", _BOTH, _("“Draft”, or the submission's number")),
    ("document.fingerprint", _REPORT, _("A submitted version's fingerprint")),
    ("document.copy_notice", _REPORT, _("For a submitted version, that its PDF is the record")),
    ("total.baseline", _BOTH, _("Baseline emissions, in tCO₂e")),
    ("total.project", _BOTH, _("Project emissions, in tCO₂e")),
    ("total.leakage", _BOTH, _("Leakage emissions, in tCO₂e")),
    ("total.reduction", _BOTH, _("Emission reduction, in tCO₂e")),
    ("total.credits", _REPORT, _("The period's credits, after any deficit")),
    ("total.deficit_in", _REPORT, _("Deficit brought forward from the previous period")),
    ("total.deficit_out", _REPORT, _("Deficit carried to the next period")),
    ("total.expected", _REPORT, _("The PDD's estimate for this period, in tCO₂e")),
    ("table.project", _BOTH, _("The cover's table of facts")),
    ("table.yearly_results", _BOTH, _("Emissions and the reduction for each year")),
    ("table.key_figures", _BOTH, _("The cover's totals")),
    ("table.monthly_readings", _REPORT, _("Monthly readings")),
    ("table.comparison", _REPORT, _("Comparison with the PDD's estimate")),
    ("table.team", _REPORT, _("Monitoring team")),
    ("section.gaps", _REPORT, _("What is missing")),
    ("section.description", _REPORT, _("Project description")),
    ("section.activities", _PDD, _("The project and its activities")),
    ("section.boundary", _PDD, _("Project boundary")),
    ("section.double_counting", _PDD, _("Double counting")),
    ("section.additionality", _PDD, _("Additionality")),
    ("section.crediting_period", _PDD, _("Crediting period")),
    ("section.operation", _REPORT, _("How the project ran")),
    ("section.monitoring_system", _REPORT, _("How monitoring is organised")),
    ("section.methodology", _BOTH, _("Methodology")),
    ("section.conditions", _PDD, _("Conditions, and how the project meets them")),
    ("section.sources", _PDD, _("Emission sources")),
    ("section.monitoring", _PDD, _("How monitoring is organised")),
    ("section.fixed", _BOTH, _("The parameters that are not monitored")),
    ("section.monitored", _BOTH, _("The parameters that are monitored")),
    ("section.calculation", _BOTH, _("Each equation, with its numbers in")),
    ("section.be", _PDD, _("How baseline emissions are calculated")),
    ("section.pe", _PDD, _("How project emissions are calculated")),
    ("section.le", _PDD, _("How leakage is calculated")),
    ("section.er", _PDD, _("How the reduction is calculated")),
    ("section.results", _BOTH, _("All the results, with their charts")),
    ("section.remarks", _REPORT, _("Rulings, notices and overridden defaults")),
    ("section.warnings", _REPORT, _("Warnings and their explanations")),
    ("section.evidence", _BOTH, _("Index of evidence")),
    ("section.sites", _PDD, _("Appendix: each site's own values")),
    ("section.other", _REPORT, _("Other information")),
    ("section.signatures", _REPORT, _("Signatures")),
    ("picture.logo", _BOTH, _("Logo")),
    ("picture.diagrams", _BOTH, _("Process diagrams")),
    ("picture.photos", _REPORT, _("Photos")),
)


def meanings(kind: str) -> dict[str, StrOrPromise]:
    """Return what each name stands for in this kind of document, in the order to list them."""
    return {name: meaning for name, kinds, meaning in _PLACEHOLDERS if kind in kinds}


def is_block(name: str) -> bool:
    """Whether it stands for whole paragraphs and tables, rather than for a part of a line."""
    return name.startswith(("table.", "section.", "picture.")) and name != LOGO


def written(name: str) -> str:
    return f"{{{{ {name} }}}}"
