"""The rules that every methodology shares."""

from decimal import Decimal

import pytest

from methodologies import calculate
from tests.methodologies.building import (
    DIESEL,
    GAS,
    GWP,
    NEW_YEAR,
    SWINE,
    TWO_MONTHS,
    case,
    close,
    faults,
    figure,
    flare,
    notices,
    reading,
    value,
)

POWER = reading("EC_PJ", "1000")


def grid(number, year=None, item=None):
    return value("EF_EC_PJ", number, item, year=year)


def test_each_calendar_year_is_calculated_and_rounded_down_on_its_own():
    data = flare(reading("V_CH4", "1.25", month="2023-12"), period=NEW_YEAR)
    result = calculate(data).to_json()
    assert [(y["ER"], y["credits"]) for y in result["years"].values()] == [
        ("15.75", 15),
        ("126", 126),
    ]
    assert result["total"] == {"BE": "141.75", "PE": "0", "LE": "0", "ER": "141.75", "credits": 141}


def test_a_loss_rounds_away_from_zero_and_the_period_never_goes_below_it():
    result = calculate(flare(reading("EC_PJ", "129200"), grid("1")))
    assert (result.years[2024]["ER"], result.years[2024]["credits"]) == (Decimal("-3.2"), -4)
    assert result.total["credits"] == 0


def test_a_recurring_division_on_the_way_does_not_cost_a_whole_tonne():
    """0.9 × 3,949,000 MJ × 0.001 / (35.9 × 0.4) × 28 is 6,930, though its kWh recur."""
    data = case(GAS, GWP, reading("EG_PJ", 3_949_000, unit="MJ"), value("D_CH4", "0.001"))
    assert (figure(data, "ER"), figure(data, "credits")) == (6930, 6930)


def test_a_figure_truly_short_of_a_whole_tonne_is_rounded_down():
    assert figure(flare(POWER, grid("1e-15")), "credits") == 125


def test_named_parts_of_a_sum_add_up():
    assert figure(flare(reading("V_CH4", "5", "east"), reading("V_CH4", "5", "west")), "BE") == 252


def test_arithmetic_is_decimal():
    data = flare(reading("EC_PJ", 100), reading("EC_PJ", 200, "b"), grid(1.0))
    assert figure(data, "PE") == Decimal("0.3")


@pytest.mark.parametrize(
    ("factors", "expected"),
    [
        ([grid("1"), grid("2", 2024)], 2),
        ([grid("2", 2024), grid("3", item="solar")], 3),
        ([grid("3", item="solar"), grid("4", 2024, "solar")], 4),
        ([grid("1"), grid("2", 2023)], 1),
    ],
)
def test_the_most_specific_value_wins(factors, expected):
    assert figure(flare(reading("EC_PJ", "1000", "solar"), *factors), "PE") == expected


def test_a_mean_takes_the_month_then_the_year_and_is_plain():
    herd = [
        reading(name, number, item, month)
        for month in ("2024-01", "2024-02")
        for name, number, item in (("N_p", 100, "sow"), ("N_da", 10, "sow"), ("nd", 10, None))
    ]
    shares = [value("MS_P", "0.1"), value("MS_P", "0.5", year=2024), reading("MS_P", "1")]
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    data = case(SWINE, *herd, *shares, value("MS_BL", 1), period=TWO_MONTHS, options=options)
    pigs, solids = 2000 / 60, 170 / 180 * 0.5 * 20
    assert figure(data, "PE_leak") == close(0.1 * 25 * 0.00067 * 0.45 * 0.75 * pigs * solids)


class TestMissing:
    def test_a_series_with_one_month_needs_them_all(self):
        assert faults(flare(period=TWO_MONTHS)) == [("missing_reading", "V_CH4", "", "2024-02")]

    def test_each_item_needs_every_month(self):
        data = flare(
            reading("V_CH4", 1, month="2024-02"), reading("V_CH4", 1, "east"), period=TWO_MONTHS
        )
        assert faults(data) == [("missing_reading", "V_CH4", "east", "2024-02")]

    def test_a_declared_source_needs_its_readings(self):
        data = flare(sources=[{"parameter": "HG_PJ"}])
        assert faults(data) == [("missing_reading", "HG_PJ", "", "2024-01")]

    def test_a_provisional_result_uses_what_there_is_and_lists_the_rest(self):
        result = calculate(flare(period=TWO_MONTHS), provisional=True)
        assert result.provisional
        assert result.total["ER"] == 126
        assert [fault.slot for fault in result.faults] == ["2024-02"]

    def test_a_missing_factor_makes_a_provisional_figure_unknown_rather_than_zero(self):
        year = calculate(flare(POWER), provisional=True).years[2024]
        assert (year["BE"], year["PE"], year["ER"], year["credits"]) == (126, None, None, None)

    def test_only_a_present_source_needs_its_factors(self):
        assert figure(flare(), "PE") == 0
        assert faults(flare(reading("FC_PJ", 1, "diesel"))) == [
            ("missing_value", "NCV", "diesel", "2024"),
            ("missing_value", "EF_CO2", "diesel", "2024"),
        ]

    def test_some_use_of_the_methane_is_required(self):
        assert faults(case(GAS, GWP)) == [("rule", "", "", "")]


