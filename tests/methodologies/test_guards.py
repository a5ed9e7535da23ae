"""Honest entries that would earn tonnes they should not. Expected figures are worked by hand."""

from decimal import Decimal

import pytest

from methodologies import calculate, catalogue
from methodologies.definition import NoUsualRange, Usual
from methodologies.engine import stakes as engine_stakes
from methodologies.engine import storage, units
from tests.methodologies.building import (
    BIOMASS,
    DONATION,
    FEED,
    GAS,
    GWP,
    SWINE,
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

HALF_YEAR = ("2024-01-01", "2024-06-30")


def stakes(data):
    return [(stake.notice.code, stake.tonnes) for stake in calculate(data).stakes]


def biomass(*values, **options):
    return case(
        BIOMASS, value("BE_host", 21400, year=2024), *values, options={"scale": "small"} | options
    )


HUSK = (reading("BR", 30000, "husk"), value("scenario", "B3"), value("surplus_shown", True))
FIELD = (
    *(value("A_FTM", 10, year=2024), value("q_N", "0.02")),
    *(value("displaced_households", 0), value("displaced_production", 0)),
)


def route(prefix, tonnes):
    vehicle = value(f"{prefix}.vehicle", "heavy")
    return reading(f"{prefix}.FR", tonnes, "road"), value(f"{prefix}.D", 100), vehicle


class TestBiomass:
    def test_default_transport_without_a_route_is_charged_on_the_residues(self):
        result = calculate(biomass(*HUSK, transport="default"))
        assert (result.total["credits"], result.stakes) == (20974, ())
        assert "residues_as_freight" in [ruling.key for ruling in result.rulings]

    def test_the_old_rules_charge_nothing(self):
        assert calculate(biomass(*HUSK, transport="default"), rules=1).total["credits"] == 21400

    @pytest.mark.parametrize(
        ("transport", "hauled", "tonnes"),
        [("default", 20000, "142"), ("monitored", 20000, "129"), ("monitored", None, "426")],
    )
    def test_routes_that_carry_less_than_was_used(self, transport, hauled, tonnes):
        data = biomass(*HUSK, *(route("BRT", hauled) if hauled else ()), transport=transport)
        assert stakes(data) == [("residue_not_hauled", close(tonnes))]

    def test_a_small_shortfall_is_said_but_needs_no_explanation(self):
        data = biomass(*HUSK, *route("BRT", 29000))
        assert ("residue_not_hauled" in notices(data), stakes(data)) == (True, [])
        assert "residue_not_hauled" not in notices(biomass(*HUSK, *route("BRT", 30000)))

    def test_a_large_project_pays_its_tenth_whatever_was_hauled(self):
        data = biomass(*HUSK, transport="default", scale="large")
        assert (figure(data, "ER"), stakes(data)) == (19260, [])

    def test_cultivation_under_the_default_needs_its_tonnes(self):
        assert faults(biomass(*FIELD, transport="default")) == [("rule", "BT.FR", "", "")]
        assert calculate(biomass(*FIELD, transport="default"), rules=1).total["credits"] == 21397
        assert calculate(biomass(*FIELD, transport="default", scale="large")).total["credits"]

    def test_cultivation_with_no_plot_and_nothing_hauled_is_questioned(self):
        assert stakes(biomass(*FIELD)) == [("zero_all_year", None), ("no_soil_carbon", None)]

    @pytest.mark.parametrize(("part", "quantity"), [("comp", "Q"), ("AD", "Q_CH4")])
    def test_a_part_that_uses_power_but_treats_nothing_is_questioned(self, part, quantity):
        rows = (
            GWP,
            value("GWP_N2O", 265),
            value("EF_Elec", "0.5"),
            reading(f"BP.{part}.{quantity}", 0),
        )
        assert stakes(biomass(*rows, reading(f"BP.{part}.EC", 3))) == [("zero_all_year", None)]
        assert stakes(biomass(*rows, reading(f"BP.{part}.EC", 0))) == []

    def test_additives_that_count_need_some_energy_and_freight(self):
        rows = (reading("BP.additives.mass", 20), reading("BP.processed", 100), value("EF_Elec", 1))
        data = biomass(*rows, reading("BP.additives.EC", 0), *route("BP.additives", 0))
        named = [stake.notice.parameter for stake in calculate(data).stakes]
        assert named == ["BP.additives.EC", "BP.additives.FR"]

    def test_grown_biomass_needs_cultivation_or_an_exemption(self):
        assert stakes(biomass(*route("BT", 1000))) == [("no_cultivation", Decimal("21387.1"))]
        assert notices(biomass(*route("BT", 1000), afforestation_land=True)) == [
            "exemption_claimed"
        ]


def herd(*values, baseline="volatile_solids", treated="1"):
    """1,000 pigs of 50 kg for 31 days: 9,300 kg of solids, which can make 4,185 m³ of methane."""
    pigs = (reading("N_p", 1000, "fattening"), reading("N_da", 31, "fattening"), reading("nd", 31))
    rows = (*pigs, value("MS_P", treated), *values)
    if baseline == "volatile_solids":
        rows += (value("MS_BL", 1),)
    if not any(row["parameter"] == "W_i" for row in rows):
        rows += (value("W_i", 50, "fattening"),)
    return case(SWINE, *rows, options={"baseline": baseline, "herd_average": "period_days"})


BASELINE = 4185 * Decimal("0.000668") * Decimal("0.94") * Decimal("0.8") * 25
LEAK = 4185 * Decimal("0.00067") * Decimal("2.5")


class TestSwine:
    def test_untreated_manure_stands_with_its_share_of_the_baseline_at_stake(self):
        assert stakes(herd()) == []
        assert figure(herd(treated="0.5"), "ER") == BASELINE - LEAK / 2
        assert stakes(herd(treated="0.5")) == [("manure_not_treated", BASELINE / 2)]

    def test_no_manure_treated_is_refused_under_either_baseline(self):
        powered = herd(reading("EG_PJ", 100), baseline="electricity", treated=0)
        assert faults(herd(treated=0)) == faults(powered) == [("rule", "MS_P", "", "2024")]
        assert calculate(herd(treated=0), rules=1).total["ER"] == BASELINE

    def test_an_idle_year_claims_nothing_and_is_not_refused(self):
        assert figure(herd(reading("EG_PJ", 0), baseline="electricity", treated=0), "ER") == 0

    def test_a_share_that_is_not_entered_yet_is_not_called_nought(self):
        data = herd() | {"values": [v for v in herd()["values"] if v["parameter"] != "MS_P"]}
        result = calculate(data, provisional=True)
        assert ([fault.code for fault in result.faults], result.stakes) == (["missing_reading"], ())

    def test_more_methane_than_the_herd_can_make(self):
        # 35,900 kWh is 9,000 Nm³, or 6.453 t. The herd makes at most 2.80395 t.
        much, little = (herd(reading("EG_PJ", n), baseline="electricity") for n in (35900, 15500))
        assert stakes(much) == [("more_methane_than_herd", close("91.22625"))]
        assert stakes(little) == []

    def test_the_announced_gwp_is_said_with_its_difference_and_changes_nothing(self):
        result = calculate(herd(value("GWP_announced", 28, origin="library")))
        [notice] = result.notices
        assert (notice.code, result.stakes) == ("gwp_differs", ())
        assert f"change by {(BASELINE - LEAK) * 3 / 25:.2f} tCO₂e" in notice.message.en
        assert result.total["ER"] == BASELINE - LEAK
        assert notices(herd(value("GWP_announced", 25, origin="library"))) == []


class TestUsualRanges:
    @pytest.mark.parametrize("methodology", catalogue.editions(), ids=lambda m: m.code)
    def test_each_number_has_a_range_that_holds_the_documents_values_or_a_reason(self, methodology):
        for parameter in methodology.parameters.values():
            usual = parameter.usual
            assert parameter.choices or isinstance(usual, Usual | NoUsualRange), parameter.name
            if isinstance(usual, Usual):
                assert usual.slips, parameter.name
                default = parameter.default
                printed = [default] if isinstance(default, str) else []
                printed += [*getattr(default, "values", {}).values()]
                for number in map(Decimal, [*printed, *(pick.value for pick in parameter.picks)]):
                    assert usual.bounds(parameter.unit, number).hold(number), parameter.name

    @pytest.mark.parametrize(
        ("weight", "unusual"), [(29, True), (30, False), (90, False), (91, True)]
    )
    def test_a_weight_is_usual_from_half_to_one_and_a_half_times_the_default(self, weight, unusual):
        assert ("unusual_value" in notices(herd(value("W_i", weight, "fattening")))) is unusual

    @pytest.mark.parametrize("item", ["fattening", None])
    def test_the_sale_weight_is_used_and_held_against_the_default(self, item):
        result = calculate(herd(value("W_i", 110, item)))
        [stake] = result.stakes
        assert result.total["ER"] == close((BASELINE - LEAK) * 110 / 50)
        assert (stake.tonnes, stake.notice[2:]) == (close(BASELINE - LEAK), ("W_i", "fattening"))
        assert "ours, not TGO's" in stake.notice.message.en
        assert "weight at sale" in stake.notice.message.en

    def test_a_slip_of_unit_is_undone_to_find_the_stake(self):
        fuel = (reading("FC_PJ", 1000, "diesel"), value("NCV", 40), value("EF_CO2", "0.075"))
        [notice] = calculate(flare(*fuel)).to_json()["notices"]
        assert (notice["needs_explanation"], notice["tonnes_at_stake"]) == (True, "2.999997")
        assert "kgCO₂/MJ" in notice["message"]

    @pytest.mark.parametrize(
        ("number", "unit", "unusual"),
        [
            (36, "MJ/L", False),
            (8700, "kcal/L", False),
            (8700, "MJ/L", True),
            (26370, "MJ/t", False),
        ],
    )
    def test_a_calorific_value_is_judged_in_its_own_unit(self, number, unit, unusual):
        fuel = (reading("FC_PJ", 1, "x"), value("NCV", number, unit=unit), value("EF_CO2", 75000))
        assert ("unusual_value" in notices(flare(*fuel))) is unusual

    def test_only_a_value_that_counts_is_questioned(self):
        assert notices(flare(value("EFF_EG", "0.01"))) == ["unused"]

    def test_a_sample_counts_only_in_a_month_with_flow(self):
        def pond(flow):
            rows = [GWP, reading("W", 1), value("distance", 1), reading("Q_ww", flow)]
            rows += [reading("COD_inf", 0), reading("COD_eff", 0)]
            options = {"landfill": "semi_aerobic", "landfill_model": "decay"}
            return case(FEED, *rows, options=options | {"wastewater": "always"})

        assert [stake.slots for stake in calculate(pond(5)).stakes] == [("2024-01",)] * 2
        assert stakes(pond(0)) == []

    def test_only_a_named_supplier_may_have_a_factor_of_nought(self):
        for item, expected in (("solar", []), (None, ["unusual_value"])):
            assert notices(flare(reading("EC_PJ", 9, item), value("EF_EC_PJ", 0, item))) == expected

    def test_a_case_that_is_wrong_throughout_is_not_recalculated_for_each_value(self):
        count = engine_stakes.MOST_RECALCULATED + 2
        pairs = [
            (reading("EC_PJ", 9, f"m{n}"), value("EF_EC_PJ", 470, f"m{n}")) for n in range(count)
        ]
        found = stakes(flare(*(row for pair in pairs for row in pair)))
        assert [tonnes is None for _code, tonnes in found] == [False] * (count - 2) + [True] * 2


def flared(*tonnes, period=HALF_YEAR, **more):
    months = [f"2024-{month:02}" for month in range(1, len(tonnes) + 1)]
    rows = [reading("V_CH4", t, month=m, **more) for t, m in zip(tonnes, months, strict=True)]
    return case(GAS, GWP, *rows, period=period, options={"flare": "open"})


class TestRunningTotals:
    @pytest.mark.parametrize(
        ("tonnes", "fires"),
        [
            ((10, 11, 12, 13, 14, 20), True),  # doubles
            ((900, 910, 930, 940, 950, 960), True),  # even steps on a large dial
            ((900, 910, 931, 941, 951, 961), False),
            ((10, 20, 30, 30, 50, 60), False),
            ((10, 20, 30, 40, 60, 50), False),
        ],
    )
    def test_the_rule(self, tonnes, fires):
        assert ("running_total" in notices(flared(*tonnes))) is fires

    def test_five_months_are_too_few(self):
        assert notices(flared(10, 20, 30, 40, 50, period=("2024-01-01", "2024-05-31"))) == []

    def test_the_stake_is_all_but_the_monthly_rises(self):
        # 210 t is claimed where 60 t was flared, and a tonne earns 0.9 × 0.5 × 28.
        assert stakes(flared(10, 20, 30, 40, 50, 60)) == [("running_total", 1890)]
        assert calculate(flared(10, 20, 30, 40, 50, 60), stakes=False).notices == ()

    def test_a_register_log_has_taken_the_differences_already(self):
        ends = ("2023-12-31", "2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30", "2024-05-31")
        days = (*ends, "2024-06-30")
        dial = [{"date": day, "reading": 5 * n * (n + 1)} for n, day in enumerate(days)]
        copied = [{"date": day, "amount": 10 * n} for n, day in enumerate(days)]
        for method, rows, fires in (("register", dial, False), ("entries", copied, True)):
            data = flared() | {"logs": [{"method": method, "parameter": "V_CH4", "rows": rows}]}
            assert figure(data, "BE") == 2646
            assert ("running_total" in notices(data)) is fires
        assert notices(flared(10, 20, 30, 40, 50, 60, log_method="register")) == []


class TestFlares:
    TWO = (GWP, reading("V_CH4", 100, "east"), reading("V_CH4", 120, "west"))

    def test_the_option_holds_for_a_flare_with_no_kind_of_its_own(self):
        data = case(
            GAS, *self.TWO, value("flare_kind", "open", "west"), options={"flare": "enclosed"}
        )
        assert figure(data, "BE") == Decimal("25.2") * (90 + 60)

    def test_the_option_is_needed_only_for_such_a_flare(self):
        kinds = [value("flare_kind", "enclosed", "east"), value("flare_kind", "open", "west")]
        assert figure(case(GAS, *self.TWO, *kinds), "BE") == 3780
        assert faults(case(GAS, *self.TWO, kinds[0])) == [("missing_option", "flare", "", "")]

    def test_an_overridden_efficiency_does_not_reach_a_flare_of_its_own_kind(self):
        own = (value("flare_kind", "open", "west"), value("FE", "0.95"))
        data = case(GAS, *self.TWO, *own, options={"flare": "enclosed"})
        assert figure(data, "BE") == Decimal("25.2") * (95 + 60)

    def test_a_kind_for_no_flare_is_said_to_be_unused(self):
        data = case(GAS, *self.TWO, value("flare_kind", "open", "wset"), options={"flare": "open"})
        assert notices(data) == ["unused"]

    def test_a_digesters_flares_too(self):
        sent = [reading("BP.AD.CH4_flared", 10, item) for item in ("east", "west")]
        data = biomass(
            GWP, *sent, value("BP.AD.flare_kind", "open", "west"), **{"BP.AD.flare": "enclosed"}
        )
        assert figure(data, "PE_BP_AD") == 28 * (1 + 5)


@pytest.mark.parametrize(
    ("unit", "megajoules"),
    [
        *(("kcal", "0.0041868"), ("Mcal", "4.1868"), ("Gcal", "4186.8")),
        *(("Btu", "0.00105505585262"), ("MMBtu", "1055.05585262")),
    ],
)
def test_units_of_heat(unit, megajoules):
    assert units.convert(Decimal(1), unit, "MJ") == Decimal(megajoules)


@pytest.mark.parametrize(
    ("code", "key"),
    [
        *((FEED, "landfilled"), (DONATION, "landfilled"), (DONATION, "drained"), (SWINE, "lagoon")),
        *((SWINE, "energy_elsewhere"), (GAS, "energy_elsewhere")),
        *((BIOMASS, "residue_categories"), (BIOMASS, "all_sources")),
        *((FEED, "wastewater"), (DONATION, "vehicles"), (DONATION, "survey")),
        *((BIOMASS, key) for key in ("left_in_field", "land_service", "cross_checks", "sampling")),
    ],
)
def test_a_duty_of_the_document_is_a_condition(code, key):
    assert key in catalogue.find(code).conditions


def test_a_notice_still_unpacks_into_four_and_its_stake_is_stored():
    result = calculate(on_file("tests/cases/guard-leftovers-as-fraction.json"))
    code, _message, parameter, item = result.stakes[0].notice
    assert (code, parameter, item) == ("unusual_value", "R_FWC", "")
    assert storage.load(storage.dump(result)).stakes == result.stakes


def test_unknown_rules_are_an_error():
    with pytest.raises(ValueError, match="revision"):
        calculate(flare(), rules=99)
