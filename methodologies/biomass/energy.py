"""Electricity and fuel, which the tool counts separately for each thing that uses them."""

from dataclasses import replace

from methodologies.definition import (
    Block,
    Equation,
    Instrument,
    Kind,
    Origin,
    Parameter,
    Ruling,
    Text,
    Usual,
    given,
    items,
    ruling_effects,
    total,
    when,
)
from methodologies.tools import common, instruments, slips, usual
from methodologies.tools.electricity import EF_EC_PJ, FROM_ELECTRICITY, GRID_YEARS, SUPPLY
from methodologies.tools.fuel import EF_CO2, FC_PJ, FROM_FUEL, NCV, fuel, fuel_used

OWN_FACTOR = Ruling(
    "own_power_factor",
    Text(
        "Any source of electricity may have its own factor, with evidence (0 for a renewable "
        "one), although the document says so only for some parts. Each meter and each litre "
        "belongs to one part only.",
        "แหล่งไฟฟ้าทุกแหล่งใช้ค่าการปล่อยของตนเองได้เมื่อมีหลักฐาน (พลังงานหมุนเวียนใช้ 0) "
        "แม้เอกสารจะระบุไว้เพียงบางส่วน มิเตอร์และเชื้อเพลิงแต่ละรายการนับได้ในส่วนเดียวเท่านั้น",
    ),
    matters=ruling_effects.has_origin(Origin.PROJECT, "EF_Elec"),
)
FUEL_TOOL = Ruling(
    "fuel_tool",
    Text(
        "T-VER-P-TOOL-02-01 was not available. The fuel equation of the Standard T-VER "
        "methodologies stands in for it.",
        "ไม่มีเอกสาร T-VER-P-TOOL-02-01 จึงใช้สมการเชื้อเพลิงของระเบียบวิธี Standard T-VER แทน",
    ),
)
EF_ELEC = replace(
    EF_EC_PJ,
    name="EF_Elec",
    symbol="EF_Elec,j,y",
    clause="§6.2.2",
    data_source=Text(
        "TGO's announcement for the grid; the project's evidence for another source",
        "ไฟฟ้าจากสายส่งใช้ประกาศของ อบก. ไฟฟ้าจากแหล่งอื่นใช้หลักฐานของโครงการ",
    ),
    rulings=(GRID_YEARS, OWN_FACTOR),
)
TDL = Parameter(
    "TDL",
    Text("Transmission and distribution losses", "สัดส่วนกำลังไฟฟ้าสูญเสียในโครงข่ายไฟฟ้า"),
    "fraction",
    symbol="TDL_j,y",
    per=SUPPLY,
    default="0.03",
    determined=True,
    settled=True,
    clause="§6.2.2",
    data_source=Text(
        "Measurements of the power sent and received, or the default",
        "ผลการตรวจวัดไฟฟ้าที่ส่งออกและที่ได้รับ หรือใช้ค่าตั้งต้น",
    ),
    method=Text(
        "A project that measures it does so every year; one that starts on the default keeps it.",
        "หากเลือกตรวจวัดต้องวัดทุกปี หากเริ่มด้วยค่าตั้งต้นต้องใช้ค่านั้นตลอดการติดตามผล",
    ),
    usual=Usual("0.01", "0.15", (slips.MISCOPIED,), zero="named_items"),
)
BLOCK = Block(
    "constants", common.CONSTANTS, (EF_ELEC, TDL, NCV, EF_CO2, common.GWP_CH4, common.GWP_N2O)
)


class Energy:
    """The electricity and fuel of one thing, as the parameters `prefix.EC` and `prefix.FC`."""

    def __init__(self, prefix: str, where: Text) -> None:
        self.where = where
        self.EC = Parameter(
            f"{prefix}.EC",
            Text("Electricity used", "ปริมาณการใช้ไฟฟ้า").at(where),
            "MWh",
            Kind.SUM,
            symbol="EC_PJ,j,y",
            per=SUPPLY,
            log_methods=("rated_power",),
            clause="§6.2.2",
            data_source=common.MEASUREMENT_REPORT,
            method=common.BY_KWH_METER,
            instrument=Instrument(instruments.KWH_METER, "§6.2.2"),
            usual=usual.ANY_SIZE,
        )
        self.FC = fuel_used(
            f"{prefix}.FC", FC_PJ.label.at(where), symbol="FC_PJ,i,y", clause="T-VER-P-TOOL-02-01"
        )
        self.sources = (self.EC, self.FC)
        # How many of its meters and fuels are above 0. Their amounts are in different units.
        self.used_in_year = total(items(self.EC), when(self.EC > 0, 1)) + total(
            items(self.FC), when(self.FC > 0, 1)
        )

    def electricity(self, name: str, clause: str, symbol: str = "") -> Equation:
        return Equation(
            name,
            FROM_ELECTRICITY.at(self.where),
            total(items(self.EC), self.EC * EF_ELEC * (1 + TDL)),
            symbol=symbol,
            clause=clause,
            applies=given(self.EC),
        )

    def fuel(self, name: str, clause: str, symbol: str = "") -> Equation:
        return Equation(
            name,
            FROM_FUEL.at(self.where),
            fuel(self.FC),
            symbol=symbol,
            clause=clause,
            applies=given(self.FC),
            rulings=(FUEL_TOOL,),
        )
