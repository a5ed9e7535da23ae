"""All the work of submitting that writes nothing, and so needs no lock."""

from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError

from tgo_portal.calculation.actions import ReadySnapshot
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.checks.service import CheckResults, run_checks
from tgo_portal.core.inserting import ReadyRows
from tgo_portal.core.progress import OnSite, reporting, unreported
from tgo_portal.monitoring.models import MonitoringPeriod

from .double_claims.keys import keys_of
from .models import CitedFile, ClaimKey, SiteSummary
from .obstacles import obstacles_to_submitting
from .site_summaries import cited_files, summaries_of

# How often `prepare` reports on each site: calculated, checked, split, summed up and indexed.
STEPS_A_SITE = 5


@dataclass(frozen=True)
class PreparedVersion:
    """A version with all its rows, ready to be stored."""

    dossier: Dossier
    snapshot: ReadySnapshot
    site_rows: list[ReadyRows]
    claim_keys: ReadyRows


def next_version(period: MonitoringPeriod, checked: CheckResults) -> Dossier:
    """Return exactly the dossier that submitting now would freeze."""
    return replace(checked.dossier, version=period.snapshots.count() + 1)


def prepare(period: MonitoringPeriod, on_site: OnSite = unreported) -> PreparedVersion:
    """Calculate, check and freeze today's data, or refuse with what stands in the way."""
    checked = run_checks(period, on_site)
    refuse_unless_ready(period, len(checked.errors), len(checked.unexplained))
    dossier = next_version(period, checked)
    snapshot = ReadySnapshot(dossier, on_site)
    return PreparedVersion(
        dossier,
        snapshot,
        site_rows(dossier, on_site) if dossier.has_many_sites else [],
        ReadyRows(ClaimKey, "submission", keys_of(dossier, on_site)),
    )


def site_rows(dossier: Dossier, on_site: OnSite = unreported) -> list[ReadyRows]:
    return [
        ReadyRows(SiteSummary, "submission", reporting(summaries_of(dossier), on_site)),
        ReadyRows(CitedFile, "submission", cited_files(dossier)),
    ]


def refuse_unless_ready(period: MonitoringPeriod, errors: int, unexplained: int) -> None:
    if obstacles := list(obstacles_to_submitting(period, errors, unexplained)):
        raise ValidationError([obstacle.words for obstacle in obstacles], code="not_ready")
