import json
from decimal import Decimal
from pathlib import Path

import pytest

from tests import factories
from tests.api.calling import close, refusal
from tests.logs.building import add, make_log
from tgo_portal.api.v1.results import EXAMPLE
from tgo_portal.monitoring.models import Status

CASES = Path(__file__).parents[1] / "cases"
SAMPLES = ["11-02-power-and-flare", "09-07-decay-far", "wm-08-solids", "biomass-cultivation"]


def test_a_periods_result(api, filled_period):
    found = api.get(f"periods/{filled_period.pk}/result").json()
    assert found["total"]["ER"].startswith("27125.5664")
    assert (found["years"]["2024"]["PE"], found["total"]["credits"]) == ("44.9472", 27125)
    assert (found["provisional"], found["submission"], found["deficit_in"]) == (False, None, "0")
    result = found["activities"][0]["result"]
    assert (result["years"]["2024"]["PE_EL"], result["trace"]) == ("44.9472", None)


def test_the_trace_leads_from_an_equation_to_its_readings(api, filled_period):
    found = api.get(f"periods/{filled_period.pk}/result", trace="true").json()
    steps = {step["key"]: step for step in found["activities"][0]["result"]["trace"]}
    [emissions] = [s for s in steps.values() if (s["name"], s["year"]) == ("PE_EL", 2024)]
    assert (emissions["value"], emissions["origin"]) == ("44.9472", "equation")
    assert "96,000" in emissions["equation"]["numbers"]
    used, factor = (steps[key] for key in emissions["equation"]["uses"])
    months = [steps[key] for key in used["equation"]["uses"]]
    assert [(s["month"], s["value"], s["origin"]) for s in months] == [
        (f"2024-{month:02}", "8000", "reading") for month in range(1, 13)
    ]
    assert factor["value"] == "0.4682"


def test_a_provisional_result_says_what_is_missing(api, period, activity):
    factories.fill(period, activity, "EG_PJ", 1)
    factories.fill(period, activity, "EC_PJ", [1] * 11)
    found = api.get(f"periods/{period.pk}/result", trace="true").json()
    result = found["activities"][0]["result"]
    assert found["provisional"]
    assert [(f["code"], f["parameter"], f["month"]) for f in result["faults"]] == [
        ("missing_reading", "EC_PJ", "2024-12")
    ]
    assert [s["value"] for s in result["trace"] if s["origin"] == "missing"] == [None]


def test_a_submission_keeps_its_result(api, filled_period, activity):
    route, snapshot = f"periods/{filled_period.pk}/result", close(filled_period)
    assert api.get(route).json()["fingerprint"] == snapshot.sha256
    filled_period.status = Status.RETURNED
    filled_period.save()
    factories.fill(filled_period, activity, "EC_PJ", 0)
    assert api.get(route).json()["total"]["PE"] == "0"
    assert api.get(route, submission=1).json()["total"]["PE"] == "44.9472"
    assert refusal(api.get(route, submission=2)) == (404, "not_found")


@pytest.mark.parametrize("name", SAMPLES)
def test_a_posted_case_is_calculated_with_a_whole_trace(api, name):
    found = api.post("calculate?trace=true", (CASES / f"{name}.json").read_bytes()).json()
    expected = json.loads((CASES / f"{name}.expected.json").read_text())
    for year, figures in expected["years"].items():
        for figure, value in figures.items():
            assert abs(Decimal(found["years"][year][figure]) - Decimal(value)) < Decimal("1e-5")
    earlier = set()
    for step in found["trace"]:
        assert earlier.issuperset(step["equation"]["uses"] if step["equation"] else ())
        earlier.add(step["key"])
    assert len(earlier) == len(found["trace"]) > 20


def test_the_documented_example(api):
    """10 t × 0.9 burnt × 0.9 not oxidised × 28."""
    assert api.post("calculate", EXAMPLE).json()["total"]["ER"] == "226.8"


def test_a_refused_case_names_its_faults(api):
    values = [{"parameter": "FC_PJ", "item": "diesel", "month": "2024-01", "value": -1}]
    response = api.post("calculate", EXAMPLE | {"values": [*EXAMPLE["values"], *values]})
    named = [(e["code"], e["parameter"], e["item"], e["month"]) for e in response.json()["errors"]]
    assert (response.status_code, named[0]) == (422, ("negative", "FC_PJ", "diesel", "2024-01"))
    assert refusal(api.post("calculate", EXAMPLE | {"methodology": "x"}))[0] == 422
    assert refusal(api.post("calculate", "")) == (422, "malformed")


def test_the_size_of_a_case_is_limited(api):
    assert refusal(api.post("calculate", EXAMPLE | {"values": [{}] * 10_001})) == (413, "too_large")
    meters = [{"parameter": "EG_PJ", "item": str(number)} for number in range(200)]
    long = {"period": {"start": "2000-01-01", "end": "2029-12-31"}, "sources": meters}
    assert refusal(api.post("calculate", EXAMPLE | long)) == (413, "too_large")


def test_the_trace_leads_from_a_derived_reading_to_its_rows(api, period, activity):
    log = make_log(activity, "EC_PJ", "spans", units={"amount": "MWh"})
    bills = (
        ("2023-12-27", "2024-01-26", "3.1"),
        ("2024-01-27", "2024-02-26", "6.2"),
        ("2024-02-27", "2024-03-26", "8.7"),
    )
    rows = add(log, *(dict(zip(("from", "to", "amount"), bill, strict=True)) for bill in bills))
    found = api.get(f"periods/{period.pk}/result", trace="true").json()
    trace = found["activities"][0]["result"]["trace"]
    [step] = (s for s in trace if (s["name"], s["month"]) == ("EC_PJ", "2024-01"))
    assert (step["value"], step["log"]["method"], step["log"]["row_count"]) == ("3600", "spans", 2)
    assert step["log"]["numbers"] == "3.1 × 1,000 × 26 / 31 + 6.2 × 1,000 × 5 / 31"
    route = f"periods/{period.pk}/result/rows"
    page = api.get(route, activity=activity.pk, step=step["key"], limit=1, offset=1).json()
    [row] = page["items"]
    assert (page["count"], row["cells"]["id"], row["amount"]) == (2, str(rows[1].pk), "6200")
    assert api.get(route).json()["count"] == 3
    assert api.get(route, step="nothing").json()["count"] == 0


def test_a_posted_cases_batches_count_towards_its_size(api):
    batch = {"from": "2000-01-01", "to": "2029-12-31", "head_in": "9", "head_out": "9"}
    case = {
        "methodology": "T-VER-METH-WM-08",
        "period": {"start": "2000-01-01", "end": "2029-12-31"},
        "logs": [{"method": "batches", "parameter": "N_p", "item": "sow", "rows": [batch] * 200}],
    }
    assert api.post("calculate", case).status_code == 413
