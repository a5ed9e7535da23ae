import csv
import io

import pytest

from methodologies import catalogue
from methodologies.engine.quantities import describe
from tests.imports.sheets import (
    BIOMASS,
    DONATION,
    FEED,
    LANDFILL,
    SWINE,
    figures,
    refusal,
    understand,
)
from tgo_portal.imports.reader import HeaderHint


def headed(*headers):
    text = io.StringIO()
    csv.writer(text).writerows([["month", *headers], ["2024-01", *["1"] * len(headers)]])
    return text.getvalue().encode()


@pytest.mark.parametrize(
    ("code", "header", "series", "unit"),
    [
        *((LANDFILL, h, "EG_PJ", "") for h in ("EG_PJ", "eg_pj", "EG_PJ,y", "EGPJ,y", " EG PJ* ")),
        (LANDFILL, "ปริมาณไฟฟ้าที่ผลิตได้จากก๊าซมีเทน", "EG_PJ", ""),
        (LANDFILL, "ELECTRICITY USED (MWh)", "EC_PJ", "MWh"),
        (LANDFILL, "EG_PJ (MWh)", "EG_PJ", "MWh"),
        (LANDFILL, "EG_PJ [MWh]", "EG_PJ", "MWh"),
        (LANDFILL, "EG_PJ,y\n(หน่วย: MWh)", "EG_PJ", "MWh"),
        (LANDFILL, "EG_PJ_MWh", "EG_PJ", "MWh"),
        (LANDFILL, "EG_PJ in MWh", "EG_PJ", "MWh"),
        (LANDFILL, "ไฟฟ้าที่ขาย (EG_PJ) (หน่วย)", "EG_PJ", "หน่วย"),
        (LANDFILL, "EG_PJ ไฟฟ้าที่ขาย", "EG_PJ", ""),
        (LANDFILL, "Total EG_PJ", "EG_PJ", ""),
        (LANDFILL, "V_CH₄,biogas,y (kg)", "V_CH4", "kg"),
        (LANDFILL, "FC_PJ[ดีเซล]", "FC_PJ[diesel]", ""),
        (LANDFILL, "FC_PJ,i,y [น้ำมันดีเซล] (ลิตร)", "FC_PJ[diesel]", "ลิตร"),
        (LANDFILL, "FC_PJ,diesel,y", "FC_PJ[diesel]", ""),
        (LANDFILL, "FC_PJ (Diesel, L)", "FC_PJ[diesel]", "L"),
        (LANDFILL, "Fossil fuel used: natural gas (scf)", "FC_PJ[natural_gas]", "scf"),
        (LANDFILL, "FC_PJ[น้ำมันเตา]", "FC_PJ[fuel_oil]", ""),
        (LANDFILL, "FC_PJ[B20 (blend)]", "FC_PJ[B20 (blend)]", ""),
        (LANDFILL, "ดีเซล (ลิตร)", "FC_PJ[diesel]", "ลิตร"),
        (LANDFILL, "EC_PJ[1]", "EC_PJ[1]", ""),
        (LANDFILL, "EC_PJ (มิเตอร์ 2)", "EC_PJ[มิเตอร์ 2]", ""),
        (LANDFILL, "EG_PJ,y (kWh/year)", "EG_PJ", "kWh"),
        (LANDFILL, "EG_PJ {MWh}", "EG_PJ", "MWh"),
        (LANDFILL, "Electricity consumption", "EC_PJ", ""),
        (LANDFILL, "ไฟฟ้าที่ผลิตได้", "EG_PJ", ""),
        (LANDFILL, "ปริมาณการใช้ไฟฟ้าในการดำเนินโครงการ ในปี y", "EC_PJ", ""),
        (LANDFILL, "พลังงานความร้อนที่ผลิตได้สุทธิจากการดำเนินโครงการ ในปี y", "HG_PJ", ""),
        (LANDFILL, "ปริมาณมีเทนที่เข้าสู่ระบบเผาทำลาย ในปี y", "V_CH4", ""),
        (FEED, "W (ตัน น้ำหนักเปียก)", "W", "ตัน"),
        (SWINE, "N_p เฉลี่ย [sow]", "N_p[sow]", ""),
        (FEED, "W (kg)", "W", "kg"),
        (FEED, "COD_inf,PJ,y (mg/l)", "COD_inf", "mg/l"),
        (FEED, "Q_ww (m³)", "Q_ww", "m³"),
        (DONATION, "FSC_PJ,y", "FSC", ""),
        (DONATION, "FSC_PJ,i,y[van]", "FSC_i[van]", ""),
        (SWINE, "N_p[สุกรขุน]", "N_p[fattening]", ""),
        (SWINE, "จำนวนวันที่ยืนคอก แม่พันธุ์ (วัน)", "N_da[sow]", "วัน"),
        (SWINE, "MS_P (%)", "MS_P", "%"),
        (BIOMASS, "bp.ec (kWh)", "BP.EC", "kWh"),
        (BIOMASS, "LE_BRP.comp.FC[ดีเซล]", "LE_BRP.comp.FC[diesel]", ""),
        (BIOMASS, "moisture[แกลบ] (%)", "moisture[แกลบ]", "%"),
    ],
)
def test_a_header_names_its_series_and_unit(code, header, series, unit):
    assert figures(headed(header), code) == {f"{series} 2024-01": f"1 {unit}".strip()}


