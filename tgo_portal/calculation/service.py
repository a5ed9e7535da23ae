"""Getting a period's dossier: live while it is open, and frozen once it is submitted."""

from tgo_portal.monitoring.models import MonitoringPeriod

from .dossier.building import live_dossier
from .dossier.records import Dossier
from .models import Snapshot


def dossier_for(period: MonitoringPeriod) -> Dossier:
    return live_dossier(period) if period.is_open else latest_snapshot(period).dossier


def latest_snapshot(period: MonitoringPeriod) -> Snapshot:
    return period.snapshots.defer("content").latest("version")
