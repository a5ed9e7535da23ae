from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests.factories import fill, make_period
from tgo_portal.monitoring.actions import periods
from tgo_portal.monitoring.models import MonitoringPeriod


@pytest.mark.parametrize(
    ("start", "end", "cause"),
    [
        (date(2020, 12, 31), date(2021, 6, 30), "inside one crediting period"),
        (date(2027, 1, 1), date(2028, 1, 1), "inside one crediting period"),
        (date(2024, 12, 31), date(2025, 6, 30), "overlaps"),
        (date(2023, 1, 1), date(2024, 1, 1), "overlaps"),
        (date(2023, 1, 1), date(2025, 12, 31), "overlaps"),
        (date(2025, 2, 1), date(2025, 1, 31), "before the start"),
    ],
)
def test_a_span_is_claimed_once_and_inside_the_crediting_period(period, start, end, cause):
    with pytest.raises(ValidationError, match=cause):
        make_period(period.project, start, end)


def test_the_next_period_is_suggested_and_carries_the_account_forward(signed_in, period):
    MonitoringPeriod.objects.update(operation="Two engines ran.")
    url = reverse("monitoring:open", args=[period.project_id])
    assert 'value="01/01/2025"' in signed_in.get(url).text
    signed_in.post(url, {"start": "01/01/2025", "end": "31/12/2025"})
    assert period.project.periods.last().operation == "Two engines ran."


def test_readings_are_never_lost_to_a_change_of_dates_or_a_removal(period, activity, developer):
    fill(period, activity, "EG_PJ", [1, 2])
    with pytest.raises(ValidationError, match="readings for Jan 2024"):
        periods.move_period(period=period, start=date(2024, 2, 1), end=period.end, user=developer)
    with pytest.raises(ValidationError, match="no readings"):
        periods.delete_period(period=period, user=developer)
    periods.move_period(period=period, start=period.start, end=date(2024, 2, 29), user=developer)
    assert MonitoringPeriod.objects.get().end == date(2024, 2, 29)


def test_every_tab_of_an_open_period_leads_to_its_dates(signed_in, period, activity):
    dates = reverse("monitoring:dates", args=[period.pk])
    tabs = [f"{app}:period" for app in ("grid", "evidence", "checks", "reports", "verification")]
    for tab in ("sites:board", "calculation:results", *tabs):
        assert f'href="{dates}"' in signed_in.get(reverse(tab, args=[period.pk]), follow=True).text
