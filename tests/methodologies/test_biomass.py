"""The biomass tool's bands, alternatives and refusals. Its main figures are in tests/cases."""

import math
import re
from decimal import Decimal

import pytest

from methodologies import calculate, catalogue
from tests.methodologies.building import (
    BIOMASS,
    GWP,
    NEW_YEAR,
    case,
    close,
    faults,
    figure,
    notices,
    on_file,
    reading,
    value,
)

HOST = value("BE_host", 1000, year=2024)
GASES = (GWP, value("GWP_N2O", 265))
GRID = value("EF_Elec", "0.5")
COMPOST = (*GASES, reading("BP.comp.Q", 1000))


def biomass(*values, period=("2024-01-01", "2024-01-31"), **options):
    options = {"scale": "small"} | {name.replace("__", "."): v for name, v in options.items()}
    return case(BIOMASS, *values, options=options, period=period)


def named(data):
    return [fault[1] for fault in faults(data)]


def route(prefix):
    """Gives 100 km × 1,000 t × 129 g = 12.9 t."""
    load = reading(f"{prefix}.FR", 1000, "road")
    return load, value(f"{prefix}.D", 100), value(f"{prefix}.vehicle", "heavy")


def residue(scenario, *more):
    """If it counts, gives 0.1 × 100 t × 80% × 15 = 120 t."""
    factors = (value("moisture", 20), value("NCV_BR", 15), value("EF_CO2_LE", "0.1"))
    return reading("BR", 100, "husk"), value("scenario", scenario, "husk"), *factors, *more


def test_every_numbered_equation_is_defined():
    clauses = " ".join(e.clause for e in catalogue.find(BIOMASS).equations.values())
    assert set(map(int, re.findall(r"\((\d+)\)", clauses))) == set(range(1, 41))


def test_without_a_baseline_the_result_only_states_emissions():
    assert not calculate(biomass(*route("BT"))).has_baseline
    assert calculate(biomass(HOST)).has_baseline


def test_an_amount_once_given_is_needed_for_every_year():
    assert faults(biomass(HOST, period=NEW_YEAR)) == [("missing_reading", "BE_host", "", "2023")]


def test_losses_on_the_line_are_determined_by_the_project():
    data = biomass(reading("BP.EC", 10), GRID, value("TDL", "0.1"))
    assert (figure(data, "PE"), notices(data)) == (Decimal("5.5"), [])


class TestCultivation:
    def field(self, households=0, production=0):
        """Emits 100 rai × 0.01 × 11.29."""
        shares = (
            value("displaced_households", households),
            value("displaced_production", production),
        )
        return value("A_FTM", 100, year=2024), value("q_N", "0.01"), *shares

    @pytest.mark.parametrize(
        ("share", "leakage"), [("9.99", 0), (10, "148.3065"), (50, "148.3065")]
    )
    def test_displacement_bands(self, share, leakage):
        assert figure(biomass(HOST, *self.field(1, share)), "LE_BC") == Decimal(leakage)

    def test_displacement_never_adds_to_a_loss(self):
        assert figure(biomass(value("BE_host", 5, year=2024), *self.field(20)), "LE_BC") == 0

    def test_displacement_refusals(self):
        assert named(biomass(HOST, *self.field("50.1"))) == ["displaced_households"]
        assert named(biomass(*self.field(0, "0.1"), scale="large")) == ["displaced_production"]
        assert named(biomass(*self.field(10))) == ["BE_host"]
        both = ["displaced_households", "displaced_production"]
        assert named(biomass(*self.field()[:2], afforestation_land=True)) == both

    def test_only_the_default_nitrogen_is_called_high(self):
        area, _, *shares = self.field()
        assert "high_default" not in notices(biomass(*self.field()))
        assert "high_default" in notices(biomass(area, *shares))

    def test_open_burning_is_an_override(self):
        fire = (
            value("A_FR", 3, "north", year=2024),
            value("b", 1),
            value("R", 1),
            value("c_BB", 1),
        )
        data = biomass(*self.field(), *fire)
        assert figure(data, "PE_BB") == close("10.34")
        assert "default_overridden" in notices(data)

    def test_a_doubtful_table_row_is_used_as_printed_with_a_warning(self):
        data = on_file("examples/biomass.json")
        next(v for v in data["values"] if v["parameter"] == "SOC_REF")["pick"] = "warm_moist.lac"
        step = calculate(data).steps["SOC_REF[napier field]="]
        assert step.value == 19
        assert step.source.en == "Annex 1, table 1: Warm temperate, moist; Low-activity clay"
        assert "doubtful_table_row" in notices(data)


