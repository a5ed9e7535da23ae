"""A case's `logs`: how they meet its values, what is refused, and what the trace keeps."""

import json
from decimal import Decimal

import pytest

from methodologies import Refused, calculate, logs
from methodologies.engine import storage
from methodologies.engine.log_trace import run_of
from tests.methodologies.building import (
    DIESEL,
    GAS,
    GWP,
    ROOT,
    SWINE,
    TWO_MONTHS,
    case,
    faults,
    flare,
    notices,
    on_file,
    reading,
    value,
)
from tests.methodologies.logs.building import log

FEBRUARY = "2024-02"
COMPLETE = {"complete": True}


def methane(*lines, method="entries", **more):
    return log(method, *lines, parameter="V_CH4", **more)


def flared(*its_logs, values=()):
    """In an open flare, each tonne of methane gives a BE of 0.9 × 0.5 × 28 = 12.6."""
    return case(GAS, GWP, *values, options={"flare": "open"}, period=TWO_MONTHS, logs=its_logs)


def tonnes_flared(data):
    return calculate(data).total["BE"] / Decimal("12.6")


def refusal(data, language="en"):
    with pytest.raises(Refused) as refused:
        calculate(data)
    return refused.value.lines(language)


def test_a_value_or_another_log_gives_the_month_that_a_log_does_not():
    january = methane("2024-01-05 3")
    assert tonnes_flared(flared(january, values=[reading("V_CH4", "4", month=FEBRUARY)])) == 7
    assert tonnes_flared(flared(january, methane("2024-02-01 2024-02-29 5", method="spans"))) == 8


def test_a_month_filled_for_want_of_rows_yields():
    january = methane("2024-01-05 3", settings=COMPLETE)
    assert tonnes_flared(flared(january)) == 3
    assert tonnes_flared(flared(january, values=[reading("V_CH4", "4", month=FEBRUARY)])) == 7
    assert tonnes_flared(flared(january, methane("2024-02-05 6", settings=COMPLETE))) == 9


def test_a_month_given_twice_is_refused():
    january, twice = methane("2024-01-05 3", settings=COMPLETE), [("twice", "V_CH4", "", "2024-01")]
    assert faults(flared(january, values=[reading("V_CH4", "3")])) == twice
    assert faults(flared(january, january)) == twice


def test_a_herds_filled_month_yields_as_a_pair():
    data = case(
        SWINE,
        *(value(share, "1") for share in ("MS_BL", "MS_P")),
        reading("nd", "31"),
        reading("N_p", "500", "fattening"),
        options={"baseline": "volatile_solids", "herd_average": "period_days"},
        logs=[log("batches")],
    )
    assert faults(data) == [("missing_reading", "N_da", "fattening", "2024-01")]


def test_a_herds_log_needs_its_type_of_pig():
    data = case(SWINE, options={"baseline": "volatile_solids"}, logs=[log("batches", item="")])
    assert faults(data)[0] == ("unknown_choice", "N_p", "", "")


def test_a_missing_month_names_its_uncovered_days():
    data = flared(methane("2024-01-01 2024-02-26 57", method="spans"))
    assert refusal(data) == [
        "V_CH4 2024-02: The reading is missing: the log does not cover 2024-02-27 to 2024-02-29."
    ]
    assert calculate(data, provisional=True).total["BE"] == 31 * Decimal("12.6")


def test_every_bad_row_is_named_by_its_date_and_nothing_is_also_missing():
    data = methane("2024-01-05T08:00 x", "soon 1", item="north")
    data["rows"][0]["ref"] = "T-7"
    data["rows"].append(5)
    first, second, third = refusal(flared(data))
    assert first.startswith("V_CH4[north]: The row of 2024-01-05 08:00 (T-7): Amount (amount): “x”")
    assert second.startswith("V_CH4[north]: Row 2: Date (date): “soon”")
    assert third.startswith("V_CH4[north]: Row 3: ")
    assert "5 ม.ค. 2567" in refusal(flared(data), "th")[0]


