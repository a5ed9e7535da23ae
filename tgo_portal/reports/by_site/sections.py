"""The sections of a report in which some sites are printed together."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.reports import activity_days, own_sections, phrases, sections, summary
from tgo_portal.reports.evidence_index import Exhibit
from tgo_portal.reports.parameters import ParameterTables
from tgo_portal.reports.sections import ReportSection

from . import equations, evidence, messages, monitoring, setup, tables
from .groups import NumberedSite, SiteGroup, by_methodology, listed, numbered


def applies_to(dossier: Dossier) -> bool:
    return any(group.is_tabled for group in by_methodology(numbered(dossier)))


def of_project(dossier: Dossier, exhibits: list[Exhibit]) -> Iterator[ReportSection]:
    sites = numbered(dossier)
    if dossier.provisional:
        gaps = SiteGroup(sites).shared(lambda site: phrases.faults(dossier, site.activity))
        yield ReportSection(_("What is missing"), "gaps", {"shared": gaps})
    yield from own_sections.opening(dossier)
    yield _summary(dossier, sites)
    for group in by_methodology(sites):
        if group.is_tabled:
            yield _part(group, exhibits)
        else:
            for site in group.sites:
                yield sections.part(dossier, site.activity, exhibits, site.label)
    if dossier.warnings:
        context = {"warnings": messages.warnings(dossier, sites)}
        yield ReportSection(_("Warnings and their explanations"), "by_site/warnings", context)
    if exhibits:
        index = evidence.index(dossier, sites, exhibits)
        yield ReportSection(_("Index of evidence"), "by_site/evidence", {"index": index})
    else:
        yield sections.evidence(exhibits)


def _summary(dossier: Dossier, sites: list[NumberedSite]) -> ReportSection:
    labels = [" · ".join(filter(None, [site.label, site.activity.site])) for site in sites]
    results = sections.results(dossier, _("Summary of the sites"))
    context = {"by_activity": None, "by_site": summary.by_activity(dossier, labels)}
    return ReportSection(results.title, "by_site/summary", results.context | context)


def _part(group: SiteGroup, exhibits: list[Exhibit]) -> ReportSection:
    methodology = phrases.methodology(group.sites[0].activity)
    title = _("%(methodology)s: %(count)s sites")
    return ReportSection(
        title % {"methodology": methodology, "count": len(group.sites)},
        sections=list(_of_group(group, exhibits)),
        activity=methodology,
    )


def _of_group(group: SiteGroup, exhibits: list[Exhibit]) -> Iterator[ReportSection]:
    is_entered = group.sites[0].activity.result.entered
    shown = equations.equations(group)
    yield _methodology(group)
    if is_entered:
        yield _monitored(group, exhibits, _("Entered figures"))
    else:
        yield _fixed(group)
        yield _monitored(group, exhibits, _("Monitored parameters"))
        yield ReportSection(_("Calculation"), "by_site/calculation", {"equations": shown})
    figures = tables.of_equations(group, [equation.quantity.name for equation in shown])
    yield ReportSection(_("Results by site"), "by_site/results", {"tables": figures})
    notices = list(messages.notices(group))
    if notices or not is_entered:
        context = {
            "rulings": setup.rulings(group),
            "notices": notices,
            "has_own_values": any(site.parameters.has_own_values() for site in group.sites),
            "overrides": setup.overrides(group),
        }
        title = _("Rulings, notices and overridden defaults")
        yield ReportSection(title, "by_site/remarks", context)


def _methodology(group: SiteGroup) -> ReportSection:
    first = group.sites[0].activity
    context = {
        "methodology": phrases.methodology(first),
        "title": first.result.title,
        "caveat": phrases.caveat(first.result),
        "sites": listed(group.numbers),
        "options": setup.options(group),
        "conditions": setup.conditions(group),
        "absent": setup.absent(group),
        "days": group.shared(lambda site: activity_days.sentences(site.activity)),
    }
    return ReportSection(_("Methodology and eligibility"), "by_site/methodology", context)


def _fixed(group: SiteGroup) -> ReportSection:
    context = {
        "caveat": phrases.caveat(group.sites[0].activity.result),
        "values": setup.values(group, ParameterTables.fixed),
        "rows": [row for site in group.sites for row in site.parameters.fixed()],
    }
    return ReportSection(_("Parameters not monitored"), "by_site/fixed", context)


def _monitored(group: SiteGroup, exhibits: list[Exhibit], title: str) -> ReportSection:
    context = {
        "is_entered": group.sites[0].activity.result.entered,
        "parameters": list(monitoring.parameters(group)),
        "tables": tables.of_inputs(group),
        "values": setup.values(group, ParameterTables.yearly),
        "rows": [row for site in group.sites for row in site.parameters.yearly()],
        "meters": list(monitoring.meters(group, exhibits)),
        "estimates": monitoring.estimates(group),
        "meter_errors": monitoring.meter_errors(group),
        "notes": monitoring.notes(group),
    }
    return ReportSection(title, "by_site/monitored", context)