class TestTransport:
    @pytest.mark.parametrize(
        ("scale", "transport", "emissions", "deduction"),
        [
            ("large", "monitored", "12.9", 0),
            ("small", "default", "14.2", 0),
            ("large", "default", 0, 100),
        ],
    )
    def test_options(self, scale, transport, emissions, deduction):
        year = calculate(biomass(HOST, *route("BT"), scale=scale, transport=transport)).years[2024]
        assert (year["PE_BT"], year["deduction"]) == (Decimal(emissions), deduction)
        assert year["ER"] == 1000 - Decimal(emissions) - deduction

    def test_a_loss_is_not_reduced_by_the_deduction(self):
        data = biomass(value("PE_host", 50, year=2024), scale="large", transport="default")
        assert figure(data, "ER") == -50


class TestProcessing:
    def additives(self, tonnes):
        return reading("BP.processed", 1000), reading("BP.additives.mass", tonnes)

    @pytest.mark.parametrize(
        ("tonnes", "options", "expected"),
        [
            (20, {}, 0),
            ("20.1", {}, "5.15"),
            (100, {}, "5.15"),
            ("100.1", {}, "18.05"),
            ("100.1", {"transport": "default"}, "19.35"),
            ("100.1", {"transport": "default", "scale": "large"}, "5.15"),
        ],
    )
    def test_additive_bands(self, tonnes, options, expected):
        making = (reading("BP.additives.EC", 10), GRID, *route("BP.additives"))
        data = biomass(*self.additives(tonnes), *making, **options)
        assert figure(data, "PE_BP_additives") == Decimal(expected)

    def test_each_band_requires_what_it_counts(self):
        assert figure(biomass(*self.additives(20)), "PE") == 0
        assert named(biomass(*self.additives(21))) == ["BP.additives.EC"]
        assert sorted(named(biomass(*self.additives(101)))) == [
            "BP.additives.EC",
            "BP.additives.FR",
        ]

    def test_a_year_in_which_the_plant_stood_idle_has_no_additives(self):
        idle = reading("BP.processed", 0)
        assert figure(biomass(idle, reading("BP.additives.mass", 0)), "PE_BP_additives") == 0
        assert faults(biomass(idle, reading("BP.additives.mass", 1))) == [
            ("zero_divisor", "BP.processed", "", "2024")
        ]

    def test_a_missing_divisor_is_not_also_called_zero(self):
        data = biomass(reading("BP.additives.mass", 1))
        assert faults(data) == [("missing_reading", "BP.processed", "", "2024-01")]

    def test_a_year_not_yet_entered_does_not_blank_a_provisional_total(self):
        result = calculate(biomass(*self.additives(20), period=NEW_YEAR), provisional=True)
        assert result.total["PE"] == 0

    def test_measured_cycles_replace_the_default_for_their_own_gas_and_year(self):
        cycles = [value("BP.comp.ECC_CH4", n, f"cycle {n}", year=2024) for n in (1, 2, 6)]
        december = reading("BP.comp.Q", 1000, month="2023-12")
        data = biomass(*COMPOST, december, *cycles, value("BP.comp.Q_c", 1000), period=NEW_YEAR)
        assert figure(data, "PE_BP_comp") == 3 * 28 + 53
        assert figure(data, "PE_BP_comp", 2023) == 2 * 28 + 53

    @pytest.mark.parametrize(("recirculated", "expected"), [(False, "116.84"), (True, 109)])
    def test_run_off(self, recirculated, expected):
        flow = (reading("BP.comp.Q_RO", 100), value("BP.comp.COD_RO", 10_000, unit="mg/L"))
        data = biomass(*COMPOST, *flow, BP__comp__recirculated=recirculated)
        assert figure(data, "PE_BP_comp") == Decimal(expected)

    @pytest.mark.parametrize(
        "names",
        [("comp.Q", "comp.trips"), ("comp.Q_RO", "comp.Q_wastewater"), ("AD.Q_CH4", "AD.Q_biogas")],
    )
    def test_both_alternatives_are_refused(self, names):
        data = biomass(*GASES, *(reading(f"BP.{name}", 1) for name in names))
        assert ("rule", f"BP.{names[1]}", "", "") in faults(data)

    @pytest.mark.parametrize(("part", "needed"), [("comp", "BP.comp.Q"), ("AD", "BP.AD.Q_CH4")])
    def test_a_plant_that_uses_power_and_treats_nothing_draws_a_notice(self, part, needed):
        result = calculate(biomass(*GASES, GRID, reading(f"BP.{part}.EC", 1)))
        [notice] = [notice for notice in result.notices if notice.code == "quantity_absent"]
        assert needed in notice.message.en

    @pytest.mark.parametrize("part", ["comp", "AD"])
    def test_a_plant_that_treats_nothing_needs_no_warming_potential(self, part):
        data = biomass(GRID, reading(f"BP.{part}.EC", 10))
        assert figure(data, "PE") == Decimal("5.15")  # 10 MWh × 0.5 × 1.03

    def test_run_off_alone_needs_no_factor_for_nitrous_oxide(self):
        data = biomass(GWP, reading("BP.comp.Q_RO", 100), value("BP.comp.COD_RO", "0.01"))
        assert figure(data, "PE") == Decimal("7.84")  # 1 tCOD × 0.25 × 1.12 × 28

    @pytest.mark.parametrize(
        ("kind", "expected"), [("sealed", "7.84"), ("uasb", 14), ("other", 28)]
    )
    def test_digester_leaks(self, kind, expected):
        data = biomass(GWP, reading("BP.AD.Q_CH4", 10), BP__AD__digester=kind)
        assert figure(data, "PE_BP_AD") == Decimal(expected)

    def test_a_flare_needs_its_kind(self):
        methane = (GWP, reading("BP.AD.Q_CH4", 0), reading("BP.AD.CH4_flared", 1))
        assert named(biomass(*methane)) == ["BP.AD.flare"]
        assert figure(biomass(*methane, BP__AD__flare="open"), "PE") == 14

    def test_waste_that_is_no_longer_dumped_still_decays(self):
        data = biomass(
            GWP, value("BP.W_before", 366, "paper", year=2023), BP__landfill="semi_aerobic"
        )
        expected = 4.2 * 0.4 * (1 - math.exp(-0.07)) * 31 * math.exp(-0.07)
        assert figure(data, "PE_BP_CH4") == close(expected)
        assert notices(data) == ["reconstructed_tool"]

    @pytest.mark.parametrize(
        ("prefix", "name"), [("BP", "PE_BP"), ("BRP", "PE_BRP"), ("LE_BRP", "LE_BRP")]
    )
    def test_each_prefix_feeds_its_own_result(self, prefix, name):
        water = (reading(f"{prefix}.ww.V", 100), value(f"{prefix}.ww.COD", "0.01"))
        year = calculate(biomass(GWP, *water, *residue("B4"))).years[2024]
        assert {key for key, tonnes in year.items() if tonnes == 7} - {"PE"} == {name, f"{name}_ww"}


