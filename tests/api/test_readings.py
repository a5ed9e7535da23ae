import json
from decimal import Decimal

import pytest

from tests import factories
from tests.api.calling import Caller, close, reading, refusal, token_of
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.models import Reading


def places(response):
    assert response.status_code == 422
    errors = response.json()["errors"]
    return {(e["parameter"], e["item"], e["month"] or e["year"]): e["message"] for e in errors}


def test_sending_says_what_changed_and_again_changes_nothing(api, readings):
    api.send(readings, reading("2024-01", "5"), reading("2024-02", "6"), reading("2024-03", "7"))
    batch = [
        reading("2024-01", "5.0"),
        reading("2024-02", "0"),
        reading("2024-03", None),
        reading("2024-04", "1.5", unit="MWh"),
    ]
    where = {"parameter": "EG_PJ", "item": None, "year": None}
    assert api.send(readings, *batch).json() == {
        "changed": [
            where | {"month": "2024-02", "old": "6", "new": "0"},
            where | {"month": "2024-03", "old": "7", "new": None},
            where | {"month": "2024-04", "old": None, "new": "1500"},
        ],
        "unchanged": 1,
    }
    logged = Entry.objects.count()
    assert api.send(readings, *batch).json() == {"changed": [], "unchanged": 4}
    assert Entry.objects.count() == logged
    stored = [(r["month"], r["value"], r["unit"]) for r in api.get(readings).json()["items"]]
    assert stored == [("2024-01", "5", "kWh"), ("2024-02", "0", "kWh"), ("2024-04", "1500", "kWh")]


def test_a_json_number_keeps_every_digit(api, readings):
    digits = "1234567.123456789012345678"
    api.post(readings, json.dumps({"readings": [reading(value=0.5)]}).replace("0.5", digits))
    assert Reading.objects.get().value == Decimal(digits)
    assert api.get(readings).json()["items"][0]["value"] == digits


def test_the_log_names_the_member_and_the_token(developer, readings):
    Caller(token_of(developer, name="SCADA")).send(readings, reading(source="มิเตอร์ 7"))
    entry = Entry.objects.get(code="reading.changed")
    assert (entry.user, entry.data["source"]) == (developer, "API: SCADA · มิเตอร์ 7")


def test_one_bad_reading_saves_none_and_every_fault_is_named(api, readings):
    response = api.send(
        readings,
        reading("2024-01"),
        reading("2024-02", "-3"),
        reading("2024-03", "1,000"),
        reading("2024-04", unit="kg"),
        reading("2024-05"),
        reading("2024-05"),
        reading("2025-01"),
        reading("2567-01"),
        reading("2024-06", parameter="FC_PJ", item="diesel"),
        reading(None, year=2024),
        reading(None),
    )
    found = places(response)
    expected = {
        ("EG_PJ", None, "2024-02"): "negative",
        ("EG_PJ", None, "2024-03"): "not a number",
        ("EG_PJ", None, "2024-04"): "kg",
        ("EG_PJ", None, "2024-05"): "twice",
        ("EG_PJ", None, "2025-01"): "outside",
        ("EG_PJ", None, "2567-01"): "2024",
        ("FC_PJ", "diesel", "2024-06"): "no such series",
        ("EG_PJ", None, 2024): "every month",
        ("EG_PJ", None, None): "a month or a year",
    }
    assert found.keys() == expected.keys()
    assert [words for place, words in expected.items() if words not in found[place]] == []
    assert not Reading.objects.exists()


@pytest.mark.parametrize(
    "row",
    [
        *(reading(value=value) for value in (True, "", "NaN", "1e400", [], {})),
        *(reading(**{key: text}) for key in ("item", "unit", "source") for text in "\0\ud800"),
        reading(month="2024-13"),
        reading(month="2024-01\n"),
        reading(month=202401),
        reading(year=2024),
        reading(vaule="2"),
        reading(**{"\ud800": "2"}),
        reading(value=None, item="no such meter"),
        reading(value=None, month="2025-01"),
        {"parameter": "EG_PJ", "month": "2024-01"},  # a forgotten value must not clear the cell
    ],
    ids=ascii,
)
def test_a_malformed_reading_is_refused_under_its_parameter(api, readings, row):
    assert [place[0] for place in places(api.send(readings, row))] == ["EG_PJ"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("{", (400, "not_json")),
        pytest.param("[" * 100_000, (400, "not_json"), id="deep"),
        ("[]", (400, "not_object")),
        ('{"readings": [], "readings": []}', (400, "twice")),
        ("", (422, "malformed")),
        ("{}", (422, "malformed")),
        ('{"readings": {"a": 1}}', (422, "malformed")),
        ('{"readings": [7]}', (422, "malformed")),
    ],
)
def test_a_malformed_body_is_refused(api, readings, body, expected):
    assert refusal(api.post(readings, body)) == expected


def test_the_number_of_readings_is_limited(api, readings):
    response = api.send(readings, *[reading()] * 5001)
    assert refusal(response) == (422, "malformed")
    assert "5000" in response.text


def test_a_closed_period_refuses(api, readings, filled_period):
    close(filled_period)
    assert refusal(api.send(readings, reading())) == (409, "closed")
    assert not Reading.objects.filter(value=1).exists()


def test_an_amount_is_sent_for_a_year(api, project, period):
    activity = factories.make_activity(project, "ENTERED", sources=())
    [series, *_] = api.get("projects").json()["items"][0]["activities"][0]["series"]
    assert series["every"] == "year"
    route = f"periods/{period.pk}/activities/{activity.pk}/readings"
    api.send(route, {"parameter": series["parameter"], "year": 2024, "value": 12})
    [stored] = api.get(route).json()["items"]
    assert (stored["month"], stored["year"], stored["value"]) == (None, 2024, "12")


def test_next_leads_through_every_reading_once(api, readings, filled_period):
    page = api.get(readings, limit=10).json()
    items = page["items"]
    while page["next"]:
        page = api.client.get(page["next"]).json()
        items += page["items"]
    assert page["count"] == len(items) == len({(r["parameter"], r["month"]) for r in items}) == 24


@pytest.mark.parametrize("query", [{"limit": 0}, {"limit": 501}, {"offset": -1}, {"offset": "x"}])
def test_paging_has_bounds(api, readings, query):
    response = api.get(readings, **query)
    assert refusal(response) == (422, "malformed")
    assert response.json()["errors"][0]["message"].startswith(f"{next(iter(query))}: ")
