"""T-VER-S-METH-11-02 v01: methane recovery from municipal solid waste."""

from dataclasses import replace
from datetime import date

from . import emission_sources
from .definition import (
    Block,
    Equation,
    Kind,
    Methodology,
    Number,
    Parameter,
    Refusal,
    Ruling,
    Text,
    given,
    group,
)
from .tools import common, everyday, slips, usual
from .tools.common import EFF_EG, GWP_CH4, KWH_TO_MWH, MWH_TO_MJ, NCV_CH4
from .tools.electricity import EC_PJ, EF_EC_PJ, FROM_ELECTRICITY, grid
from .tools.flares import FLARE, Flares
from .tools.fuel import EF_CO2, FC_PJ, NCV, project_fuel

EG_PJ = replace(
    common.EG_PJ,
    label=Text("Net electricity generated from the methane", "ปริมาณไฟฟ้าที่ผลิตได้สุทธิจากก๊าซมีเทน"),
    former_labels=(common.EG_PJ.label,),
    method=Text(
        "Net electricity, from a kWh meter that runs throughout the period; reported by month.",
        "ไฟฟ้าสุทธิ อ่านจากมิเตอร์ไฟฟ้า (kWh Meter) ที่วัดตลอดช่วงติดตามผล และรายงานเป็นรายเดือน",
    ),
)
HG_PJ = Parameter(
    "HG_PJ",
    Text("Net heat generated from the methane", "ปริมาณความร้อนที่ผลิตได้สุทธิจากก๊าซมีเทน"),
    "MJ",
    Kind.SUM,
    former_labels=(Text("Heat generated from the methane", "ปริมาณความร้อนที่ผลิตได้จากก๊าซมีเทน"),),
    everyday=everyday.HEAT,
    log_methods=("heat",),
    clause="§8.2",
    data_source=common.MEASUREMENT_REPORT,
    method=Text(
        "Net heat, from engineering measurements made throughout the period; reported by month.",
        "ความร้อนสุทธิจากการตรวจวัดทางวิศวกรรมตลอดช่วงติดตามผล และรายงานเป็นรายเดือน",
    ),
    usual=usual.between("0", "200000000", slips.KILOJOULES),
)
V_CH4 = Parameter(
    "V_CH4",
    Text("Methane sent to the flare", "ปริมาณก๊าซมีเทนที่เข้าสู่ระบบเผาทำลาย"),
    "tCH4",
    Kind.SUM,
    everyday=everyday.FLARED,
    symbol="V_CH4,biogas,y",
    per=FLARE,
    log_methods=("gas",),
    clause="§8.2",
    data_source=Text("Measurement or calculation report", "รายงานการตรวจวัดหรือรายงานการคำนวณ"),
    method=Text(
        "As a mass, not a volume. Measured throughout the period, with a figure for each month.",
        "เป็นมวล ไม่ใช่ปริมาตร วัดตลอดช่วงติดตามผล และมีข้อมูลอย่างน้อยเดือนละครั้ง",
    ),
    usual=usual.METHANE_IN_A_MONTH,
)
OX = Parameter(
    "OX",
    Text("Oxidation factor of the cover", "สัดส่วนก๊าซมีเทนที่ถูกออกซิไดซ์ในชั้นวัสดุกลบทับ"),
    "fraction",
    default="0.1",
    clause="§8.1",
    data_source=Text(
        "2006 IPCC Guidelines, volume 5, table 3.2", "2006 IPCC Guidelines เล่ม 5 ตารางที่ 3.2"
    ),
    usual=usual.OXIDATION,
)
D_CH4 = Parameter(
    "D_CH4",
    Text("Density of methane at 0 °C and 1.013 bar", "ความหนาแน่นของก๊าซมีเทนที่ 0 °C และ 1.013 bar"),
    "tCH4/Nm3",
    default="0.0007168",
    clause="§8.1",
    data_source=common.ACM0001,
    usual=usual.DENSITY,
)
EFF_HG = Parameter(
    "EFF_HG",
    Text("Efficiency of the heat system", "ประสิทธิภาพของระบบผลิตความร้อน"),
    "fraction",
    default="0.85",
    clause="§8.1",
    data_source=common.AMS_III_G,
    usual=usual.between("0.5", "1"),
)
FLARES = Flares(V_CH4, "§8.1")

ALL_ENERGY = Ruling(
    "all_energy",
    Text(
        "§5 asks for project emissions only from the flare system. Whatever energy is entered "
        "is subtracted.",
        "ข้อ 5 กำหนดให้คิดการปล่อยจากการดำเนินโครงการเฉพาะระบบเผาทำลาย แต่การคำนวณนี้หักพลังงานทั้งหมดที่บันทึกไว้",
    ),
)

