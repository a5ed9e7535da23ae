"""A one-year report, from the database to PDF/A, against WeasyPrint alone on the same HTML."""

from collections.abc import Iterator

from weasyprint import HTML

from tgo_portal.checks.service import checked_dossier
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.reports.pdf import OwnAssets
from tgo_portal.reports.report import render_html, render_pdf

from .activity_periods import open_activity_periods
from .databases import Sizes
from .measuring import Measurement, aim, in_turn, ratio, seconds


def run(sizes: Sizes) -> Iterator[Measurement]:
    sizes.large.use()
    period = open_activity_periods()[
        0
    ].period  # landfill gas, with its electricity as a second activity
    html = render_html(checked_dossier(period), "th")

    def report() -> None:
        render_pdf(checked_dossier(MonitoringPeriod.objects.get(pk=period.pk)), "th")

    def bare() -> None:
        HTML(string=html, url_fetcher=OwnAssets()).write_pdf()

    ours, theirs = in_turn(7, lambda: seconds(report), lambda: seconds(bare))
    yield ratio("A one-year report / bare WeasyPrint", ours, theirs, 1.2)
    yield aim("A one-year report", ours, 3)
