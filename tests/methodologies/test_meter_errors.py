"""A meter's error is applied against the claim for the days on which its calibration had lapsed."""

import json
from decimal import Decimal

import pytest

from methodologies import calculate
from methodologies.engine import storage
from methodologies.engine.typeset import Typesetter, as_text

from .building import (
    FEED,
    GAS,
    GWP,
    NEW_YEAR,
    SWINE,
    calculable_cases,
    case,
    close,
    faults,
    figure,
    flare,
    notices,
    on_file,
    reading,
    value,
)

OPEN_FLARE = {"flare": "open"}
GRID = value("EF_EC_PJ", "0.5", year=2024)


def error(parameter, start="2024-01-01", end="2024-01-31", maximum="2", **more):
    days = {"start": start, "end": end}
    return {"parameter": parameter, "meter": "M1", "days": days, "maximum_error": maximum} | more


def test_a_baseline_input_is_lowered_and_the_cost_is_said():
    result = calculate(flare(meter_errors=[error("V_CH4")]))
    assert result.total["BE"] == Decimal("123.48")  # 126 × 0.98
    [notice] = result.notices
    assert notice.code == "meter_error"
    assert "lowered" in notice.message.en
    assert "2.52 tCO₂e" in notice.message.en
    assert any("CDM's rule, seen at second hand" in ruling.text.en for ruling in result.rulings)


def test_a_project_input_is_raised():
    data = flare(GRID, reading("EC_PJ", 10_000), meter_errors=[error("EC_PJ")])
    assert figure(data, "PE") == Decimal("5.1")  # 10 MWh × 1.02 × 0.5


@pytest.mark.parametrize(("found", "left"), [("1.5", "0.98"), ("5", "0.95"), ("-5", "0.95")])
def test_the_error_found_applies_only_if_it_is_larger(found, left):
    data = flare(meter_errors=[error("V_CH4", error_found=found)])
    assert figure(data, "BE") == 126 * Decimal(left)


def test_only_the_lapsed_days_of_a_cut_month_count():
    lapse = error("V_CH4", "2023-06-01", "2024-01-15")
    data = flare(period=("2024-01-11", "2024-01-30"), meter_errors=[lapse])
    assert figure(data, "BE") == Decimal("125.37")  # 126 × (1 − 0.02 × 5 / 20)


def test_a_day_takes_the_largest_error_of_its_meters_and_not_their_sum():
    lapses = [error("V_CH4", end="2024-01-20"), error("V_CH4", "2024-01-11", maximum="5")]
    lost = (10 * Decimal("0.02") + 21 * Decimal("0.05")) / 31
    assert figure(flare(meter_errors=lapses), "BE") == close(126 * (1 - lost))


def test_another_part_of_the_series_and_another_year_are_left_alone():
    months = ("2023-12", "2024-01")
    parts = [reading("V_CH4", 10, item, month) for item in "ab" for month in months]
    lapse = error("V_CH4", item="a")
    data = case(GAS, GWP, *parts, options=OPEN_FLARE, period=NEW_YEAR, meter_errors=[lapse])
    assert (figure(data, "BE", 2023), figure(data, "BE")) == (252, Decimal("249.48"))


def test_a_month_from_a_log_is_adjusted():
    rows = [{"date": "2024-01-05", "amount": "4"}, {"date": "2024-01-25", "amount": "6"}]
    log = {"method": "entries", "parameter": "V_CH4", "rows": rows}
    data = case(GAS, GWP, options=OPEN_FLARE, logs=[log], meter_errors=[error("V_CH4")])
    assert figure(data, "BE") == Decimal("123.48")


def test_means_go_each_their_own_way():
    """COD in is raised to 1,530 and COD out lowered to 490: 1,040 removed for 1,000."""
    samples = (reading("COD_inf", 1500), reading("COD_eff", 500), reading("Q_ww", 4_000_000))
    fixed = (GWP, reading("W", 100), value("distance", 10), value("pond_depth", 3))
    options = {"landfill": "managed_anaerobic", "landfill_model": "lifetime"}
    lapses = [error("COD_inf"), error("COD_eff")]
    data = case(FEED, *samples, *fixed, options=options, meter_errors=lapses)
    assert figure(data, "PE") == close(4_000_000 * Decimal("0.006272") * Decimal("1.04"))


def test_the_step_has_the_numbers_in_and_the_reading_stays_as_given():
    lapse = error("V_CH4", "2024-01-20", error_found="3")
    result = calculate(flare(meter_errors=[lapse]))
    step = result.steps["V_CH4.adjusted[]@2024-01"]
    written = as_text(Typesetter(result.steps, result.quantities).numbers(step.term))
    assert written == "10 × (1 − max(2, 3) / 100 × 12 / 31)"
    assert result.steps["V_CH4[]=2024-01"].value == 10
    assert storage.load(json.loads(json.dumps(storage.dump(result)))) == result


@pytest.mark.parametrize("path", calculable_cases()[::4])
def test_no_meter_error_raises_a_claim(path):
    data = on_file(path) | {"meter_errors": []}
    plain = calculate(data)
    read = {(s.name, s.item) for s in plain.steps.values() if s.slot.is_month and s.unit != "day"}
    for name, item in sorted(read)[:4]:
        lapse = error(name, *(data["period"][end] for end in ("start", "end")), item=item)
        result = calculate(data | {"meter_errors": [lapse]}, provisional=True)
        assert result.total["ER"] <= plain.total["ER"]


def test_an_error_that_touches_no_reading_is_reported_as_unused():
    assert notices(flare(meter_errors=[error("V_CH4", item="mistyped")])) == ["unused"]
    assert notices(flare(meter_errors=[error("V_CH4", "2022-01-01", "2022-12-31")])) == ["unused"]


@pytest.mark.parametrize(
    ("lapses", "code"),
    [
        ([error("V_CH4", maximum="0")], "no_value"),
        ([error("V_CH4", maximum="101")], "too_high"),
        ([error("V_CH4", error_found="much")], "not_a_number"),
        ([error("V_CH4", "2024-02-01")], "bad_period"),
        ([error("V_CH4", "2567-01-01")], "buddhist_era"),
        ([error("V_CH4", percent="2")], "unknown_key"),
        ([error("GWP_CH4")], "wrong_slot"),
        ([error("V_CH4")] * 201, "too_long"),
        ([error("V_CH4", item=str(n)) for n in range(41)], "too_long"),
        (["V_CH4"], "not_object"),
    ],
)
def test_a_bad_entry_is_refused(lapses, code):
    assert [fault[0] for fault in faults(flare(meter_errors=lapses))] == [code]


def test_a_count_of_days_takes_no_error():
    assert ("wrong_slot", "nd", "", "") in faults(case(SWINE, meter_errors=[error("nd")]))


def test_a_share_is_not_raised_past_the_whole():
    """In WM-08 a larger MS_P only adds to the project's emissions."""
    data = on_file("examples/swine-wastewater.json")
    others = [row for row in data["values"] if row["parameter"] != "MS_P"]
    lapse = error("MS_P", *data["period"].values(), maximum="5")
    adjusted = data | {"values": [*others, value("MS_P", "0.99")], "meter_errors": [lapse]}
    whole = data | {"values": [*others, value("MS_P", "1")]}
    assert calculate(adjusted).total == calculate(whole).total