class TestGridFactor:
    def test_a_later_year_takes_the_newest_with_a_notice(self):
        result = calculate(flare(POWER, grid("0.4", 2021), grid("0.5", 2022))).to_json()
        assert result["total"]["PE"] == "0.5"
        message = (
            "Emission factor of the electricity used (EF_EC_PJ): "
            "none is on file for 2024, so the 2022 value applies."
        )
        assert result["notices"] == [{"code": "factor_fallback", "message": message}]

    @pytest.mark.parametrize("years", [(2025,), (2023, 2025)])
    def test_an_earlier_year_or_a_gap_is_refused(self, years):
        data = flare(POWER, *(grid("0.5", year) for year in years))
        assert faults(data) == [("missing_value", "EF_EC_PJ", "", "2024")]

    def test_an_item_with_factors_of_its_own_never_takes_the_grids(self):
        supply = (reading("EC_PJ", "1000", "mill"), grid("0.5", 2024))
        assert figure(flare(*supply, grid("0.2", 2022, "mill")), "PE") == Decimal("0.2")
        assert faults(flare(*supply, grid("0.2", 2025, "mill")))[0][:3] == (
            "missing_value",
            "EF_EC_PJ",
            "mill",
        )

    def test_nothing_else_falls_back(self):
        data = case(GAS, reading("HG_PJ", 1), value("GWP_CH4", 28, year=2023))
        assert faults(data) == [("missing_value", "GWP_CH4", "", "2024")]


class TestNotices:
    def test_a_plain_case_has_none(self):
        assert notices(flare()) == []

    @pytest.mark.parametrize(
        ("name", "own", "baseline"), [("OX", "0.2", 112), ("FE", "0.8", "201.6")]
    )
    def test_an_override_applies_and_is_noticed(self, name, own, baseline):
        data = flare(value(name, own))
        assert figure(data, "BE") == Decimal(baseline)
        assert notices(data) == ["default_overridden"]

    def test_restating_a_default_is_no_override(self):
        assert notices(flare(value("OX", "10", unit="%"))) == []

    def test_an_unused_value(self):
        assert notices(flare(value("EFF_HG", "0.7"))) == ["unused"]

    def test_a_series_wholly_outside_the_period_is_not_present(self):
        data = flare(reading("EC_PJ", "5", month="2023-12"))
        assert (notices(data), figure(data, "PE")) == (["outside_period"], 0)

    def test_an_unconfirmed_factor(self):
        factor = value("EF_EC_PJ", "0.5", origin="library", unconfirmed=True)
        assert notices(flare(POWER, factor)) == ["unconfirmed_factor"]

    def test_thai_notices_give_buddhist_era_years(self):
        [notice] = calculate(flare(POWER, grid("0.5", 2022))).to_json("th")["notices"]
        assert "2567" in notice["message"]
        assert "2565" in notice["message"]


class TestFuel:
    def test_a_unit_is_converted_to_the_one_that_ncv_is_per(self):
        data = flare(reading("FC_PJ", "2", "diesel", unit="m³"), *DIESEL)
        assert figure(data, "PE_FF") == 6  # 2,000 L × 40 MJ/L × 75 t/TJ

    def test_ncv_may_be_in_other_units(self):
        factors = (value("NCV", "40", unit="GJ/t"), value("EF_CO2", "0.075", unit="kgCO2/MJ"))
        assert figure(flare(reading("FC_PJ", "2000", "lpg", unit="กก."), *factors), "PE") == 6

    @pytest.mark.parametrize("ncv", [DIESEL[0], value("NCV", "40", "diesel")])
    def test_a_unit_that_ncv_is_not_per_is_refused(self, ncv):
        data = flare(reading("FC_PJ", "2", "diesel", unit="kg"), ncv, DIESEL[1])
        assert faults(data) == [("wrong_unit", "FC_PJ", "diesel", "2024-01")]
