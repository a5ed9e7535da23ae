"""T-VER-S-METH-01-01 v03: electricity from renewable energy, reconstructed.

TGO's text was not available, so nothing here cites a clause.
"""

from dataclasses import replace

from .definition import (
    YES_NO,
    Block,
    Equation,
    Kind,
    Library,
    Methodology,
    Note,
    Option,
    Parameter,
    Refusal,
    Text,
    given,
    when,
)
from .tools import cautions, common, electricity, everyday, fuel, slips, usual

CAVEAT = Text(
    "T-VER-S-METH-01-01 is reconstructed, because TGO's text was not available. The equation for "
    "own use follows a project's design document, seen at second hand. The one for sales to the "
    "grid is recalled, and no source for it was seen. The conditions and monitoring methods "
    "shown are this software's own. Check them all against TGO's text.",
    "T-VER-S-METH-01-01 ในระบบนี้เรียบเรียงขึ้นใหม่ เนื่องจากไม่มีเอกสารของ อบก. "
    "สมการกรณีใช้เองอ้างอิงเอกสารข้อเสนอโครงการของโครงการหนึ่งซึ่งไม่ได้เห็นต้นฉบับ "
    "ส่วนสมการกรณีขายเข้าระบบสายส่งเขียนจากความจำโดยไม่มีเอกสารอ้างอิง "
    "เงื่อนไขและวิธีติดตามผลที่แสดงกำหนดโดยซอฟต์แวร์นี้ ควรตรวจสอบทั้งหมดกับเอกสารของ อบก.",
)
_MONTHLY_OUTPUT = usual.between("0", "100000000", slips.WATT_HOURS)

EG_GRID = Parameter(
    "EG_Grid",
    Text("Net electricity sold to the grid", "ปริมาณไฟฟ้าสุทธิที่ขายเข้าระบบสายส่ง"),
    "kWh",
    Kind.SUM,
    everyday=everyday.SOLD,
    data_source=Text(
        "The export meter, or the buyer's statements", "มิเตอร์ขายไฟฟ้า หรือใบแจ้งปริมาณไฟฟ้าของผู้รับซื้อ"
    ),
    method=common.BY_KWH_METER,
    usual=_MONTHLY_OUTPUT,
)
EG_CONSUMER = Parameter(
    "EG_Consumer",
    Text(
        "Net electricity used on site or supplied to another user, in place of the grid's",
        "ปริมาณไฟฟ้าสุทธิที่ใช้เองหรือจ่ายให้ผู้ใช้รายอื่น ทดแทนไฟฟ้าจากระบบสายส่ง",
    ),
    "kWh",
    Kind.SUM,
    per=electricity.SUPPLY,
    everyday=everyday.OWN_USE,
    data_source=common.MEASUREMENT_REPORT,
    method=common.BY_KWH_METER,
    usual=_MONTHLY_OUTPUT,
)
EF_EG_RE = Parameter(
    "EF_EG_RE",
    Text(
        "Grid factor for renewable generation",
        "ค่าการปล่อยก๊าซเรือนกระจกสำหรับการผลิตไฟฟ้าจากพลังงานหมุนเวียน",
    ),
    "tCO2/MWh",
    symbol="EF_EG,RE,y",
    falls_back=True,
    by_year=True,
    library=Library("grid_re"),
    data_source=Text("TGO's announcement", "ประกาศของ อบก."),
    method=electricity.EF_EC_PJ.method,
    rulings=(electricity.GRID_YEARS,),
    usual=replace(usual.GRID_FACTOR, zero="never"),
)
EF_EC_PJ = replace(electricity.EF_EC_PJ, clause="")
EC_PJ = replace(
    electricity.EC_PJ,
    label=Text("Electricity bought to run the plant", "ปริมาณไฟฟ้าที่ซื้อมาใช้เดินระบบผลิตไฟฟ้า"),
    everyday=everyday.BOUGHT_BY_GENERATOR,
    clause="",
)
FC_PJ = replace(fuel.FC_PJ, clause="")
OUTSIDE_FUEL = Option(
    "outside_fuel",
    Text(
        "Biogas comes from outside the boundary, or a plant above 15 MW hauls biomass or waste "
        "beyond 200 km",
        "ใช้ก๊าซชีวภาพจากนอกขอบเขตโครงการ หรือโรงไฟฟ้าขนาดเกิน 15 MW ขนส่งชีวมวลหรือขยะไกลเกิน 200 กม.",
    ),
    YES_NO,
    default="false",
)
LE_OUTSIDE = Parameter(
    "LE_outside",
    Text("Leakage from that fuel, as entered", "การปล่อยนอกขอบเขตโครงการจากเชื้อเพลิงดังกล่าว (กรอกเอง)"),
    "tCO2e",
    Kind.AMOUNT,
    data_source=Text("The developer's own calculation", "การคำนวณของผู้พัฒนาโครงการ"),
    method=common.FOR_THE_PART_YEAR,
    usual=usual.ANY_SIZE,
)

