"""The months that a log gives look derived, lead to their rows, and are not typed over."""

import pytest

from tests.factories import fill
from tests.logs.building import add, make_log, readings


@pytest.fixture
def dial(activity, period):
    """January is whole, and February is read only up to the 9th."""
    log = make_log(activity, "EG_PJ", "register")
    add(log, {"date": "2023-12-31", "reading": "100"}, {"date": "2024-02-09", "reading": "500"})
    return log


def test_a_derived_month_links_to_its_rows(get, dial, period):
    page = get("activity").text
    assert f"{dial.get_absolute_url()}?month=2024-01&amp;period={period.pk}" in page
    assert 'value="310"' in page  # 31 of the 40 days


def test_a_gap_says_which_days_are_uncovered(get, dial):
    gap = "The log does not cover 10 Feb 2024 – 29 Feb 2024."
    assert gap in get("cell", cell="EG_PJ||2024-02").json()["history"]


def test_a_derived_month_is_refused_and_a_gap_can_be_typed(save, dial, period):
    edits = {"EG_PJ||2024-01": {"text": "1", "seen": "310"}, "EG_PJ||2024-03": "2"}
    assert list(save(edits).json()["refused"]) == ["EG_PJ||2024-01"]
    assert readings(period, "EG_PJ") == {"2024-01": 310, "2024-03": 2}


def test_a_typed_month_says_what_its_log_gives(get, period, activity):
    fill(period, activity, "EG_PJ", 500)
    log = make_log(activity, "EG_PJ", "spans")
    add(log, {"from": "2024-01-01", "to": "2024-01-31", "amount": "480"})
    assert "its log gives 480 too" in get("state").json()["cells"]["EG_PJ||2024-01"]["remark"]
