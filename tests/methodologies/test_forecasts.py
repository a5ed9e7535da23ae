"""Forecasts: yearly quantities, growth, the newest factors, and the table by crediting year."""

from datetime import date
from decimal import Decimal

import pytest

from methodologies import Refused, calculate, crediting_years
from methodologies.engine import storage
from methodologies.engine.typeset import Typesetter, as_text

GWP = {"parameter": "GWP_CH4", "value": "28"}
METHANE = {"parameter": "V_CH4", "value": "365"}
FLARED = Decimal("0.9") * Decimal("0.9") * 28  # tCO2e for a tonne of methane in an enclosed flare
GRID = {"parameter": "EF_EC_PJ", "year": 2022, "value": "0.5"}


def landfill(*values, start="2026-07-01", end="2028-06-30", **keys):
    return {
        "methodology": "T-VER-S-METH-11-02",
        "period": {"start": start, "end": end},
        "options": {"flare": "enclosed"},
        "forecast": True,
        "values": [{"parameter": "EC_PJ", "value": "0"}, GRID, *values],
    } | keys


def baselines(case):
    return [figures["BE"] for figures in calculate(case).years.values()]


def test_a_whole_year_is_shared_by_days_and_grows_from_the_first_calendar_year():
    first, whole, last = baselines(landfill(GWP, METHANE | {"growth": "10"}))
    assert (first, whole) == (184 * FLARED, Decimal("401.5") * FLARED)
    assert float(last) == pytest.approx(441.65 * 182 / 366 * float(FLARED))


def test_a_month_comes_before_a_year_and_a_year_before_neither():
    year = METHANE | {"year": 2027, "value": "730"}
    month = METHANE | {"month": "2027-01", "value": "0"}
    case = landfill(GWP, METHANE, year, month, end="2027-12-31")
    assert baselines(case) == [184 * FLARED, (730 - 62) * FLARED]


def test_an_amount_is_a_whole_years_too():
    values = [{"parameter": name, "value": "0"} for name in ("PE_entered", "LE_entered")]
    values.append({"parameter": "BE_entered", "value": "3650", "growth": "-50"})
    case = landfill(end="2027-12-31", methodology="ENTERED", options={}, values=values)
    assert baselines(case) == [1840, 1825]


def test_every_year_takes_the_newest_factors_even_where_it_has_its_own():
    factors = [GWP | {"year": 2026, "value": "25"}, GWP | {"year": 2027}]
    factors += [GRID | {"year": 2026, "value": "0.6"}, GRID | {"year": 2027, "value": "0.4"}]
    used = {"parameter": "EC_PJ", "item": "blower", "value": "365000"}
    result = calculate(landfill(METHANE, used, *factors))
    assert (result.years[2026]["BE"], result.years[2026]["PE"]) == (184 * FLARED, Decimal("73.6"))
    assert [notice.code for notice in result.notices] == ["forecast"]


def test_a_fuel_for_all_years_is_converted_to_the_unit_of_a_yearly_calorific_value():
    fuel = [
        {"parameter": "FC_PJ", "item": "diesel", "value": "2", "unit": "m3"},
        {"parameter": "NCV", "item": "diesel", "year": 2027, "value": "36", "unit": "MJ/L"},
        {"parameter": "EF_CO2", "item": "diesel", "value": "75000"},
    ]
    result = calculate(landfill(GWP, METHANE, *fuel, start="2027-01-01", end="2027-12-31"))
    assert result.total["PE"] == Decimal("5.4")


def test_the_trace_shows_the_growth_and_the_sharing_and_survives_storage():
    result = calculate(landfill(GWP, METHANE | {"growth": "-3"}))
    typesetter = Typesetter(result.steps, result.quantities)
    lines = [
        as_text(typesetter.numbers(result.steps[key].term))
        for key in ("V_CH4.whole_year[]@2028", "V_CH4[]@2028")
    ]
    assert lines == ["365 × (1 + (−3) / 100)^(2)", "343.429 × 182 / 366"]
    assert storage.load(storage.dump(result)) == result