@pytest.mark.parametrize("methodology", catalogue.editions(), ids=lambda m: m.code)
def test_no_name_symbol_or_label_is_taken_for_another_parameter(methodology):
    monthly = [p for p in methodology.parameters.values() if p.monthly]
    spellings = [(p, s) for p in monthly for s in (p.name, describe(p).symbol, *p.label)]
    for parameter, spelling in spellings:
        item = next(iter(parameter.per.known), "x") if parameter.per else ""
        found = understand(headed(f"{spelling}[{item}]" if item else spelling), methodology.code)
        shared = len({p.name for p, other in spellings if other == spelling}) > 1
        if shared and found.obstacles:
            assert parameter.name in found.obstacles[0].message.en
        else:
            assert [r[:2] for r in found.readings] == [(parameter.name, item)], spelling


@pytest.mark.parametrize(
    ("code", "header", "named"),
    [
        (LANDFILL, "EG_PJ (therm)", "“therm” is not a known unit"),
        (LANDFILL, "EG_PJ (พันหน่วย)", "“พันหน่วย” is not a known unit"),
        (LANDFILL, "EG_PJ x1000", "“x1000”"),
        (LANDFILL, "EG_PJ [MW]", "“MW”"),
        (LANDFILL, "EG_PJ (kg)", "kg cannot be converted to kWh"),
        (LANDFILL, "EG_PJ (MWh) (kWh)", "both “MWh” and “kWh”"),
        (LANDFILL, "EG_PJ สะสม", "is a running total"),
        (LANDFILL, "EG_PJ_old", "“old”"),
        (LANDFILL, "EG_PJ เฉลี่ยต่อวัน", "looks like an average"),
        (LANDFILL, "EG_PJ#station2", "Is it EG_PJ?"),
        (LANDFILL, "EG_JP", "Is it EG_PJ?"),
        (LANDFILL, "Electricity used by the office", "“by the office”"),
        (FEED, "ดีเซล", "any of FC_PJ, FC_TR"),
        (SWINE, "N_p[goat]", "goat"),
        (SWINE, "nd[line 1]", "nd[line 1]"),
    ],
)
def test_a_doubtful_header_is_never_guessed_at(code, header, named):
    message = refusal(headed(header), code)
    assert "Cell B1" in message
    assert named in message


def test_an_unknown_unit_under_the_header_is_refused():
    assert "therm" in refusal("month,HG_PJ|,therm|2024-01,1")
    assert "therm" in refusal("month,HG_PJ,EG_PJ|,therm,kWh|2024-01,1,2")


