"""Fictional dossiers, built with no database."""

import hashlib
import json
import subprocess
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from methodologies import calculate, parse_case
from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier.front_table import FrontTable
from tgo_portal.calculation.dossier.records import (
    ActivityRecord,
    CalibrationRecord,
    Dossier,
    EvidenceRecord,
    ExplainedWarning,
    MeterRecord,
)

CASES = Path(__file__).parents[1] / "cases"
LANDFILL = "11-02-power-and-flare"
BILL, CERTIFICATE = b"%PDF- a fictional bill", b"%PDF- a fictional certificate"
EVIDENCE = {hashlib.sha256(content).hexdigest(): content for content in (BILL, CERTIFICATE)}


def expected(name):
    return json.loads((CASES / f"{name}.expected.json").read_text())


VALID = [
    name
    for path in sorted(CASES.glob("*.expected.json"))
    if "refused" not in expected(name := path.name.removesuffix(".expected.json"))
    and not name.startswith("forecast-")
]


def case_of(name):
    return parse_case((CASES / f"{name}.json").read_bytes())


def dossier_of(case):
    return Dossier.of_case(case, calculate(case, provisional=True))


def find(case, parameter, month=None):
    return next(v for v in case["values"] if (v["parameter"], v.get("month")) == (parameter, month))


def pdf_text(content):
    run = subprocess.run(["pdftotext", "-", "-"], input=content, capture_output=True, check=True)
    return run.stdout.decode()


def entered(baseline, project="0", leakage="0"):
    figures = {"BE_entered": baseline, "PE_entered": project, "LE_entered": leakage}
    return {
        "methodology": "ENTERED",
        "period": {"start": "2024-01-01", "end": "2024-12-31"},
        "values": [{"parameter": p, "year": 2024, "value": v} for p, v in figures.items()],
    }


def without_baseline():
    case = case_of("biomass-soil-gains")
    return case | {"values": [v for v in case["values"] if v["parameter"] != "BE_host"]}


def provisional():
    case = case_of(LANDFILL)
    case["values"].remove(find(case, "EG_PJ", "2024-03"))
    case["values"] = [value for value in case["values"] if value["parameter"] != "NCV"]
    return dossier_of(case)


def bundled():
    """A submitted period of a landfill and an entered activity, owing 120 t."""
    companion = entered("2900.75", "12.5")
    return Dossier(
        title=Text("Example Landfill Gas Power", "โครงการตัวอย่างผลิตไฟฟ้าจากก๊าซหลุมฝังกลบและบำบัดน้ำเสีย"),
        period=Period(date(2024, 1, 1), date(2024, 12, 31)),
        activities=(
            _landfill(),
            ActivityRecord(
                id=9,
                name="ไฟฟ้าทดแทน",
                case=companion,
                result=calculate(companion),
                companion="T-VER-S-METH-01-01",
            ),
        ),
        front=_front(),
        deficit=Decimal(120),
        warnings=(
            ExplainedWarning(
                code="jump",
                message=Text("February is far above January.", "เดือนกุมภาพันธ์สูงกว่ามกราคมมาก"),
                explanation="The second engine came back from repair.",
                activity_id=7,
            ),
        ),
        version=2,
        dated=date(2025, 2, 3),
    )


def _landfill():
    case = case_of(LANDFILL)
    case["values"].append({"parameter": "OX", "value": "0.12", "reason": "Measured on the cover"})
    find(case, "GWP_CH4").update(origin="library", unconfirmed=True, reason="In force from 2021")
    bill_hash, certificate_hash = EVIDENCE
    months = tuple(Cell("EC_PJ", "", f"2024-{month:02}") for month in (1, 2, 3, 7))
    bill = EvidenceRecord(
        id=1, name="ใบแจ้งค่าไฟ.pdf", sha256=bill_hash, size=len(BILL), supports=months
    )
    certificate = replace(bill, id=2, name="../cert.pdf", sha256=certificate_hash, supports=())
    calibration = CalibrationRecord(
        calibrated_on=date(2023, 12, 1), valid_until=date(2025, 11, 30), certificate=certificate
    )
    return ActivityRecord(
        id=7,
        name="หลุมฝังกลบตัวอย่าง",
        site="Example district",
        case=case,
        result=calculate(case),
        conditions=(
            (Text("Methane is collected from a landfill.", "รวบรวมก๊าซมีเทนจากหลุมฝังกลบ"), True),
            (Text("It is used or flared.", "นำไปใช้หรือเผาทำลาย"), False),
        ),
        absent=(Text("Heat generated from the methane", "ความร้อนที่ผลิตได้"),),
        notes=((Cell("EG_PJ", "", "2024-10"), "Engine 2 was down for nine days."),),
        evidence=(bill,),
        meters=(
            MeterRecord(
                name="Export meter",
                serial="EX-0001",
                measures=Cell("EG_PJ"),
                calibrations=(calibration,),
            ),
        ),
    )


def _front():
    return FrontTable(
        project_id=1,
        period_id=1,
        registration="EXAMPLE-001",
        developer="Example Energy Co., Ltd.",
        owner="เทศบาลตัวอย่าง",
        location="อำเภอตัวอย่าง จังหวัดตัวอย่าง",
        coordinates="13.7, 100.5",
        project_type="Waste management",
        track=Text("Standard T-VER", "Standard T-VER"),
        form=Text("Bundled", "แบบควบรวม"),
        size=Text("Small", "ขนาดเล็ก"),
        crediting_period=Period(date(2022, 1, 1), date(2028, 12, 31)),
        expected_per_year=Decimal(25000),
        expected=Decimal(25000),
        preparer="Example Preparer",
        contact="preparer@example.org",
        operation="ระบบบำบัดน้ำเสียทำงานสม่ำเสมอ ค่าต่ำสุดอยู่ในเดือนตุลาคม ผู้ดำเนินการตรวจซ้ำเป็นประจำ" * 4
        + "\n\nBoth engines ran all year.",
        changes="A second flare was added in June.",
    )
