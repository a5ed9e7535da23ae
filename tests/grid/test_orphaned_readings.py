from decimal import Decimal

import pytest

from methodologies.engine.cells import Cell
from tests.evidence.conftest import supported_cells
from tests.factories import fill
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.monitoring.models import Note, Reading
from tgo_portal.projects.actions.activities import save_activity

OLD = Cell("EC_PJ", "", "2024-01")
KEY = "EC_PJ||2024-01"


@pytest.fixture(autouse=True)
def _renamed_meter(post, project, period, activity, developer):
    fill(period, activity, "EC_PJ", [10, 20])
    post("note", cell=KEY, text="Estimated")
    bill = add_evidence(project=project, content=b"%PDF-1.4", name="bill.pdf", user=developer)
    attach(evidence=bill, activity=activity, period=period, cells=[OLD], user=developer)
    activity.sources = [["EG_PJ", ""], ["EC_PJ", "Meter | 2"]]
    save_activity(activity=activity, user=developer)


def stored():
    return sorted((reading.item, reading.value) for reading in Reading.objects.all())


def test_they_are_shown_until_moved_with_their_notes_and_evidence(get, post, period, activity):
    assert "These readings do not count" in get("activity").text
    page = post("orphaned_readings", cell=KEY, to="Meter | 2")
    assert "These readings do not count" not in page.text
    assert stored() == [("Meter | 2", 10), ("Meter | 2", 20)]
    assert list(Note.objects.values_list("item", "text")) == [("Meter | 2", "Estimated")]
    assert supported_cells(period, activity) == {OLD._replace(item="Meter | 2")}


def test_a_move_overwrites_nothing(post, period, activity):
    fill(period, activity, "EC_PJ", [10, 99], "Meter | 2")
    assert (
        "other readings for Feb 2024." in post("orphaned_readings", cell=KEY, to="Meter | 2").text
    )
    assert stored() == [("", 10), ("", 20), ("Meter | 2", 10), ("Meter | 2", 99)]


def test_a_move_needs_a_declared_source(post):
    assert "no such source" in post("orphaned_readings", cell=KEY, to="Meter 3").text
    assert stored() == [("", 10), ("", 20)]


def test_they_can_be_cleared(post, period, activity):
    post("orphaned_readings", cell=KEY)
    assert (stored(), Note.objects.count(), supported_cells(period, activity)) == ([], 0, set())


def test_readings_that_count_again_are_left_alone(post, activity, developer):
    activity.sources = [["EG_PJ", ""], ["EC_PJ", ""]]
    save_activity(activity=activity, user=developer)
    assert "declared again" in post("orphaned_readings", cell=KEY).text
    assert len(stored()) == 2


def test_moving_does_not_confirm_evidence_that_is_outdated(post, period, activity):
    Reading.objects.filter(slot=OLD.slot).update(value=Decimal(11))
    post("orphaned_readings", cell=KEY, to="Meter | 2")
    assert (len(stored()), supported_cells(period, activity)) == (2, set())
