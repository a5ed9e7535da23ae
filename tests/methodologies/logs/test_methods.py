"""Each method's arithmetic, against figures worked out by hand. The period is Jan and Feb 2024."""

import pytest

from methodologies import logs
from tests.methodologies.building import BIOMASS, DONATION, FEED, GAS, SWINE, close
from tests.methodologies.logs.building import (
    decimals,
    derive,
    parameter,
    period,
    row_faults,
    setup,
    uncovered,
    values,
)


def rulings(derivation):
    return [[ruling.key for ruling in month.rulings] for month in derivation.months.values()]


@pytest.mark.parametrize(
    ("code", "name", "beyond_those_for_every_sum"),
    [
        (GAS, "EG_PJ", []),
        (GAS, "EC_PJ", ["rated_power"]),
        (GAS, "V_CH4", ["gas"]),
        (GAS, "HG_PJ", ["heat"]),
        (GAS, "FC_PJ", []),
        (DONATION, "FC_PJ", ["fuel_rate"]),
        (DONATION, "FCC", []),
        (BIOMASS, "BRP.AD.Q_CH4", ["gas"]),
    ],
)
def test_a_sum_is_offered_the_methods_that_fit_it(code, name, beyond_those_for_every_sum):
    offered = [method.key for method in logs.methods_for(parameter(code, name))]
    assert offered == ["entries", "spans", "register", *beyond_those_for_every_sum]


def test_a_mean_takes_samples_and_a_yearly_value_no_log():
    assert [method.key for method in logs.methods_for(parameter(FEED, "COD_inf"))] == ["samples"]
    assert logs.methods_for(parameter(GAS, "GWP_CH4")) == ()


@pytest.mark.parametrize(
    ("code", "name", "expected"),
    [
        (SWINE, "N_p", ["head_counts", "batches"]),
        (SWINE, "nd", ["entries"]),
        (FEED, "W", ["entries", "spans"]),
    ],
)
def test_set_up_leaves_out_methods_that_no_site_would_use(code, name, expected):
    assert [method.key for method in logs.usual_methods_for(parameter(code, name))] == expected


def test_set_up_speaks_of_weighing_only_where_something_is_weighed():
    entries = logs.METHODS["entries"]
    assert entries.sentence_for(parameter(FEED, "W")).en == "We weigh each load"
    assert "weigh" not in entries.sentence_for(parameter(GAS, "EG_PJ")).en


def test_entries_add_amounts_net_weights_and_corrections():
    found = derive(
        setup("entries", units={"gross": "kg", "tare": "kg"}),
        "2023-12-31 99",
        "2024-01-02 1.5",
        "2024-01-02T14:30 - 6200 4000",
        "2024-01-31T23:59 -0.2",
        "2024-02-01T00:00 4",
    )
    assert values(found) == decimals("3.5", 4)
    assert [len(month.rows) for month in found.months.values()] == [3, 1]


def test_gross_and_tare_may_differ_in_unit():
    found = derive(setup("entries", units={"tare": "kg"}), "2024-01-02 - 6.2 4000")
    assert values(found) == decimals("2.2", None)


def test_a_month_may_not_be_negative():
    found = derive(setup("entries"), "2024-01-02 1", "2024-01-03 -2", "2024-02-01 1")
    assert values(found) == decimals(None, 1)
    assert row_faults(found) == [("negative", None)]


def test_a_sum_is_exact_where_28_digits_would_lose_a_row():
    found = derive(setup("entries"), "2024-01-01 1e14", "2024-01-02 1e-20", "2024-01-03 -1e14")
    assert values(found)[0] == decimals("1e-20")[0]


def test_a_month_without_rows_is_missing_and_empty_days_are_named():
    found = derive(setup("entries"), "2024-01-01 1", "2024-01-30 1")
    assert values(found) == decimals(2, None)
    assert uncovered(found, "2024-01") == [("2024-01-02", "2024-01-29"), ("2024-01-31",) * 2]
    [notice] = found.notices
    assert notice.code == "days_missing"
    assert "29 of the days" in notice.message.en
    assert "2 ม.ค. 2567 ถึง 29 ม.ค. 2567" in notice.message.th


def test_in_a_complete_log_a_month_without_rows_is_0():
    found = derive(setup("entries", complete=True), "2024-01-01 1")
    assert values(found) == decimals(1, 0)
    assert [month.filled for month in found.months.values()] == [False, True]
    assert found.notices == ()


@pytest.mark.parametrize(
    ("until", "expected"),
    [("2024-01-30", [None, None]), ("2024-01-31", [0, None]), ("2024-02-20", [0, 5])],
)
def test_a_month_that_ends_after_complete_until_is_missing(until, expected):
    log = setup("entries", complete_until=until)
    found = derive(log, "2024-02-03 5", days=period(end="2024-02-20"))
    assert values(found) == decimals(*expected)
    assert found.notices == ()