def test_a_flood_of_faults_is_counted():
    lines = refusal(flared(methane(*(f"2024-01-05 x{n}" for n in range(150)))))
    assert (len(lines), lines[-1]) == (101, "V_CH4: The log has 50 more faults.")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"method": "tickets"}, "unknown_method"),
        ({"method": ["entries"]}, "unknown_method"),
        ({"method": "samples"}, "wrong_method"),
        ({"parameter": "GWP_CH4", "item": ""}, "wrong_method"),
        ({"parameter": "V"}, "unknown_parameter"),
        ({"rows": {}}, "not_list"),
        ({"units": []}, "not_object"),
        ({"setting": {}}, "unknown_key"),
        ({"rows": [{}] * (logs.MAX_ROWS + 1)}, "too_many_rows"),
        ({"rows": [{"date": "2024-01-01", "amount": "1", "id": "7"}] * 2}, "twice"),
    ],
)
def test_a_log_of_the_wrong_shape_is_refused(change, code):
    data = flare(logs=[methane("2024-01-05 3", item="north") | change])
    assert [found for found, *_place in faults(data)] == [code]


@pytest.mark.parametrize(
    ("written", "code"), [({}, "not_list"), ([1], "not_object"), ([{}] * 1001, "too_many_logs")]
)
def test_logs_must_be_a_short_list_of_objects(written, code):
    assert [found for found, *_place in faults(flare(logs=written))] == [code]


def test_a_refused_period_does_not_hide_a_bad_row():
    data = flared(methane("2024-01-05 x")) | {"period": {"start": "2024-01-01", "end": "later"}}
    assert [code for code, *_place in faults(data)] == ["bad_date", "not_a_number"]


def test_rows_outside_the_period_give_no_notice():
    assert notices(flared(methane("2023-06-01 9", "2024-01-05 3", settings=COMPLETE))) == []
    assert notices(flared(methane("2024-01-05 3", "2024-02-05 3"))) == ["days_missing"]


def test_a_fuel_is_converted_to_the_unit_of_its_ncv():
    fills = log(
        "entries", "2024-01-05 0.5", parameter="FC_PJ", item="diesel", units={"amount": "m3"}
    )
    assert calculate(flare(*DIESEL, logs=[fills])).total["PE"] == Decimal("1.5")  # 500 L × 3 kg


def test_a_ruling_is_printed_only_where_it_touches_the_result():
    def rulings(*lines):
        return [r.key for r in calculate(flared(methane(*lines, method="spans"))).rulings]

    assert "even_sharing" in rulings("2024-01-01 2024-02-29 60")
    assert "even_sharing" not in rulings("2024-01-01 2024-01-31 1", "2024-02-01 2024-02-29 1")


def test_the_manual_explains_every_ruling():
    manual = (ROOT / "docs/logs.md").read_text(encoding="utf-8")
    keys = {ruling.key for method in logs.METHODS.values() for ruling in method.rulings}
    assert {key for key in (*keys, *logs.METHODS) if f"`{key}`" not in manual} == set()


def test_a_stored_trace_opens_from_a_month_to_its_rows():
    lines = "2023-11-01 1", "2023-12-21 980", "2024-01-10 20", "2024-02-29 120", "2024-05-01 200"
    register = methane(*lines, method="register", settings={"rolls_over_at": "1000"})
    register["rows"][2] |= {"ref": "photo 12", "note": "at dusk", "id": "a7"}
    stored = json.loads(json.dumps(storage.dump(calculate(flared(register)))))
    result = storage.load(stored)
    step, [traced] = result.steps["V_CH4[]=2024-01"], result.logs
    assert (step.value, step.from_log.positions, len(traced.rows)) == (62, [0, 1, 2], 3)
    first_share, _second = step.from_log.term.args
    (rise, inside), days = first_share.args[0].args, first_share.args[1]
    assert (rise.value, inside.value, days.value) == (40, 10, 20)
    [position] = run_of(rise)
    assert traced.row_term(position).value == 40
    assert traced.cells(position) == register["rows"][2] | {"previous": "980", "turn": "1000"}
    assert storage.dump(result) == stored


def test_the_trace_does_not_grow_by_a_term_for_each_row():
    def stored_steps(count):
        lines = [f"2024-0{1 + n % 2}-05 1" for n in range(count)]
        return len(json.dumps(storage.dump(calculate(flared(methane(*lines))))["steps"]))

    assert stored_steps(2000) < stored_steps(2) + 300


def test_a_result_without_logs_is_stored_without_a_word_of_them():
    stored = storage.dump(calculate(on_file("examples/landfill-gas.json")))
    assert "logs" not in stored
    assert not any("from_log" in step for step in stored["steps"])