BE_GRID = Equation(
    "BE_grid",
    Text("Electricity sold to the grid", "ไฟฟ้าที่ขายเข้าระบบสายส่ง"),
    EG_GRID * common.KWH_TO_MWH * EF_EG_RE,
    clause="",
    applies=given(EG_GRID),
)
BE_CONSUMER = Equation(
    "BE_consumer",
    Text("Electricity used in place of the grid's", "ไฟฟ้าที่ใช้ทดแทนไฟฟ้าจากระบบสายส่ง"),
    electricity.grid(EG_CONSUMER, EF_EC_PJ),
    clause="",
    applies=given(EG_CONSUMER),
)
BE = Equation("BE", common.BASELINE, BE_GRID + BE_CONSUMER, clause="")

PE_FF = fuel.project_fuel(FC_PJ, "")
PE_EL = Equation(
    "PE_EL",
    electricity.FROM_ELECTRICITY,
    electricity.grid(EC_PJ, EF_EC_PJ),
    clause="",
    applies=given(EC_PJ),
)
PE = Equation("PE", common.PROJECT, PE_FF + PE_EL, clause="")
LE = Equation("LE", common.LEAKAGE, when(OUTSIDE_FUEL.is_("true"), LE_OUTSIDE), clause="")

METHODOLOGY = Methodology(
    code="T-VER-S-METH-01-01",
    version="03",
    title=Text("Electricity Generation from Renewable Energy", "การผลิตไฟฟ้าจากพลังงานหมุนเวียน"),
    summary=Text(
        "For power from biogas, landfill gas or another renewable source that is sold to the grid "
        "or used in place of the grid's. Reconstructed without TGO's text.",
        "สำหรับไฟฟ้าจากก๊าซชีวภาพ ก๊าซจากหลุมฝังกลบ หรือพลังงานหมุนเวียนอื่น ที่ขายเข้าระบบสายส่งหรือใช้ทดแทน"
        "ไฟฟ้าจากระบบสายส่ง (เรียบเรียงขึ้นใหม่โดยไม่มีเอกสารของ อบก.)",
    ),
    caveat=CAVEAT,
    conditions={
        "renewable": Text(
            "The electricity is generated from renewable energy, and is sold to the grid or used "
            "in place of the grid's.",
            "ไฟฟ้าผลิตจากพลังงานหมุนเวียน และขายเข้าระบบสายส่งหรือใช้ทดแทนไฟฟ้าจากระบบสายส่ง",
        ),
        "own_conditions": Text(
            "The activity meets the conditions in TGO's own text of this methodology, which the "
            "portal does not have.",
            "กิจกรรมเป็นไปตามเงื่อนไขในเอกสารระเบียบวิธีฉบับของ อบก. ซึ่งระบบนี้ไม่มี",
        ),
    },
    blocks=(
        Block(
            "electricity",
            Text("Where the electricity goes", "การนำไฟฟ้าที่ผลิตได้ไปใช้"),
            (EG_GRID, EG_CONSUMER, EF_EG_RE, EF_EC_PJ),
        ),
        Block("energy", common.ENERGY_USED, (EC_PJ, FC_PJ, fuel.NCV, fuel.EF_CO2)),
        Block("leakage", Text("Fuel from outside", "เชื้อเพลิงจากภายนอก"), (OUTSIDE_FUEL, LE_OUTSIDE)),
    ),
    reduction=Equation("ER", common.REDUCTION, BE - PE - LE, clause=""),
    rules=(
        Refusal(
            ~given(EG_GRID, EG_CONSUMER),
            "",
            Text(
                "At least one use of the electricity is required: sold to the grid (EG_Grid), or "
                "used in place of the grid's (EG_Consumer).",
                "ต้องมีการนำไฟฟ้าไปใช้อย่างน้อยหนึ่งอย่าง: ขายเข้าระบบสายส่ง (EG_Grid) "
                "หรือใช้ทดแทนไฟฟ้าจากระบบสายส่ง (EG_Consumer)",
            ),
        ),
        cautions.zero_all_year(
            LE_OUTSIDE,
            LE_OUTSIDE,
            OUTSIDE_FUEL.is_("true"),
            Text("fuel is declared to come from outside", "ระบุว่าใช้เชื้อเพลิงจากภายนอก"),
        ),
        Note("reconstructed_methodology", CAVEAT),
    ),
    remarks=(
        Text(
            "Where the gas is also credited under a methane methodology, enter each meter's "
            "consumption and each fuel in only one of the two activities.",
            "หากก๊าซนี้คิดเครดิตด้วยระเบียบวิธีด้านก๊าซมีเทนด้วย "
            "ให้บันทึกการใช้ไฟฟ้าของแต่ละมิเตอร์และเชื้อเพลิงแต่ละรายการไว้ในกิจกรรมเดียวเท่านั้น",
        ),
    ),
)