def test_a_bill_is_shared_evenly_among_its_days():
    found = derive(
        setup("spans", units={"amount": "MWh"}),
        "2023-12-27 2024-01-26 3.1",  # 100 kWh a day
        "2024-01-27 2024-02-26 6.2",  # 200
        "2024-02-27 2024-03-26 8.7",  # 300
    )
    assert values(found) == decimals(26 * 100 + 5 * 200, 26 * 200 + 3 * 300)
    assert rulings(found) == [["even_sharing"], ["even_sharing"]]


def test_bills_by_calendar_month_need_no_ruling_and_a_gap_is_named():
    found = derive(setup("spans"), "2024-01-01 2024-01-31 7", "2024-02-03 2024-02-29 7")
    assert values(found) == decimals(7, None)
    assert rulings(found) == [[], []]
    assert uncovered(found, "2024-02") == [("2024-02-01", "2024-02-02")]


def test_bills_that_share_a_day_spoil_only_that_month():
    found = derive(setup("spans"), "2024-01-01 2024-02-10 41", "2024-02-10 2024-02-29 7")
    assert row_faults(found) == [("overlap", "2024-02-10")]
    assert values(found) == decimals(31, None)


def test_a_register_shares_each_rise_among_the_days_after_the_first():
    found = derive(
        setup("register", multiplier="400"),
        "2023-12-21 1000",
        "2024-01-10 1040",  # 2 a day
        "2024-02-09 1130",  # 3 a day
        "2024-02-29 1150",
    )
    assert values(found) == decimals((10 * 2 + 21 * 3) * 400, (9 * 3 + 20) * 400)
    assert [row.day.month for row in found.months["2024-02"].rows] == [1, 2, 2]


def test_a_register_does_not_cover_the_day_of_its_first_reading():
    found = derive(setup("register"), "2024-01-01T00:00 0", "2024-01-01 5", "2024-02-28 63")
    assert values(found) == [None, None]
    assert uncovered(found, "2024-01") == [("2024-01-01", "2024-01-01")]
    assert uncovered(found, "2024-02") == [("2024-02-29", "2024-02-29")]


def test_a_rise_within_a_day_belongs_to_that_day():
    lines = "2023-12-31 0", "2024-01-31 31", "2024-02-01T08:00 40", "2024-02-01 90", "2024-02-29 99"
    assert values(derive(setup("register"), *lines)) == decimals(31, 68)


def test_a_replaced_meter_carries_on_from_its_restart():
    found = derive(setup("register"), "2023-12-31 900", "2024-01-31 950 7", "2024-02-29 37")
    assert values(found) == decimals(50, 30)


def test_a_fall_is_refused_unless_the_dial_rolls_over():
    lines = "2023-12-31 900", "2024-01-31 960", "2024-02-29 20"
    refused = derive(setup("register"), *lines)
    assert row_faults(refused) == [("register_falls", "2024-02-29")]
    assert values(refused) == decimals(60, None)
    rolled = derive(setup("register", units={"reading": "MWh"}, rolls_over_at="1000"), *lines)
    assert values(rolled) == decimals(60_000, 60_000)


def test_a_roll_over_between_untimed_readings_of_one_day_is_counted_once():
    lines = "2023-12-31 900", "2024-01-31 3", "2024-01-31 995", "2024-02-29 90"
    assert values(derive(setup("register", rolls_over_at="1000"), *lines)) == decimals(103, 87)


@pytest.mark.parametrize(("reading", "accepted"), [("400", True), ("401", False)])
def test_a_roll_over_may_be_half_a_turn_at_most(reading, accepted):
    log = setup("register", rolls_over_at="1000")
    assert (derive(log, "2023-12-31 900", f"2024-01-31 {reading}").faults == ()) is accepted


@pytest.mark.parametrize(("reading", "accepted"), [("50", True), ("51", False)])
def test_a_roll_over_may_be_three_times_the_median_rise_at_most(reading, accepted):
    log = setup("register", rolls_over_at="1000")
    lines = "2023-12-31 930", "2024-01-10 940", "2024-01-20 960", "2024-01-30 990"  # 1, 2, 3 a day
    assert (derive(log, *lines, f"2024-02-09 {reading}").faults == ()) is accepted
    assert derive(log, *lines, f"2024-02-09 {reading}", whole=False).faults == ()


def test_a_reading_must_fit_on_the_dial():
    found = derive(setup("register", rolls_over_at="1000"), "2023-12-31 900", "2024-02-29 1000")
    assert row_faults(found) == [("too_high", "2024-02-29")]


def test_a_replacement_needs_a_time_beside_another_reading_of_its_day():
    found = derive(setup("register"), "2023-12-31 1", "2024-01-31 9 0", "2024-01-31 5")
    assert row_faults(found) == [("order_unknown", "2024-01-31")]


