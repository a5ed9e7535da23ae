import hashlib

import pytest
from django.core.exceptions import ValidationError

from methodologies.engine.cells import Cell
from tests import factories
from tests.evidence.conftest import PDF, supported_cells, value_files
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.core import files
from tgo_portal.evidence.actions.attachments import add_evidence, attach, detach, remove_evidence
from tgo_portal.evidence.queries import unused_files
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.setup import SetupValue

JANUARY, FEBRUARY = Cell("EG_PJ", "", "2024-01"), Cell("EG_PJ", "", "2024-02")
GWP = Cell("GWP_CH4", "", "")


@pytest.fixture
def on(bill, activity, period, developer):
    return {"evidence": bill, "activity": activity, "period": period, "user": developer}


def story():
    return [describe(e) for e in Entry.objects.filter(code__startswith="evidence").order_by("id")]


def test_a_file_is_stored_once_under_its_hash(bill, project, developer):
    assert bill.sha256 == hashlib.sha256(PDF).hexdigest()
    assert files.read(bill.sha256) == PDF
    assert add_evidence(project=project, content=PDF, name="bill.pdf", user=developer) == bill
    assert story() == ["Added the file “bill.pdf”"]


def test_attaching_and_detaching_are_logged_once(on, period, activity):
    attach(**on, cells=[JANUARY, FEBRUARY])
    attach(**on, cells=[JANUARY])
    detach(**on, cells=[JANUARY])
    assert supported_cells(period, activity) == {FEBRUARY}
    assert story()[1:] == [
        f"{activity.name}: attached “bill.pdf” to Electricity generated from the methane (EG_PJ) "
        "Jan 2024 – Feb 2024",
        f"{activity.name}: detached “bill.pdf” from Electricity generated from the methane "
        "(EG_PJ) Jan 2024",
    ]


@pytest.mark.parametrize("place", [Cell("EG_PJ", "", "2025-01"), Cell("HG_PJ", "", "2024-01"), GWP])
def test_only_the_sheets_own_cells(on, period, activity, place):
    with pytest.raises(ValidationError, match=f"has no figure .*{place[0]}"):
        attach(**on, cells=[JANUARY, place])
    assert supported_cells(period, activity) == set()


def test_only_the_projects_own_files(on, outsider):
    other = factories.make_project(outsider)
    theirs = add_evidence(project=other, content=PDF, name="bill.pdf", user=outsider)
    with pytest.raises(ValidationError, match="not among the project's files"):
        attach(**on | {"evidence": theirs}, cells=[JANUARY])


@pytest.mark.parametrize("action", [attach, detach])
def test_a_closed_period_cannot_change(on, period, action):
    type(period).objects.update(status="submitted")
    with pytest.raises(ValidationError, match="has been submitted"):
        action(**on, cells=[JANUARY])


def test_a_removed_file_stays_in_storage(on, bill, project, developer):
    attach(**on, cells=[JANUARY])
    with pytest.raises(ValidationError, match="Detach it first"):
        remove_evidence(evidence=bill, user=developer)
    detach(**on)
    assert list(unused_files(project)) == [bill]
    remove_evidence(evidence=bill, user=developer)
    assert list(unused_files(project)) == []
    assert files.is_intact(bill.sha256)


def test_the_dossier_cites_cells_and_fixed_values_that_are_in_use(on, period, activity, developer):
    attach(**on, cells=[FEBRUARY, Cell("EC_PJ", "", "2024-01")])
    save_fixed_values(activity=activity, values=[SetupValue(*GWP, "27")], user=developer)
    attach(**on | {"period": None}, cells=[GWP])
    activity.sources = [["EG_PJ", ""]]
    save_activity(activity=activity, user=developer)
    [record] = live_dossier(period).activities[0].evidence
    assert (record.name, record.size, record.supports) == ("bill.pdf", len(PDF), (FEBRUARY, GWP))
    assert value_files(activity) == {GWP[:2]: 1}