BE_CH4_EG = Equation(
    "BE_CH4_EG",
    Text("Methane used to generate electricity", "ก๊าซมีเทนที่นำมาใช้ผลิตไฟฟ้า"),
    (1 - OX) * group(group(EG_PJ * KWH_TO_MWH) * MWH_TO_MJ * D_CH4 / (NCV_CH4 * EFF_EG)) * GWP_CH4,
    clause="§4.1",
    applies=given(EG_PJ),
)
BE_CH4_HG = Equation(
    "BE_CH4_HG",
    Text("Methane used to generate heat", "ก๊าซมีเทนที่นำมาใช้ผลิตพลังงานความร้อน"),
    (1 - OX) * group(HG_PJ * D_CH4 / (NCV_CH4 * EFF_HG)) * GWP_CH4,
    clause="§4.2",
    applies=given(HG_PJ),
)
BE_CH4_FLARE = Equation(
    "BE_CH4_flare",
    Text("Methane destroyed in the flare", "ก๊าซมีเทนที่นำมาเผาทำลาย"),
    FLARES.added_up(lambda sent, efficiency: (1 - OX) * sent * efficiency * GWP_CH4),
    clause="§4.3",
    applies=given(V_CH4),
)
BE = Equation("BE", common.BASELINE, BE_CH4_EG + BE_CH4_HG + BE_CH4_FLARE, clause="§4")

PE_FF = project_fuel(FC_PJ, "§5.1", ALL_ENERGY)
PE_EL = Equation(
    "PE_EL",
    FROM_ELECTRICITY,
    grid(EC_PJ),
    clause="§5.2",
    applies=given(EC_PJ),
    rulings=(ALL_ENERGY,),
)
PE = Equation("PE", common.PROJECT, PE_FF + PE_EL, clause="§5")
LE = Equation("LE", common.LEAKAGE, Number("0"), clause="§6")

METHODOLOGY = Methodology(
    code="T-VER-S-METH-11-02",
    version="01",
    in_force=date(2023, 3, 1),
    title=Text(
        "Methane Recovery from Municipal Solid Waste Management for Utilization or Flaring",
        "การรวบรวมก๊าซมีเทนจากการจัดการขยะมูลฝอยชุมชนเพื่อนำไปใช้ประโยชน์หรือเผาทำลาย",
    ),
    summary=Text(
        "For a landfill or waste digester whose gas makes power or heat, or is flared.",
        "สำหรับหลุมฝังกลบหรือระบบหมักขยะที่นำก๊าซไปผลิตไฟฟ้า ผลิตความร้อน หรือเผาทำลาย",
    ),
    conditions={
        "collection": Text(
            "Methane is collected from a sanitary landfill for municipal solid waste, or from "
            "the anaerobic digestion of such waste.",
            "โครงการรวบรวมก๊าซมีเทนจากหลุมฝังกลบขยะมูลฝอยชุมชนที่ถูกหลักสุขาภิบาล หรือจากระบบหมักขยะแบบไร้อากาศ",
        ),
        "use": Text(
            "The collected methane is used for energy or is flared.",
            "ก๊าซมีเทนที่รวบรวมได้ถูกใช้เป็นพลังงานหรือถูกเผาทำลาย",
        ),
        "energy_elsewhere": Text(
            "Any reduction from generating power or heat is calculated under the methodology for "
            "that, such as T-VER-S-METH-01-01 (item 8).",
            "การลดก๊าซเรือนกระจกจากการผลิตไฟฟ้าหรือความร้อน (ถ้ามี) คำนวณด้วยระเบียบวิธีที่เกี่ยวข้อง "
            "เช่น T-VER-S-METH-01-01 (รายการที่ 8)",
        ),
    },
    blocks=(
        Block(
            "methane",
            Text("What is done with the methane", "การใช้ประโยชน์และการเผาทำลายก๊าซมีเทน"),
            (EG_PJ, HG_PJ, V_CH4, FLARES.option, FLARES.kind, EFF_EG, EFF_HG, FLARES.efficiency),
        ),
        Block("energy", common.ENERGY_USED, (EC_PJ, FC_PJ, EF_EC_PJ, NCV, EF_CO2)),
        Block("constants", common.CONSTANTS, (OX, D_CH4, NCV_CH4, GWP_CH4)),
    ),
    emission_sources=emission_sources.LANDFILL_GAS,
    parameter_lists=common.STANDARD_LISTS,
    reduction=common.reduction(BE, PE, LE),
    rules=(
        Refusal(
            ~given(EG_PJ, HG_PJ, V_CH4),
            "",
            Text(
                "At least one use of the methane is required: electricity (EG_PJ), heat (HG_PJ) "
                "or the flare (V_CH4).",
                "ต้องมีการใช้ก๊าซมีเทนอย่างน้อยหนึ่งอย่าง: ผลิตไฟฟ้า (EG_PJ) ผลิตความร้อน (HG_PJ) "
                "หรือเผาทำลาย (V_CH4)",
            ),
        ),
    ),
    remarks=(
        Text(
            "The grid power or fuel that this energy displaces is credited under another "
            "methodology. Add an activity under T-VER-S-METH-01-01 for the electricity, and one "
            "with entered figures for the heat.",
            "ไฟฟ้าหรือเชื้อเพลิงที่ถูกทดแทนคิดเครดิตด้วยระเบียบวิธีอื่น สำหรับไฟฟ้าให้เพิ่มกิจกรรมตาม "
            "T-VER-S-METH-01-01 ส่วนความร้อนให้เพิ่มเป็นกิจกรรมที่กรอกผลการคำนวณเอง",
        ),
    ),
)