def test_samples_are_weighted_if_they_have_weights():
    weighted = derive(setup("samples"), "2024-01-05 10 9", "2024-01-06 50 1", "2024-02-01 20 0")
    assert values(weighted) == decimals(14, None)
    assert weighted.notices == ()
    plain = derive(setup("samples"), "2024-01-05 10", "2024-01-06 50")
    assert values(plain) == decimals(30, None)
    assert [notice.code for notice in plain.notices] == ["unweighted_mean"]


def test_a_concentration_needs_no_weights():
    assert derive(setup("samples", (FEED, "COD_inf", "")), "2024-01-05 900").notices == ()


def test_weights_are_in_all_rows_or_none():
    found = derive(setup("samples"), "2024-01-05 10 9", "2024-02-06 50")
    assert row_faults(found) == [("weight_missing", "2024-02-06")]


def test_a_count_holds_until_the_next_and_empty_days_are_not_days_in_the_pens():
    lines = "2023-12-20 100", "2024-01-11 0", "2024-01-22T07:00 5", "2024-01-22 130", "2024-02-01 0"
    found = derive(setup("head_counts"), *lines)
    assert values(found) == decimals(115, 0)
    assert values(found, "N_da") == decimals(20, 0)


def test_a_count_holds_for_31_days_at_most():
    found = derive(setup("head_counts"), "2024-01-01 100", "2024-02-02 100")
    assert values(found, "N_da") == decimals(31, None)
    assert uncovered(found, "2024-02") == [("2024-02-01", "2024-02-01")]


def test_two_counts_of_one_moment_must_agree():
    found = derive(setup("head_counts"), "2024-01-01 100", "2024-01-01 90")
    assert row_faults(found) == [("order_unknown", "2024-01-01")]


def test_batches_add_up_and_the_day_of_sale_does_not_count():
    found = derive(
        setup("batches"),
        "2023-10-01 2024-01-11 1010 990",  # 1,000 pigs for 10 days
        "2024-01-06 2024-01-21 505 495",  # 500 for 15, of which 5 overlap
    )
    assert values(found) == decimals((10_000 + 7_500) / 20, 0)
    assert values(found, "N_da") == decimals(20, 0)
    assert rulings(found) == [["batch_mean", "day_of_sale"], []]
    assert found.months["2024-02"].filled


def test_batches_are_known_only_as_far_as_they_are_complete():
    found = derive(setup("batches", complete_until="2024-02-10"), "2024-01-01 2024-02-10 10 10")
    assert values(found) == decimals(10, None)
    assert uncovered(found, "2024-02") == [("2024-02-11", "2024-02-29")]


def test_gas_is_corrected_only_where_a_row_has_its_temperature_and_pressure():
    found = derive(
        setup("gas", units={"pressure": "bar"}),
        "2024-01-01 1000 50",
        "2024-02-01 1000 50 273.15 1.013",
    )
    assert values(found) == decimals("0.3584", "0.1792")


@pytest.mark.parametrize(("unit", "line"), [("m3", "1000 50"), ("Nm3", "1000 50 30 105")])
def test_a_gas_volume_is_corrected_exactly_once(unit, line):
    with pytest.raises(logs.InvalidCell) as refusal:
        derive(setup("gas", units={"volume": unit}), f"2024-01-01 {line}")
    assert (refusal.value.code, refusal.value.column) == ("wrong_unit", "volume")


def test_rated_power_comes_out_in_the_parameters_unit():
    lines = "2024-01-01 7.5 10", "2024-01-02 2.5 2"
    assert values(derive(setup("rated_power"), *lines))[0] == 80
    assert values(derive(setup("rated_power", (BIOMASS, "BSH.EC", "")), *lines))[0] == close("0.08")
    small = setup("rated_power", units={"power": "W", "hours": "min"})
    assert values(derive(small, "2024-01-01 500 90"))[0] == close("0.75")


def test_fuel_is_distance_over_rate_in_the_unit_that_the_rate_is_per():
    log = setup("fuel_rate", units={"rate": "กม./ลิตร"})
    assert values(derive(log, "2024-01-01 120 8", "2024-01-02 50 12.5"))[0] == 19
    assert log.unit == "L"


def test_heat_is_mass_times_the_gain_in_enthalpy():
    assert values(derive(setup("heat"), "2024-01-01 10 2778 378"))[0] == 24_000
    in_kg = setup("heat", units={"mass": "kg", "h_in": "MJ/kg"})
    assert values(derive(in_kg, "2024-01-01 500 2778 0.378"))[0] == 1200


def test_a_derived_month_passes_the_limits_of_a_typed_one():
    found = derive(setup("entries", (SWINE, "nd", "")), "2024-01-01 31", "2024-02-01 30")
    assert row_faults(found) == [("too_many_days", None)]
    huge = derive(setup("entries"), "2024-01-01 9e14", "2024-01-02 9e14")
    assert row_faults(huge) == [("out_of_range", None)]
