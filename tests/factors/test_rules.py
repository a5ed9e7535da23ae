from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from tests.factors.builders import draft, release, value
from tgo_portal.factors.models import Factor
from tgo_portal.factors.publication_plans import plan_for
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.factors.rules import prepare

pytestmark = pytest.mark.django_db

NEW = {"label_en": "Test fuel B7", "label_th": "เชื้อเพลิงทดสอบ"}


def test_the_starter_values_are_unconfirmed_and_obey_the_rules():
    published = PublishedFactors.now()
    assert len(published.factors) == Factor.objects.count() == 31
    for factor in published.factors:
        said = factor.content
        prepare(factor, published)
        assert factor.content == said
        assert not factor.confirmed
        assert [other for other in published.factors if other.overlaps(factor)] == [factor]


@pytest.mark.parametrize(
    ("series", "typed", "unit", "kept", "kept_unit"),
    [
        ("grid", "468.2", "kgCO2/MWh", "0.4682", "tCO2/MWh"),
        ("grid", "0.4682", "kgCO₂e/kWh", "0.4682", "tCO2/MWh"),
        ("grid", "0.4682", "", "0.4682", "tCO2/MWh"),
        ("ncv", "43", "GJ/t", "43", "MJ/kg"),
        ("ncv", "36420", "kJ/ลิตร", "36.42", "MJ/L"),
        ("ef_co2", "74.1", "tCO2/TJ", "74100", "kgCO2/TJ"),
        ("truck", "53.3", "gCO2e/tkm", "0.0533", "kgCO2e/tkm"),
    ],
)
def test_a_value_is_converted_to_its_series_unit(admin, series, typed, unit, kept, kept_unit):
    factor = draft(admin, series, typed, 2023, unit=unit, **{} if series == "grid" else NEW)
    factor.refresh_from_db()
    assert (factor.value, factor.unit) == (Decimal(kept), kept_unit)
    assert factor.entered == ("" if typed == kept else f"{typed} {unit}")


@pytest.mark.parametrize(
    ("series", "fields", "field", "words"),
    [
        ("grid", {}, "year", "one calendar year"),
        ("grid", {"starts": date(2023, 1, 1), "ends": date(2024, 12, 31)}, "year", "one calendar"),
        ("grid", {"starts": date(2023, 1, 2), "ends": date(2023, 12, 31)}, "year", "one calendar"),
        ("grid", {"year": 2023, "unit": "MJ/L"}, "unit", "converts to tCO₂/MWh"),
        ("grid", {"year": 2023, "item": "diesel"}, "item", "Only fuels and trucks"),
        ("gwp_ch4", {"unit": "tCO2e/tN2O"}, "unit", "converts to"),
        ("gwp_ch4", {"starts": date(2025, 1, 2), "ends": date(2025, 1, 1)}, "ends", "before"),
        ("gwp_ch4", {"announced_on": date(2199, 1, 1)}, "announced_on", "future"),
        ("gwp_ch4", {"source_en": ""}, "source_th", "source"),
        ("ncv", {"item": "diesel"}, "unit", "Give the unit"),
        ("ef_co2", {"label_en": "Test fuel"}, "label_th", "Thai and in English"),
        ("ef_co2", {"item": "Test fuel", **NEW}, "item", "a–z"),
        ("truck", {"unit": "kgCO2e/km", **NEW}, "unit", "per kilometre"),
        ("truck", NEW | {"label_en": "Test truck, 0% load"}, "label_en", "per kilometre"),
    ],
)
def test_a_bad_value_is_refused_on_its_field(admin, series, fields, field, words):
    with pytest.raises(ValidationError) as refusal:
        draft(admin, series, "1", **fields)
    assert list(refusal.value.message_dict) == [field]
    assert words in refusal.value.message_dict[field][0]


def test_every_fault_is_named_at_once():
    with pytest.raises(ValidationError) as refusal:
        prepare(value("grid", "0", source_en=""), PublishedFactors.now())
    assert set(refusal.value.message_dict) == {"value", "year", "source_th"}


def test_a_new_fuel_keeps_its_names_in_both_series(admin):
    release(admin, "ncv", "35", unit="MJ/L", **NEW)
    factor = release(admin, "ef_co2", "70000", item="test_fuel_b7")
    assert factor.label == ("Test fuel B7", "เชื้อเพลิงทดสอบ")
    assert PublishedFactors.now().fuel_units("test_fuel_b7") == ["L"]


@pytest.mark.parametrize(
    ("series", "number", "fields", "doubt"),
    [
        ("grid", "0.47", {"year": 2023}, None),
        ("grid", "0.58525", {"year": 2023}, None),  # 0.4682 and a quarter
        ("grid", "0.58526", {"year": 2023}, "far from 0.4682"),
        ("grid", "0.35115", {"year": 2023}, None),
        ("grid", "0.35114", {"year": 2023}, "far from 0.4682"),
        ("grid", "468.2", {"year": 2023}, "far from 0.4682"),
        ("grid", "4.857", {"year": 2020}, "far from 0.4857"),
        ("grid", "0.47", {"year": 2199}, "has not begun"),
        *(("grid", n, {"year": 2023}, "carbon-footprint") for n in ("0.4999", "0.475", "0.55620")),
        ("grid_cm", "0.5986", {"year": 2023}, "carbon-footprint"),
        ("grid_cm", "0.52", {"year": 2023}, None),
        ("grid_cm", "520", {"year": 2023}, "other values in this unit"),
        ("gwp_ch4", "280", {"starts": date(2025, 1, 1)}, "far from 28"),
        ("ncv", "49", {"item": "lpg", "unit": "MJ/kg"}, None),
        ("ncv", "49", {"item": "lpg", "unit": "MJ/L"}, "far from 26.62"),
        ("ef_co2", "74.1", NEW, "other values in this unit"),
    ],
)
def test_a_likely_slip_raises_a_doubt(admin, series, number, fields, doubt):
    plan = plan_for(draft(admin, series, number, **fields))
    assert [doubt in words for words in plan.doubts(plan.new[0])] == ([True] if doubt else [])
