"""The submitted versions whose figures today's rules would correct or refuse."""

from functools import lru_cache

from methodologies.engine.revisions import CURRENT_RULES
from tgo_portal.calculation.dossier.corrections import corrections_to
from tgo_portal.calculation.models import Snapshot
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.projects.models import Project

from .access import listed
from .models import Submission


def would_be_corrected(submission: Submission) -> bool:
    return submission.rules < CURRENT_RULES and _would_be_corrected(submission.snapshot.sha256)


def corrected_periods(project: Project) -> list[MonitoringPeriod]:
    """List the periods that still claim such figures, oldest first."""
    claiming = Submission.objects.filter(period__project=project).exclude(
        period__status__in=[*OPEN, Status.REJECTED]
    )
    latest = {period: rest for period, *rest in claiming.values_list("period", "pk", "rules")}
    if not (earlier_rules := [pk for pk, rules in latest.values() if rules < CURRENT_RULES]):
        return []
    found = listed(Submission.objects.filter(pk__in=earlier_rules)).order_by("period__start")
    return [submission.period for submission in found if would_be_corrected(submission)]


@lru_cache(maxsize=4096)  # neither a snapshot nor the rules can change while the process runs
def _would_be_corrected(sha256: str) -> bool:
    found = corrections_to(Snapshot.objects.filter(sha256=sha256).latest("pk").dossier)
    return found is not None and any(one.is_refused or one.moves for one in found.activities)
