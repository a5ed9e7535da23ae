"""The notices that depend on what the portal puts into a case."""

import pytest

from tests.factories import fill, make_activity
from tests.logs.building import add, make_log
from tgo_portal.calculation.dossier.building import abridged_dossier, live_dossier

pytestmark = pytest.mark.django_db


def test_a_pig_farm_is_told_what_the_librarys_gwp_would_change(project, period):
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    farm = make_activity(
        project, "T-VER-METH-WM-08", sources=[("N_p", "sow"), "nd"], options=options
    )
    for parameter, item, value in (("N_p", "sow", 900), ("N_da", "sow", 28), ("nd", "", 28)):
        fill(period, farm, parameter, value, item)
    for parameter in ("MS_BL", "MS_P"):
        fill(period, farm, parameter, 1)
    result = live_dossier(period).activity(farm.pk).result
    [notice] = result.notices
    assert notice.code == "gwp_differs"
    assert f"would change by {result.total['ER'] * 3 / 25:,.2f} tCO₂e" in notice.message.en


def test_a_registers_rising_months_are_no_running_total_on_any_page(activity, period):
    days = [period.start.replace(year=2023, month=12, day=31)]
    days += [month.last_day for month in period.span.months]
    rows = [{"date": str(day), "reading": 500 * n * (n + 1)} for n, day in enumerate(days)]
    add(make_log(activity, "EG_PJ", "register"), *rows)
    fill(period, activity, "EC_PJ", list(range(100, 1300, 100)))
    for dossier in (live_dossier(period), abridged_dossier(period)):
        stakes = dossier.activities[0].result.stakes
        assert [(s.notice.code, s.notice.parameter) for s in stakes] == [("running_total", "EC_PJ")]
