"""The starter values. Each was seen only as quoted by others, so each is unconfirmed."""

from datetime import date
from typing import Any

from django.db import migrations

QUOTED = (
    "Quoted second-hand; the original has not been consulted.",
    "เป็นค่าที่อ้างต่อกันมา ยังไม่ได้ตรวจกับต้นฉบับ",
)
GWP = ("TGO's GWP values.", "ค่า GWP ตามที่ อบก. กำหนด")
GRID = ("TGO's grid factor for electricity consumption.", "ค่าการปล่อยสำหรับการใช้ไฟฟ้าของ อบก.")
ENERGY = ("Thailand's energy statistics.", "รายงานสถิติพลังงานของประเทศไทย")
IPCC = ("2006 IPCC Guidelines, table 1.4.", "2006 IPCC Guidelines ตารางที่ 1.4")
CFP = (
    "TGO's carbon-footprint (CFP) list of July 2022, normal running.",
    "รายการค่า CFP ของ อบก. เดือนกรกฎาคม 2565 การวิ่งแบบปกติ",
)

FUELS = [
    ("diesel", "Diesel", "ดีเซล", {"MJ/L": "36.42"}, "74100"),
    ("gasoline", "Gasoline", "เบนซิน", {"MJ/L": "31.48"}, "69300"),
    ("lpg", "LPG", "ก๊าซหุงต้ม", {"MJ/L": "26.62", "MJ/kg": "49.30"}, "63100"),
    ("natural_gas", "Natural gas (dry)", "ก๊าซธรรมชาติ (แห้ง)", {"MJ/scf": "1.02"}, "56100"),
    ("fuel_oil", "Fuel oil", "น้ำมันเตา", {}, "77400"),
    ("lignite", "Lignite", "ลิกไนต์", {"MJ/kg": "10.47"}, "101000"),
    ("bituminous_coal", "Bituminous coal", "ถ่านหินบิทูมินัส", {"MJ/kg": "26.37"}, "94600"),
]
TRUCKS = [
    ("garbage_6w", "Garbage truck, 6 wheels", "รถขยะ 6 ล้อ", {100: "0.0475"}),
    ("small_4w", "Small truck, 4 wheels, 1.5 t", "รถบรรทุกเล็ก 4 ล้อ 1.5 ตัน", {50: "0.3805", 100: "0.2154"}),
    ("box_4w", "Box truck, 4 wheels, 7 t", "รถตู้บรรทุก 4 ล้อ 7 ตัน", {50: "0.3401", 100: "0.1835"}),
    ("small_6w", "Small truck, 6 wheels, 8.5 t", "รถบรรทุกเล็ก 6 ล้อ 8.5 ตัน", {50: "0.1198", 100: "0.0653"}),
    ("box_6w", "Box truck, large, 6 wheels", "รถตู้บรรทุกขนาดใหญ่ 6 ล้อ", {100: "0.0547"}),
    ("box_10w", "Box truck, 10 wheels", "รถตู้บรรทุก 10 ล้อ", {100: "0.0454"}),
    ("open_10w", "Open truck, 10 wheels", "รถบรรทุกเปิด 10 ล้อ", {100: "0.0533"}),
    ("trailer_18w", "Box trailer, 18 wheels", "รถตู้บรรทุกพ่วง 18 ล้อ", {100: "0.0404"}),
]  # fmt: skip


def load(apps: Any, schema_editor: Any) -> None:
    def add(series: str, value: str, unit: str, source: tuple[str, str], **fields: Any) -> None:
        apps.get_model("factors", "Factor").objects.create(
            series=series,
            value=value,
            unit=unit,
            source_en=f"{source[0]} {QUOTED[0]}",
            source_th=f"{source[1]} {QUOTED[1]}",
            status="published",
            **fields,
        )

    for series, unit, old, new in (
        ("gwp_ch4", "tCO2e/tCH4", "25", "28"),
        ("gwp_n2o", "tCO2e/tN2O", "298", "265"),
    ):
        add(series, old, unit, GWP, ends=date(2020, 12, 31))
        add(series, new, unit, GWP, starts=date(2021, 1, 1), announced_on=date(2021, 10, 27))
    for year, value, announced in ((2021, "0.4857", None), (2022, "0.4682", date(2025, 5, 28))):
        span = {"starts": date(year, 1, 1), "ends": date(year, 12, 31)}
        add("grid", value, "tCO2/MWh", GRID, announced_on=announced, **span)
    for item, english, thai, ncvs, factor in FUELS:
        named = {"item": item, "label_en": english, "label_th": thai}
        for unit, value in ncvs.items():
            add("ncv", value, unit, ENERGY, **named)
        add("ef_co2", factor, "kgCO2/TJ", IPCC, **named)
    for item, english, thai, loads in TRUCKS:
        for share, value in loads.items():
            labels = {"label_en": f"{english}, {share}% load", "label_th": f"{thai} บรรทุก {share}%"}
            add("truck", value, "kgCO2e/tkm", CFP, item=f"{item}_{share}", **labels)


class Migration(migrations.Migration):
    dependencies = [("factors", "0001_initial")]
    operations = [migrations.RunPython(load, migrations.RunPython.noop)]
