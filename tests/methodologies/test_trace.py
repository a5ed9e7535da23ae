"""The trace: how it is stored, and how it is typeset."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies import calculate, catalogue
from methodologies.engine import storage
from methodologies.engine.numbers import fixed, plain, readable
from methodologies.engine.outline import Outliner
from methodologies.engine.typeset import Typesetter, as_text
from tests.methodologies.building import (
    BIOMASS,
    FEED,
    SWINE,
    TWO_MONTHS,
    calculable_cases,
    flare,
    on_file,
    reading,
    value,
)

STORED = json.loads((Path(__file__).parent / "stored_result.json").read_text(encoding="utf-8"))


def lines(result, key, language="en"):
    typesetter, term = Typesetter(result.steps, result.quantities, language), result.steps[key].term
    return as_text(typesetter.symbols(term)), as_text(typesetter.numbers(term))


def outline(code, name):
    methodology = catalogue.find(code)
    return [as_text(x) for x in Outliner(methodology, "en").lines(methodology.equations[name])]


@pytest.mark.parametrize("path", calculable_cases())
def test_a_trace_survives_storage_cites_only_earlier_steps_and_can_be_typeset(path):
    result = calculate(on_file(path))
    assert storage.load(json.loads(json.dumps(storage.dump(result)))) == result
    earlier = set()
    for key, step in result.steps.items():
        if step.term:
            assert set(step.term.keys(taken_only=False)) <= earlier
            assert not step.used or "?" not in "".join(lines(result, key, "th")), key
        earlier.add(key)


def test_a_provisional_result_survives_storage():
    result = calculate(flare(reading("EC_PJ", 1), period=TWO_MONTHS), provisional=True)
    assert storage.load(json.loads(json.dumps(storage.dump(result)))) == result


def test_the_stored_form_of_the_first_release_is_still_read_and_written():
    """Never regenerate stored_result.json: submissions in the field look like it."""
    result = storage.load(STORED)
    assert result.total["ER"] == Decimal("6.426")  # 10 t × 7.14 × 0.1 × (1 − 0.1)
    assert lines(result, "LE_FF@2024")[1] == "140 ≤ 200, so 0"
    assert result.steps["W[]=2024-01"].entered == "10000 kg"
    assert result.shares[2024].breach.parameter == "wastewater"
    assert storage.dump(result) == STORED


def test_an_equation_reads_like_the_document_with_and_without_its_numbers():
    assert lines(calculate(flare(reading("EG_PJ", "512000"))), "BE_CH4_EG@2024") == (
        "(1 − OX) × ((EG_PJ,y × 10^(−3)) × 3,600 × D_CH4 / (NCV_CH4 × EFF_EG)) × GWP_CH4",
        "(1 − 0.1) × ((512,000 × 10^(−3)) × 3,600 × 0.0007168 / (35.9 × 0.4)) × 28",
    )


def test_a_condition_stays_in_the_trace_with_its_outcome():
    result = calculate(on_file("examples/animal-feed.json"))
    assert lines(result, "LE_FF@2024") == ("0 if distance ≤ 200", "45 ≤ 200, so 0")
    assert lines(result, "LE_FF@2024", "th")[1] == "45 ≤ 200 จึงได้ 0"


def test_a_sum_over_items_is_bracketed_once_its_numbers_are_in():
    fuels = (
        reading("FC_PJ", 1, "a"),
        reading("FC_PJ", 2, "b"),
        value("NCV", 3),
        value("EF_CO2", 4),
    )
    assert lines(calculate(flare(*fuels)), "PE_FF@2024")[1] == (
        "(1 × (3 × 10^(−6)) × 4 + 2 × (3 × 10^(−6)) × 4) × 10^(−3)"
    )


def test_a_value_keeps_its_provenance():
    override = value("OX", "20", unit="%", source="Site survey", reason="Thick cover", ref="17")
    step = calculate(flare(override)).steps["OX[]="]
    assert (step.value, step.default, step.entered) == (Decimal("0.2"), Decimal("0.1"), "20 %")
    assert (step.source.th, step.reason, step.ref) == ("Site survey", "Thick cover", "17")


def test_a_result_states_only_the_rulings_that_changed_it():
    def rulings(*values):
        return {ruling.key for ruling in calculate(flare(*values)).rulings}

    assert rulings() == set()
    power = (reading("EC_PJ", 1), value("EF_EC_PJ", 1))
    assert rulings(*power) == {"whole_tonnes", "all_energy"}


def test_a_block_that_is_present_does_not_list_the_sources_it_lacks():
    result = calculate(on_file("tests/cases/biomass-processing.json"))
    assert result.steps["PE_BRP@2024"].conditions == ()


@pytest.mark.parametrize("methodology", catalogue.editions(), ids=lambda m: m.code)
def test_every_equation_and_its_condition_has_an_outline(methodology):
    outliner = Outliner(methodology, "th")
    for equation in methodology.equations.values():
        assert all(map(as_text, outliner.lines(equation)))
        assert equation.applies is None or as_text(outliner.tokens(equation.applies))


def test_an_outline_shows_every_branch():
    assert outline(BIOMASS, "PE_BB") == ["44 / 12 × 0.47 × ∑_i (A_FR,i,y × b_i × (c_BB,i + R_i))"]
    assert outline(FEED, "LE_FF")[0].endswith("if distance > 200, otherwise 0")
    solids, electricity = outline(SWINE, "BE")
    assert solids.endswith("“Volatile solids (option 1)”")
    assert electricity.startswith("((EG_PJ,y × 10^(−3)) × 3,600 × D_CH4,0C / NCV_CH4 / EFF_EG)")


@pytest.mark.parametrize(
    ("number", "written"),
    [
        ("28344.905", ("28344.905", "28,344.91", "28,344.905")),
        ("1E+3", ("1000", "1,000.00", "1,000")),
        ("-0.0000123456789", ("-0.0000123456789", "0.00", "-0.0000123457")),
    ],
)
def test_numbers_are_written_without_exponents_or_a_negative_zero(number, written):
    assert tuple(write(Decimal(number)) for write in (plain, fixed, readable)) == written
