"""A weighbridge or a logger sends its rows, as often as it likes."""

from datetime import date

import pytest

from tests.api.calling import Caller, close, refusal, token_of
from tests.factories import fill
from tests.logs.building import END_OF_2024, make_log, readings
from tgo_portal.api.limits import ROWS_A_REQUEST
from tgo_portal.logs.actions.logs import set_method

NOTHING = dict.fromkeys(("added", "corrected", "voided", "restored", "unchanged"), 0)


@pytest.fixture
def log(activity, period):
    return make_log(activity, "EC_PJ", "entries", until=date(2024, 1, 31))


@pytest.fixture
def send(api, log):
    def send(*rows, caller=api, **more):
        return caller.post(f"logs/{log.pk}/rows", {"rows": rows, **more})

    return send


def row(ref="T-1", amount="40", **cells):
    return {"ref": ref, "date": "2024-01-05", "amount": amount, **cells}


def test_an_activitys_logs_say_what_their_rows_hold(api, log, activity):
    [listed] = api.get(f"activities/{activity.pk}/logs").json()["items"]
    assert (listed["id"], listed["method"]) == (log.pk, "entries")
    assert listed["columns"] == {"date": None, "amount": "kWh", "gross": "kWh", "tare": "kWh"}


def test_the_same_rows_sent_again_change_nothing(send, period):
    assert send(row(), row("T-2", "2")).json() == NOTHING | {"added": 2}
    assert send(row(amount="40.0"), row("T-2", "2")).json() == NOTHING | {"unchanged": 2}
    assert readings(period, "EC_PJ") == {"2024-01": 42}


def test_a_known_reference_is_corrected_voided_and_restored(send, period):
    send(row())
    assert send(row(amount="41")).json() == NOTHING | {"corrected": 1}
    assert send(row(amount="41", voided=True)).json() == NOTHING | {"voided": 1}
    assert send(row(amount="41")).json() == NOTHING | {"unchanged": 1}
    assert readings(period, "EC_PJ") == {"2024-01": 0}
    assert send(row(amount="41", voided=False)).json() == NOTHING | {"restored": 1}
    assert readings(period, "EC_PJ") == {"2024-01": 41}


def test_a_listed_row_can_be_sent_back(api, send, log):
    send(row(date="2024-01-05T14:30", note="ใบชั่ง"), row("T-0", date="2023-12-31"))
    [listed] = api.get(f"logs/{log.pk}/rows", since="2024-01-01").json()["items"]
    assert listed["source"].startswith("API: ")
    assert send(listed["cells"]).json() == NOTHING | {"unchanged": 1}


def test_rows_are_converted_and_completeness_only_moves_forward(send, period):
    send(row(date="2024-02-01", amount="1.5"), units={"amount": "MWh"}, complete_until="2024-02-29")
    send(complete_until="2024-01-15")
    assert readings(period, "EC_PJ") == {"2024-01": 0, "2024-02": 1500}


@pytest.mark.parametrize(
    "bad",
    [
        row(),
        row(""),
        row("T-2", "many"),
        row("T-2", date="2099-01-01"),
        row("T-2", voided="yes"),
        row("T-2", weight="3"),
        row("T-2", ["4"]),
    ],
)
def test_one_bad_row_refuses_them_all(send, log, bad):
    assert refusal(send(row(), bad)) == (422, "bad_row")
    assert not log.rows.exists()


def test_a_request_has_a_row_limit(send):
    assert send(*[{}] * (ROWS_A_REQUEST + 1)).status_code == 422


def test_a_read_only_token_sends_no_rows(send, developer):
    caller = Caller(token_of(developer, read_only=True))
    assert refusal(send(row(), caller=caller)) == (403, "read_only")


def test_a_log_that_is_set_aside_takes_no_rows(send, log, activity, developer):
    set_method(activity=activity, series=log.key, method="", user=developer)
    assert refusal(send(row())) == (409, "not_in_use")


def test_what_a_submitted_period_counted_changes_only_with_a_reason(send, period, activity):
    fill(period, activity, "EG_PJ", 500_000)
    send(row(), complete_until=str(END_OF_2024))
    close(period)
    assert send(row()).status_code == 200
    assert refusal(send(row(amount="4"))) == (409, "needs_reason")
    assert send(row(amount="4"), reason="Misread").json()["corrected"] == 1


def test_watts_and_minutes_are_converted(api, activity, period):
    log = make_log(activity, "EC_PJ", "rated_power", until=END_OF_2024)
    pump = {"ref": "P-1", "date": "2024-01-05", "power": "6000", "hours": "90"}
    api.post(f"logs/{log.pk}/rows", {"rows": [pump], "units": {"power": "W", "hours": "min"}})
    assert readings(period, "EC_PJ")["2024-01"] == 9