@pytest.mark.parametrize(
    ("value", "code", "words"),
    [
        (METHANE | {"growth": "-100"}, "bad_growth", "not above -100"),
        (METHANE | {"growth": "5", "year": 2026}, "bad_growth", "month or a year"),
        (METHANE | {"growth": "5", "month": "2026-07"}, "bad_growth", "month or a year"),
        (METHANE | {"growth": "5%"}, "not_a_number", "Growth"),
        (METHANE | {"growth": "1e14"}, "out_of_range", "V_CH4 2028"),
        (METHANE | {"year": 2026}, "missing_reading", "V_CH4 2027, 2028: The forecast"),
        ({"parameter": "OX", "value": "0.1", "growth": "1"}, "bad_growth", "Only a sum"),
    ],
)
def test_a_bad_forecast_is_refused_with_its_cause(value, code, words):
    with pytest.raises(Refused, match=words) as refusal:
        calculate(landfill(GWP, value))
    assert code in {fault.code for fault in refusal.value.faults}


def test_without_the_key_yearly_sums_and_growth_are_refused():
    grown = METHANE | {"month": "2026-07", "growth": "1"}
    with pytest.raises(Refused, match=r"(?s)needs a month.*only for a forecast"):
        calculate(landfill(GWP, grown, forecast=False))


def test_a_log_and_a_yearly_quantity_cannot_feed_one_series():
    log = {"method": "entries", "parameter": "V_CH4", "rows": []}
    with pytest.raises(Refused, match="both a log and a yearly quantity"):
        calculate(landfill(GWP, METHANE, logs=[log]))


def test_days_cannot_grow_beyond_the_year():
    values = [{"parameter": name, "value": "1"} for name in ("MS_BL", "MS_P")]
    values += [{"parameter": name, "item": "sow", "value": "365"} for name in ("N_p", "N_da")]
    values.append({"parameter": "nd", "value": "350", "growth": "4"})
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    with pytest.raises(Refused, match=r"^nd 2028: 378.56 days is more than the year has.$"):
        calculate(landfill(methodology="T-VER-METH-WM-08", options=options, values=values))


@pytest.mark.parametrize(("kwh", "codes"), [("200000000", []), ("5122474000", ["unusual_value"])])
def test_a_yearly_sum_is_unusual_only_beyond_twelve_months_of_its_range(kwh, codes):
    result = calculate(landfill(GWP, {"parameter": "EG_PJ", "value": kwh}))
    assert [stake.notice.code for stake in result.stakes] == codes


def test_crediting_years_share_calendar_years_by_days_and_add_results():
    tonnes = {2026: "365", 2027: "730", 2028: "1098"}  # 1, 2 and 3 a day
    values = [METHANE | {"year": year, "value": value} for year, value in tonnes.items()]
    result = calculate(landfill(GWP, *values, end="2028-07-10"))
    rows = crediting_years(result, result)
    assert [(row.number, row.start, row.end) for row in rows] == [
        (1, date(2026, 7, 1), date(2027, 6, 30)),
        (2, date(2027, 7, 1), date(2028, 6, 30)),
        (3, date(2028, 7, 1), date(2028, 7, 10)),
    ]
    expected = [184 + 2 * 181, 2 * 184 + 3 * 182, 3 * 10]
    assert [row.figures["ER"] for row in rows] == [2 * days * FLARED for days in expected]
    with pytest.raises(ValueError, match="same period"):
        crediting_years(result, calculate(landfill(GWP, METHANE)))


def test_crediting_years_from_a_leap_day_leave_no_day_out():
    rows = crediting_years(calculate(landfill(GWP, METHANE, start="2028-02-29", end="2033-02-28")))
    assert [sum(row.days.values()) for row in rows] == [366, 365, 365, 365, 366]


def test_a_year_of_earlier_waste_needs_no_forecast_quantity():
    values = [
        {"parameter": "W", "year": 2027, "value": "0"},
        {"parameter": "W_before", "year": 2026, "value": "600"},
        {"parameter": "distance", "value": "30"},
    ]
    options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
    case = landfill(GWP, *values, start="2027-01-01", end="2027-12-31", options=options)
    (baseline,) = baselines(case | {"methodology": "T-VER-S-METH-09-07"})
    # 600 t × 7.14 × 0.15 × (1 − e^−0.4) × e^−0.4
    assert float(baseline) == pytest.approx(142.0089, abs=1e-3)
