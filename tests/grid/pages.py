"""What the tests of the grid and of the home page share."""

import re
from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.factories import make_activity, make_period
from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.setup import SetupValue


def figures_in(html):
    return dict(re.findall(r'data-figure="([^"]+)">([^<]*)<', html))


def queries_of(action):
    with CaptureQueriesContext(connection) as queries:
        assert action().status_code == 200
    return len(queries)


def close(period, status=Status.SUBMITTED):
    freeze(period, live_dossier(period))
    period.status = status
    period.save()


def year(project, first, last=None):
    return make_period(project, date(first, 1, 1), date(last or first, 12, 31))


def make_biomass(project, *sources):
    """With no BE_host among the sources, it only states emissions."""
    options = {"scale": "small", "transport": "default"}
    return make_activity(
        project, "T-VER-P-TOOL-02-02", sources=["PE_host", *sources], options=options
    )


def make_wastewater(project):
    return make_activity(
        project,
        "T-VER-S-METH-09-07",
        sources=["W", "Q_ww"],
        options={"landfill": "managed_anaerobic", "landfill_model": "lifetime"},
        values=[SetupValue("distance", value="10"), SetupValue("pond_depth", value="3")],
    )