def test_fixed_values_and_results_are_left_out():
    assert figures(headed("EG_PJ", "EF_EC_PJ", "ER", "NCV[diesel]", "PE_EL")) == {
        "EG_PJ 2024-01": "1"
    }


def test_a_word_that_only_begins_a_label_is_left_out():
    assert figures(headed("EG_PJ", "Methane", "มีเทน (%)")) == {"EG_PJ 2024-01": "1"}
    assert figures(headed("nd", "จำนวนวัน"), SWINE) == {"nd 2024-01": "1"}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("หน่วย: พันหน่วย|month,EG_PJ|2024-01,1", "says “พันหน่วย”"),
        ("All figures in thousands|month,EG_PJ|2024-01,1", "says “thousands”"),
        ("month,EG_PJ|2024-01,1||หน่วย: MWh", "mentions MWh"),
        ("x,Jan-24,Feb-24|EG_PJ,1,2|All figures are in MWh", "mentions MWh"),
        ("month,EG_PJ,หมายเหตุ|2024-01,1,MWh", "C2: The row is marked “MWh”"),
        ("month,EG_PJ,EC_PJ,unit|2024-01,1,3,MWh", "mentions MWh"),
        ("month,EG_PJ per day|2024-01,1", "is for one day"),
    ],
)
def test_a_scale_given_elsewhere_is_never_passed_over(text, named):
    assert named in refusal(text)


@pytest.mark.parametrize(
    "note",
    ["หน่วย: kWh", "HG_PJ in MJ, LPG in kg", "1 MWh = 1,000 kWh", "Engine 2 hours\t700"],
)
def test_a_note_about_something_else_raises_no_question(note):
    found = figures(f"month\tEG_PJ\tHG_PJ\tV_CH4|2024-01\t1\t2\t3||{note}")
    assert list(found.values()) == ["1", "2", "3"]


def test_a_unit_in_the_title():
    assert figures("หน่วย: MWh|month,EG_PJ|2024-01,1") == {"EG_PJ 2024-01": "1 MWh"}
    two = "month,EG_PJ,V_CH4|2024-01,1,2|Note: power is in MWh"
    assert "EG_PJ has no unit of its own, but the sheet mentions MWh" in refusal(two)
    assert figures(two, answer="MWh")["EG_PJ 2024-01"] == "1 MWh"


@pytest.mark.parametrize("text", ["เดือน,ไฟขาย (MWh)|2024-01,7", "x,Jan-24,Feb-24|ไฟขาย (MWh),7,"])
def test_any_header_can_be_mapped_by_hand(text):
    hints = {"ไฟขาย (MWh)": HeaderHint("EC_PJ")}
    assert figures(text, hints=hints) == {"EC_PJ 2024-01": "7 MWh"}


def test_a_known_header_can_be_left_out_by_hand():
    assert figures(headed("EG_PJ", "EC_PJ"), hints={"EC_PJ": HeaderHint()}) == {
        "EG_PJ 2024-01": "1"
    }


def test_an_activity_takes_only_the_series_it_declares():
    declared = {"series": {("FC_PJ", "diesel"): "L"}, "closed": True}
    assert figures(headed("FC_PJ"), **declared) == {"FC_PJ[diesel] 2024-01": "1"}
    assert "“Fossil fuel used (LPG)” is not among" in refusal(headed("FC_PJ[lpg]"), **declared)
    assert "kg cannot be converted to L" in refusal(headed("FC_PJ (kg)"), **declared)


@pytest.mark.parametrize(
    "header",
    [
        "FC_PJ[lpg] ถัง",
        "FC_PJ[diesel] แกลลอน",
        "V_CH4 (standard cubic metres)",
        "EG_PJ ต่อชั่วโมง",
        "EG_PJ last year",
        "EG_PJ ปีที่แล้ว",
        "EC_PJ meter reading",
        "EC_PJ เลขอ่านครั้งนี้",
    ],
)
def test_words_that_change_what_the_figures_are(header):
    assert f"B1: “{header}” " in refusal(f"month,{header}|2024-01,5")
