"""The landfill tool, and the thresholds of the two food methodologies."""

import math
from decimal import Decimal

import pytest

from methodologies import calculate
from tests.methodologies.building import (
    DIESEL,
    DONATION,
    FEED,
    GWP,
    TWO_MONTHS,
    case,
    close,
    faults,
    figure,
    notices,
    reading,
    value,
)

LIFETIME = {"landfill": "managed_anaerobic", "landfill_model": "lifetime"}
DECAY = LIFETIME | {"landfill_model": "decay"}
NEAR, FOOD = value("distance", 10), reading("W", 100)
FIRST_YEAR = 7.14 * 0.15 * (1 - math.exp(-0.4))  # tCO2e from a tonne


def feed(*values, options=LIFETIME, **more):
    return case(FEED, GWP, FOOD, *values, options=options, **more)


def wastewater(cubic_metres, depth=3):
    """Each cubic metre gives 1,000 × 0.8 × 1.12 × 0.25 × 28 × 10⁻⁶ = 0.006272 tCO2e."""
    samples = (value("COD_inf", 1500), value("COD_eff", 500))
    return (NEAR, reading("Q_ww", cubic_metres), *samples, value("pond_depth", depth))


@pytest.mark.parametrize(
    ("site", "with_28", "with_25"),
    [
        ("managed_anaerobic", "7.14", "6.38"),
        ("unmanaged_deep", "5.71", "5.10"),
        ("semi_aerobic", "3.57", "3.19"),
        ("unmanaged_shallow", "2.86", "2.55"),
    ],
)
def test_the_lifetime_form_rounds_its_factor_half_up(site, with_28, with_25):
    for gwp, expected in ((28, with_28), (25, with_25)):
        data = case(FEED, value("GWP_CH4", gwp), FOOD, NEAR, options=LIFETIME | {"landfill": site})
        assert figure(data, "BE") == Decimal(expected) * 10
        assert notices(data) == ["reconstructed_tool"]


def test_earlier_years_decay_for_the_share_of_the_year_inside_the_period():
    data = feed(NEAR, value("W_before", 500, year=2022), options=DECAY)
    assert figure(data, "BE") == close(FIRST_YEAR * (100 + 31 / 366 * 500 * math.exp(-0.8)))


def test_history_needs_a_year_with_a_day_before_the_start():
    assert faults(feed(NEAR, value("W_before", 5, year=2024)))[0][0] == "not_history"
    assert faults(feed(NEAR, value("W_before", 5)))[0][0] == "wrong_slot"


def test_history_that_a_portal_filled_in_is_never_called_unused():
    earlier = value("W_before", 5, year=2024, origin="history")
    data = feed(NEAR, earlier, options=DECAY, period=("2024-01-15", "2024-01-31"))
    assert notices(data) == ["reconstructed_tool"]


def test_capture_at_the_landfill_is_no_override():
    data = feed(NEAR, value("f", "0.5"))
    assert (figure(data, "BE"), notices(data)) == (Decimal("35.7"), ["reconstructed_tool"])


def test_haulage_counts_only_above_200_km():
    haulage = (reading("FC_TR", 1000, "diesel"), *DIESEL)
    assert figure(feed(value("distance", 200), *haulage), "LE") == 0
    assert figure(feed(value("distance", "200.1"), *haulage), "LE") == 3


@pytest.mark.parametrize(
    ("flow", "depth", "choice", "counted"),
    [
        # January's share of 20,000 tCO2e is 1,693.99: 270,087 m³ is just under it.
        (270_087, 3, "by_threshold", False),
        (270_088, 3, "by_threshold", True),
        (270_088, 2, "by_threshold", False),
        (1, 1, "always", True),
        (270_088, 3, "methane_captured", False),
    ],
)
def test_wastewater_is_counted_or_its_size_is_stated(flow, depth, choice, counted):
    result = calculate(feed(*wastewater(flow, depth), options=LIFETIME | {"wastewater": choice}))
    size = flow * Decimal("0.006272")
    said = [n.message.en for n in result.notices if n.code == "wastewater_excluded"]
    assert result.years[2024]["PE_ww"] == (size if counted else 0)
    assert [f"{size:,.2f}" in message for message in said] == ([] if counted else [True])


@pytest.mark.parametrize("february", [[], [reading("COD_inf", 9000, month="2024-02")]])
def test_a_month_without_flow_needs_no_sample_and_is_left_out_of_the_mean(february):
    idle = [reading(name, 0, month="2024-02") for name in ("W", "Q_ww")]
    samples = [reading("Q_ww", 1000), reading("COD_inf", 1500), reading("COD_eff", 500), *february]
    data = feed(
        NEAR, *idle, *samples, options=LIFETIME | {"wastewater": "always"}, period=TWO_MONTHS
    )
    assert figure(data, "PE_ww") == Decimal("6.272")


def test_treatment_cannot_add_cod_but_a_missing_sample_is_only_missing():
    flow = (NEAR, reading("Q_ww", 1), value("pond_depth", 1), value("COD_eff", 500))
    assert faults(feed(*flow, value("COD_inf", 499))) == [("rule", "COD_eff", "", "2024")]
    assert faults(feed(*flow)) == [("missing_reading", "COD_inf", "", "2024-01")]


def donation(*values, hauled=100, options=LIFETIME):
    fixed = {"DD_BL": 50, "EF_tkm_BL": "0.05", "D_PJ": 20, "EF_tkm": "0.3"}
    return case(
        DONATION,
        *(GWP, reading("FSC", 100), reading("FSC_i", hauled, "van"), value("R_FWC", 10, year=2024)),
        *(value(name, number) for name, number in fixed.items()),
        *values,
        options=options | {"transport": "distance"},
    )


def test_leftovers_are_hauled_only_above_200_km():
    assert figure(donation(value("DD_LE", 200)), "LE_TR") == 0
    assert faults(donation(value("DD_LE", 250))) == [("missing_value", "EF_tkm_LE", "", "2024")]
    assert figure(donation(value("DD_LE", 250), value("EF_tkm_LE", "0.4")), "LE_TR") == 1


def test_food_that_no_vehicle_carried_is_noticed():
    assert "food_not_hauled" not in notices(donation(value("DD_LE", 1)))
    assert "food_not_hauled" in notices(donation(value("DD_LE", 1), hauled=99))


def test_an_earlier_years_leftovers_use_that_years_survey():
    history = (value("DD_LE", 1), value("W_before", 500, year=2023))
    assert faults(donation(*history, options=DECAY)) == [("missing_value", "R_FWC", "", "2023")]
    data = donation(*history, value("R_FWC", 40, year=2023), options=DECAY)
    assert figure(data, "LE_WFS") == close(FIRST_YEAR * (10 + 31 / 366 * 200 * math.exp(-0.4)))
