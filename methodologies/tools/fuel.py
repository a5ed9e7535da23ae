"""CO2 from burning fossil fuel."""

from methodologies.definition import (
    Equation,
    Expr,
    Index,
    Kind,
    Library,
    Parameter,
    Ruling,
    Text,
    conversion,
    given,
    group,
    items,
    total,
)

from . import everyday, slips, usual
from .common import KG_TO_T

FUEL = Index(
    "i",
    Text("Fuel", "เชื้อเพลิง"),
    known={
        "diesel": Text("Diesel", "ดีเซล"),
        "gasoline": Text("Gasoline", "เบนซิน"),
        "lpg": Text("LPG", "ก๊าซหุงต้ม"),
        "natural_gas": Text("Natural gas", "ก๊าซธรรมชาติ"),
        "fuel_oil": Text("Fuel oil", "น้ำมันเตา"),
        "lignite": Text("Lignite", "ลิกไนต์"),
        "bituminous_coal": Text("Bituminous coal", "ถ่านหินบิทูมินัส"),
    },
)
FROM_FUEL = Text("Emissions from fossil fuel", "การปล่อยจากการใช้เชื้อเพลิงฟอสซิล")
NCV = Parameter(
    "NCV",
    Text("Net calorific value of the fuel", "ค่าความร้อนสุทธิของเชื้อเพลิง"),
    "MJ/unit",
    symbol="NCV_i,y",
    per=FUEL,
    library=Library("ncv"),
    data_source=Text(
        "The supplier's invoice, a measurement, or Thailand's energy statistics",
        "ใบแจ้งหนี้ของผู้จำหน่าย ผลการตรวจวัด หรือรายงานสถิติพลังงานของประเทศไทย",
    ),
    usual=usual.CALORIFIC_VALUE,
)
EF_CO2 = Parameter(
    "EF_CO2",
    Text("CO₂ factor of the fuel", "ค่าการปล่อย CO₂ จากการเผาไหม้เชื้อเพลิง"),
    "kgCO2/TJ",
    per=FUEL,
    library=Library("ef_co2"),
    data_source=Text("2006 IPCC Guidelines, table 1.4", "2006 IPCC Guidelines ตารางที่ 1.4"),
    usual=usual.between("40000", "150000", slips.KG_PER_MJ, slips.TONNES_PER_TJ),
)


def fuel_used(name: str, label: Text, *, symbol: str = "", clause: str = "§8.2") -> Parameter:
    return Parameter(
        name,
        label,
        "unit",
        Kind.SUM,
        symbol=symbol,
        per=FUEL,
        everyday=everyday.FUEL,
        unit_from=NCV,
        clause=clause,
        data_source=Text("Fuel consumption report", "รายงานปริมาณการใช้เชื้อเพลิงฟอสซิล"),
        method=Text(
            "Recorded from evidence of the fuel used; reported by month.",
            "บันทึกจากหลักฐานการใช้เชื้อเพลิง และรายงานเป็นรายเดือน",
        ),
        usual=usual.ANY_SIZE,
    )


def fuel(used: Parameter, *, required: bool = False) -> Expr:
    energy = group(NCV * conversion("10^-6", "TJ/MJ"))
    return total(items(used, required=required), used * energy * EF_CO2) * KG_TO_T


FC_PJ = fuel_used("FC_PJ", Text("Fossil fuel used", "ปริมาณการใช้เชื้อเพลิงฟอสซิล"))


def project_fuel(used: Parameter, clause: str, *rulings: Ruling) -> Equation:
    return Equation(
        "PE_FF", FROM_FUEL, fuel(used), clause=clause, applies=given(used), rulings=rulings
    )
