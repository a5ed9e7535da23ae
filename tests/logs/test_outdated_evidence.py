"""A file stops covering a row that is corrected, until someone confirms it."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains

from methodologies.engine.cells import Cell
from tests.logs import building
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.evidence.support import reading_support
from tgo_portal.logs.actions.evidence import attach_to_log, detach_from_log

MARCH = Cell("EG_PJ", "", "2024-03")


@pytest.fixture
def photo(project, developer):
    return add_evidence(project=project, content=b"900 kWh", name="photo.txt", user=developer)


@pytest.fixture
def row(period, activity):
    log = building.make_log(activity, "EG_PJ", "entries", until=building.END_OF_2024)
    return building.add(log, {"date": "2024-03-05", "amount": "900"})[0]


def march(period, activity):
    return reading_support(period, [activity])[activity.pk].get(MARCH, "none")


@pytest.mark.parametrize("on_the_row", [True, False])
def test_a_correction_is_warned_of_until_the_file_is_confirmed(
    on_the_row, row, photo, period, activity, developer, client
):
    attach_to_log(log=row.log, row=row if on_the_row else None, evidence=photo, user=developer)
    building.correct(row, amount="9000")
    building.add(row.log, {"date": "2024-03-06", "amount": "5"}, evidence=[photo])
    assert "outdated_evidence" in {warning.code for warning in run_checks(period).warnings}
    [record] = live_dossier(period).activities[0].evidence
    assert record.outdated == (MARCH,)
    assert str(row.pk) not in record.rows

    client.force_login(developer)
    assert client.get(reverse("evidence:period", args=[period.pk])).status_code == 200
    url = (row if on_the_row else row.log).get_absolute_url()
    for button in ("confirm", "detach"):
        assertContains(client.get(url), f'name="{button}" value="{photo.pk}"')
    client.post(url, {"confirm": photo.pk})
    assert march(period, activity) == "source"


def test_a_file_covers_the_figures_that_it_was_given_for(row, photo, period, activity, developer):
    attach_to_log(log=row.log, row=row, evidence=photo, user=developer)
    states = []
    edits = [{"note": "Rain"}, {"amount": "990"}, {"amount": "991"}, {"amount": "900.0"}]
    for cells in (*edits, {"date": "2024-03-09"}):
        row = building.correct(row, **cells)
        states.append(march(period, activity))
    assert states == ["source", "outdated", "outdated", "source", "outdated"]


def test_a_whole_logs_file_leaves_no_link_behind(row, photo, period, activity, developer):
    on_the_log = {"log": row.log, "row": None, "evidence": photo, "user": developer}
    attach_to_log(**on_the_log)
    building.correct(row, amount="990")
    with pytest.raises(ValidationError, match="whole log"):
        detach_from_log(**on_the_log | {"row": row})
    detach_from_log(**on_the_log)
    assert not photo.log_attachments.exists()
    assert march(period, activity) == "none"