class TestResidues:
    @pytest.mark.parametrize(
        ("scenario", "shown", "leakage"),
        [("B4", True, 120), ("B1", False, 120), ("B2", True, 0), ("B3", "true", 0)],
    )
    def test_a_residue_counts_unless_it_is_in_surplus(self, scenario, shown, leakage):
        assert figure(biomass(*residue(scenario, value("surplus_shown", shown))), "LE") == leakage

    def test_a_residue_in_surplus_needs_its_readings_but_no_analysis(self):
        surplus = (*residue("B1")[:2], value("surplus_shown", True))
        assert notices(biomass(*surplus)) == ["residue_not_hauled", "residue_in_surplus"]
        assert faults(biomass(*surplus, period=NEW_YEAR)) == [
            ("missing_reading", "BR", "husk", "2023-12")
        ]

    def test_a_year_without_a_delivery_needs_no_analysis(self):
        data = biomass(reading("BR", 0, "husk"), value("scenario", "B4"), value("EF_CO2_LE", 1))
        assert figure(data, "LE") == 0

    @pytest.mark.parametrize("name", ["BRT.FR", "LE_BRT.FR", "BRP.processed", "LE_BRP.EC"])
    def test_leakage_cannot_be_skipped(self, name):
        assert "BR" in named(biomass(reading(name, 1)))

    def test_processing_outside_the_boundary_needs_a_b4_residue(self):
        assert named(biomass(reading("LE_BRP.EC", 1), GRID, *residue("B1"))) == ["scenario"]
