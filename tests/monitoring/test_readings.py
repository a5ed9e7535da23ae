from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from threading import Barrier

import pytest
from django.db import connection

from methodologies.engine.cells import Cell
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.actions.readings import (
    BadCells,
    Conflict,
    ReadingChange,
    save_readings,
    subject,
)
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

JANUARY, FEBRUARY = Cell("EG_PJ", "", "2024-01"), Cell("EG_PJ", "", "2024-02")


@pytest.fixture
def save(period, activity, developer):
    def save(*changes, seen=None):
        sheet = {
            "period": MonitoringPeriod.objects.get(pk=period.pk),
            "activity": Activity.objects.get(pk=activity.pk),
        }
        return save_readings(**sheet, changes=changes, user=developer, seen=seen)

    return save


def test_a_value_is_kept_in_its_series_unit_with_what_was_entered(save):
    save(ReadingChange(JANUARY, Decimal("9.1"), "MWh"))
    reading = Reading.objects.get()
    assert (reading.value, reading.unit, reading.entered) == (9100, "kWh", "9.1 MWh")


def test_only_real_changes_are_logged(save, period, activity):
    for value in (Decimal(5), Decimal("5.0"), Decimal(0), None, None):
        save(ReadingChange(JANUARY, value))
    entries = Entry.objects.filter(subject=subject(period, activity, JANUARY)).order_by("number")
    changes = [(entry.data["old"], entry.data["new"]) for entry in entries]
    assert changes == [(None, "5"), ("5", "0"), ("0", None)]


@pytest.mark.parametrize(
    "bad",
    [
        ReadingChange(FEBRUARY, Decimal(-1)),
        ReadingChange(FEBRUARY._replace(slot="2024"), Decimal(1)),
        ReadingChange(JANUARY, Decimal(2)),
    ],
)
def test_one_bad_change_saves_none(save, bad):
    with pytest.raises(BadCells) as raised:
        save(ReadingChange(JANUARY, Decimal(1)), bad)
    assert list(raised.value.causes) == [bad.cell]
    assert not Reading.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_of_two_saves_at_once_one_wins_and_the_other_is_told(save):
    together = Barrier(2)

    def attempt(value):
        together.wait()
        try:
            return save(ReadingChange(JANUARY, Decimal(value)), seen={JANUARY: None})[0].new
        except Conflict as conflict:
            return -conflict.current[JANUARY].value
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        outcomes = sorted(pool.map(attempt, (1, 2)))
    kept = Reading.objects.get().value
    assert outcomes == [-kept, kept]
