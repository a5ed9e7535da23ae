"""The flags in “Where to look first” that compare a reading with something else."""

from dataclasses import replace

import pytest
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests.factories import fill
from tests.verification import steps
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.monitoring.actions.estimates import save_estimates
from tgo_portal.verification.figures import inputs_of
from tgo_portal.verification.review_flags import review_flags
from tgo_portal.verification.sheets import comparison

SHEET = b"date,MWh\n2024-03-01,200\n2024-03-15,300\n2024-04-01,180\n2024-04-15,290\n"


@pytest.fixture
def with_sheet(filled_period, activity, project, developer, engagement):
    """The sheet has 500 MWh for March, as typed, but 470 for April, which is typed as 512."""
    sheet = add_evidence(project=project, content=SHEET, name="daily.csv", user=developer)
    cells = [Cell("EG_PJ", "", month) for month in ("2024-03", "2024-04")]
    attach(evidence=sheet, activity=activity, period=filled_period, cells=cells, user=developer)
    fill(filled_period, activity, "EG_PJ", [500_000, 500_000, 500_000, 512_000])
    return steps.submit(filled_period)


def test_a_figure_that_its_sheet_lacks_is_flagged(with_sheet, activity, at_desk):
    april = steps.cell(activity, "2024-04")
    assert review_flags(with_sheet) == {april: ["Not in the attached sheet"]}
    page = at_desk.get(reverse("verification:inputs", args=[with_sheet.pk])).text
    assert "Not in the attached sheet" in page


@pytest.mark.parametrize("limit", ["LARGEST_FILES", "LARGEST_UNPACKED", "MOST_CELLS", "SECONDS"])
def test_a_sheet_past_a_limit_is_said_not_to_be_compared(with_sheet, monkeypatch, limit):
    monkeypatch.setattr(comparison, limit, 0)
    assert list(review_flags(with_sheet).values()) == [["Sheet not compared"]] * 2


def test_a_sheet_is_read_once(with_sheet, monkeypatch):
    first = review_flags(with_sheet)
    monkeypatch.setattr(comparison, "open_sheets", None)
    assert review_flags(with_sheet) == first


def test_a_first_release_submission_gains_no_flag(with_sheet):
    dossier = with_sheet.dossier
    old = [replace(one, result=replace(one.result, rules=1)) for one in dossier.activities]
    with_sheet.snapshot.dossier = replace(dossier, activities=tuple(old))
    assert review_flags(with_sheet) == {}


def test_a_reading_that_changed_since_the_last_version(reviewed, filled_period, activity, verifier):
    steps.send_back(reviewed, verifier)
    fill(filled_period, activity, "EG_PJ", [500_000, 510_000])
    flags = review_flags(steps.submit(filled_period))
    assert flags == {steps.cell(activity, "2024-02"): ["Changed since version 1"]}


def test_an_estimated_reading(filled_period, activity, developer, engagement):
    changes = {Cell("EC_PJ", "", "2024-01"): {"method": "other", "days": 3, "note": "Hours run"}}
    save_estimates(period=filled_period, activity=activity, changes=changes, user=developer)
    figures = inputs_of(steps.submit(filled_period).dossier).items()
    flagged = [address for address, figure in figures if "Estimated" in figure.flags]
    assert flagged == [steps.cell(activity, "2024-01", "EC_PJ")]
