"""An estimated gap is marked in the trace, and held against the biomass tool's limits."""

import json

import pytest

from methodologies import calculate
from methodologies.engine import storage

from .building import BIOMASS, case, close, faults, flare, notices, reading, value

MONTHS = [f"2024-{n:02}" for n in range(1, 9)]


def estimate(month="2024-01", days=10, method="truck_capacity", parameter="BP.comp.Q", **more):
    given = {"parameter": parameter, "month": month, "method": method, "days": days}
    return given | {"small_users": True} | more


def compost(*estimates):
    weighed = [reading("BP.comp.Q", 100, month=month) for month in MONTHS]
    potentials = (value("GWP_CH4", 28), value("GWP_N2O", 265))
    period, options = ("2024-01-01", "2024-08-31"), {"scale": "small"}
    return case(BIOMASS, *weighed, *potentials, options=options, period=period, estimates=estimates)


def objection(data):
    stakes = [s for s in calculate(data).stakes if s.notice.code == "estimate_not_allowed"]
    return " ".join(stake.notice.message.en for stake in stakes)


def test_an_allowed_estimate_is_marked_and_changes_no_figure():
    result = calculate(compost(estimate(days=30, note="Scale under repair")))
    marked = result.steps["BP.comp.Q[]=2024-01"].estimate
    assert (marked.method, marked.days, marked.note) == ("truck_capacity", 30, "Scale under repair")
    assert result.steps["BP.comp.Q[]=2024-02"].estimate is None
    assert "estimated" in [notice.code for notice in result.notices]
    assert not objection(compost(estimate(days=30)))
    assert result.total == calculate(compost()).total
    assert storage.load(json.loads(json.dumps(storage.dump(result)))) == result


@pytest.mark.parametrize(
    ("first", "second", "over"),
    [
        ("2024-01", "2024-06", True),
        ("2024-01", "2024-07", False),
        ("2023-10", "2024-03", True),
        ("2023-10", "2024-04", False),
    ],
)
def test_thirty_days_are_allowed_in_any_six_months_even_across_periods(first, second, over):
    said = objection(compost(estimate(first, 20), estimate(second, 11)))
    assert ("31 days are estimated" in said and "§6.2.4 allows 30" in said) is over


def test_only_the_named_methods_are_allowed():
    assert "allows only these methods" in objection(compost(estimate(method="mass_balance")))
    assert not objection(compost(estimate(method="highest_earlier")))


def test_only_small_users_may_estimate():
    assert "households, communities" in objection(compost(estimate(small_users=False)))


def test_a_document_with_no_rule_is_said_to_have_none():
    data = flare(estimates=[estimate(parameter="V_CH4", method="other", note="Last week's mean")])
    assert "gives no way to estimate it" in objection(data)
    assert calculate(data).stakes[0].tonnes == close(126 * 10 / 31)


def test_a_month_from_a_log_can_be_partly_estimated():
    log = {"method": "entries", "parameter": "EG_PJ", "rows": [{"date": "2024-01-05", "amount": 4}]}
    result = calculate(flare(logs=[log], estimates=[estimate(parameter="EG_PJ", days=3)]))
    assert result.steps["EG_PJ[]=2024-01"].estimate.days == 3


def test_an_estimate_with_no_reading_is_reported_as_unused():
    assert notices(flare(estimates=[estimate(parameter="EG_PJ")])) == ["unused"]


@pytest.mark.parametrize(
    ("estimates", "code"),
    [
        ([estimate(days=0)], "bad_days"),
        ([estimate(days="2.5")], "bad_days"),
        ([estimate("2024-02", 30)], "bad_days"),
        ([estimate(method="guess")], "unknown_choice"),
        ([estimate(method="other")], "no_value"),
        ([estimate(note="x" * 501)], "too_long"),
        ([estimate(month=None)], "wrong_slot"),
        ([estimate(), estimate()], "twice"),
    ],
)
def test_a_bad_estimate_is_refused(estimates, code):
    assert [fault[0] for fault in faults(compost(*estimates))] == [code]
