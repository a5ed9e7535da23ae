"""What the set-up pages are told to ask for."""

from decimal import Decimal

import pytest

from methodologies import calculate, catalogue
from methodologies.engine.case import read_case
from methodologies.engine.requirements import find_requirements
from methodologies.logs.case import read_logs
from tests.methodologies.building import (
    BIOMASS,
    DONATION,
    FEED,
    GAS,
    SWINE,
    calculable_cases,
    case,
    on_file,
    value,
)

SMALL = {"scale": "small"}
DISPLACEMENT = "displaced_households displaced_production"


def needs(code, options=None, sources="", *values):
    pairs = (source.removesuffix("]").partition("[") for source in sources.split())
    declared = [{"parameter": name, "item": item} for name, _, item in pairs]
    return find_requirements(
        read_case(case(code, *values, options=options, sources=declared), catalogue.find)
    )


def names(series):
    return " ".join(f"{p.name}[{item}]" if item else p.name for p, item in series)


def offered(found):
    return {parameter.name: required for parameter, required in found.sources.items()}


def test_nothing_is_asked_about_a_source_until_it_is_declared():
    found = needs(GAS)
    assert offered(found) == dict.fromkeys(["EG_PJ", "HG_PJ", "V_CH4", "EC_PJ", "FC_PJ"], False)
    assert (found.options, found.readings, found.values) == ((), (), {})
    assert [fault.code for fault in found.faults] == ["rule"]


def test_a_flare_brings_its_option_and_the_option_its_default():
    assert [fault.parameter for fault in needs(GAS, {}, "V_CH4").faults] == ["flare"]
    found = needs(GAS, {"flare": "enclosed"}, "V_CH4")
    defaults = {series.parameter.name: default for series, default in found.values.items()}
    assert defaults == {"FE": Decimal("0.9"), "OX": Decimal("0.1"), "GWP_CH4": None}
    assert (names(found.readings), found.faults) == ("V_CH4", ())


def test_an_option_decides_which_source_is_required():
    assert offered(needs(DONATION, {"transport": "fuel"}))["FC_PJ"]
    by_distance = offered(needs(DONATION, {"transport": "distance"}))
    assert by_distance["FSC_i"]
    assert "FC_PJ" not in by_distance


def test_a_source_that_depends_on_a_figure_is_offered_but_not_required():
    assert offered(needs(FEED))["FC_TR"] is False


def test_each_type_of_pig_brings_its_days():
    options = {"baseline": "electricity", "herd_average": "as_printed"}
    found = needs(SWINE, options, "N_p[nursery] N_p[sow]")
    assert names(found.readings) == "N_p[sow] N_p[nursery] N_da[sow] N_da[nursery] nd MS_P EG_PJ"


@pytest.mark.parametrize(
    ("sources", "readings", "values"),
    [
        ("", "", ""),
        ("BE_host", "BE_host", ""),
        ("A_FTM", "A_FTM", f"q_N EF_FT {DISPLACEMENT}"),
        ("A_FR[a]", "A_FR[a]", f"b[a] R[a] c_BB[a] {DISPLACEMENT}"),
        ("BT.FR[a]", "BT.FR[a]", "BT.D[a] BT.vehicle[a]"),
        ("BR[a]", "BR[a] moisture[a]", "scenario[a] surplus_shown[a] NCV_BR[a] EF_CO2_LE"),
        ("BP.EC", "BP.EC", "EF_Elec TDL"),
        ("BP.ww.V", "BP.ww.V BP.ww.COD", "BP.ww.MCF GWP_CH4"),
        ("BP.additives.mass", "BP.additives.mass BP.processed", ""),
        (
            "BP.comp.trips[a] BP.comp.ECC_CH4[b]",
            "BP.comp.trips[a]",
            "BP.comp.CT[a] BP.comp.ECC_CH4[b] BP.comp.EF_N2O BP.comp.Q_c[b] GWP_CH4 GWP_N2O",
        ),
    ],
)
def test_a_biomass_source_asks_for_exactly_what_it_needs(sources, readings, values):
    found = needs(BIOMASS, SMALL, sources)
    assert (names(found.readings), names(found.values), found.faults) == (readings, values, ())


def test_a_residue_in_surplus_is_not_analysed():
    found = needs(BIOMASS, SMALL, "BR[a]", value("scenario", "B1"), value("surplus_shown", True))
    assert (names(found.readings), names(found.values)) == ("BR[a]", "scenario[a] surplus_shown[a]")


def test_every_optional_block_offers_a_source_and_no_follower_is_one():
    sources = needs(BIOMASS, SMALL, "BP.comp.trips[a] BP.ww.V BT.FR[a] BR[a] BP.W[wood]").sources
    for block in catalogue.find(BIOMASS).blocks:
        assert not block.optional or sources.keys() & set(block.members), block.key
    followers = {"BP.comp.CT", "BP.comp.Q_c", "BP.ww.COD", "BT.D", "moisture", "BP.W_before", "q_N"}
    assert not followers & {parameter.name for parameter in sources}


def test_faults_are_those_of_the_options_and_sources():
    found = needs(BIOMASS, {"scale": "large"}, "BRP.AD.Q_biogas")
    assert [fault.parameter for fault in found.faults] == ["BRP.AD.Q_biogas", "BR"]


@pytest.mark.parametrize("path", calculable_cases())
def test_the_survey_asks_for_every_reading_and_value_that_a_case_uses(path):
    data = on_file(path)
    found = find_requirements(read_case(data, catalogue.find, read_logs))
    asked = {series.parameter.name for series in (*found.readings, *found.values)}
    steps = calculate(data).steps.values()
    given = (step for step in steps if step.origin in ("reading", "project"))
    assert {step.name.removesuffix(".growth") for step in given} <= asked
