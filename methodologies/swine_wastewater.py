"""T-VER-METH-WM-08: methane recovery in swine wastewater treatment."""

from . import emission_sources
from . import swine_texts as texts
from .definition import (
    DAYS,
    MONTHS,
    RULES_1_1,
    Block,
    Caution,
    Equation,
    Methodology,
    Number,
    Refusal,
    Text,
    given,
    group,
    items,
    switch,
    total,
    when,
)
from .swine_parameters import (
    B_0,
    BASELINE,
    D_CH4_0C,
    D_CH4_20C,
    D_CH4_LEAK,
    EC_PJ,
    EF_GRID_CM,
    FC_PJ,
    GWP_ANNOUNCED,
    GWP_CH4,
    HERD_AVERAGE,
    MCF,
    MS_BL,
    MS_P,
    N_DA,
    N_P,
    ND,
    PIG,
    UF_B,
    VS_DEFAULT,
    W_DEFAULT,
    W_I,
)
from .tools import common
from .tools.common import EFF_EG, EG_PJ, KWH_TO_MWH, MWH_TO_MJ, NCV_CH4, PER_CENT
from .tools.electricity import FROM_ELECTRICITY, grid
from .tools.fuel import EF_CO2, NCV, project_fuel

HERD = items(N_P, N_DA, required=True)
N = Equation(
    "N",
    Text("Average number of pigs", "จำนวนเฉลี่ยของสุกร"),
    total(MONTHS, N_DA * N_P)
    / switch(HERD_AVERAGE, period_days=DAYS, as_printed=Number("365", "day")),
    unit="head",
    per=PIG,
    clause="§4",
)
VS = Equation(
    "VS",
    Text("Volatile solids from one pig", "ปริมาณของแข็งระเหยต่อตัว"),
    W_I / W_DEFAULT * VS_DEFAULT * ND,
    unit="kg/head",
    per=PIG,
    clause="§4",
)
BE = Equation(
    "BE",
    common.BASELINE,
    switch(
        BASELINE,
        volatile_solids=GWP_CH4 * D_CH4_20C * UF_B * total(HERD, MCF * B_0 * MS_BL * N * VS),
        electricity=group(group(EG_PJ * KWH_TO_MWH) * MWH_TO_MJ * D_CH4_0C / NCV_CH4 / EFF_EG)
        * GWP_CH4,
    ),
    clause="§4",
)
PE_FF = project_fuel(FC_PJ, "§5.1", texts.FUEL_UNITS)
PE_EL = Equation(
    "PE_EL", FROM_ELECTRICITY, grid(EC_PJ, EF_GRID_CM), clause="§5.2", applies=given(EC_PJ)
)
PE_LEAK = Equation(
    "PE_leak",
    Text("Methane leaking from the biogas system", "ก๊าซมีเทนที่รั่วไหลจากระบบกักเก็บ"),
    Number("0.10") * GWP_CH4 * D_CH4_LEAK * total(HERD, B_0 * MS_P * N * VS),
    clause="§5.3",
)
PE = Equation("PE", common.PROJECT, PE_FF + PE_EL + PE_LEAK, clause="§5")
LE = Equation("LE", common.LEAKAGE, Number("0"), clause="§6")

_BY_SOLIDS = BASELINE.is_("volatile_solids")
_HERD_METHANE = D_CH4_LEAK * total(HERD, B_0 * MS_P * N * VS)
RULES = (
    Refusal((MS_P <= 0) & (BE > 0), MS_P.name, texts.NO_MANURE_TREATED, since=RULES_1_1),
    Caution(
        "manure_not_treated",
        texts.MANURE_NOT_TREATED,
        condition=(_BY_SOLIDS | given(MS_BL, offered=False)) & (MS_P < MS_BL) & (BE > 0),
        figures={"treated": MS_P * PER_CENT, "baseline": MS_BL * PER_CENT},
        about=MS_P.name,
        # A measured baseline holds no untreated manure, so there only the leak is in question.
        tonnes=when(_BY_SOLIDS, BE * (1 - MS_P / MS_BL), PE_LEAK * (MS_BL / MS_P - 1)),
    ),
    Caution(
        "more_methane_than_herd",
        texts.MORE_METHANE_THAN_HERD,
        condition=BASELINE.is_("electricity") & (BE > _HERD_METHANE * GWP_CH4),
        figures={"burnt": BE / GWP_CH4, "possible": _HERD_METHANE},
        about=EG_PJ.name,
        tonnes=BE - _HERD_METHANE * GWP_CH4,
    ),
    Caution(
        "gwp_differs",
        texts.GWP_DIFFERS,
        condition=(GWP_ANNOUNCED > 0) & ((GWP_ANNOUNCED > GWP_CH4) | (GWP_ANNOUNCED < GWP_CH4)),
        figures={
            "used": GWP_CH4,
            "announced": GWP_ANNOUNCED,
            "difference": (BE - PE_LEAK) * (GWP_ANNOUNCED / GWP_CH4 - 1),
        },
        about=GWP_CH4.name,
        needs_explanation=False,
    ),
)

METHODOLOGY = Methodology(
    code="T-VER-METH-WM-08",
    version="",  # the document's revision table is blank in the copy that was available
    title=Text(
        "Methane Recovery in Swine Wastewater Treatment", "การกักเก็บก๊าซมีเทนจากการบำบัดน้ำเสียฟาร์มสุกร"
    ),
    summary=Text(
        "For a pig farm that treats its wastewater in a biogas system instead of an open lagoon.",
        "สำหรับฟาร์มสุกรที่บำบัดน้ำเสียด้วยระบบก๊าซชีวภาพแทนบ่อเปิด",
    ),
    conditions=texts.CONDITIONS,
    emission_sources=emission_sources.SWINE_WASTEWATER,
    blocks=(
        Block(
            "herd",
            Text("The herd", "สุกรในฟาร์ม"),
            (N_P, N_DA, HERD_AVERAGE, W_I, W_DEFAULT, VS_DEFAULT),
        ),
        Block(
            "biogas",
            Text("The biogas system", "ระบบผลิตก๊าซชีวภาพ"),
            (BASELINE, ND, MS_BL, MS_P, EG_PJ, EFF_EG),
        ),
        Block("energy", common.ENERGY_USED, (EC_PJ, FC_PJ, EF_GRID_CM, NCV, EF_CO2)),
        Block(
            "constants",
            common.CONSTANTS,
            (GWP_CH4, GWP_ANNOUNCED, MCF, B_0, UF_B, D_CH4_20C, D_CH4_LEAK, D_CH4_0C, NCV_CH4),
        ),
    ),
    reduction=common.reduction(BE, PE, LE),
    rules=RULES,
    assumptions=texts.ASSUMPTIONS,
    remarks=(
        Text(
            "Where the biogas is used for energy, the methodology for that use applies as well, "
            "such as T-VER-METH-RE-01. Add it as an activity with entered figures.",
            "หากนำก๊าซชีวภาพไปใช้ประโยชน์ ต้องใช้ระเบียบวิธีที่เกี่ยวข้องร่วมด้วย เช่น T-VER-METH-RE-01 "
            "ให้เพิ่มเป็นกิจกรรมที่กรอกผลการคำนวณเอง",
        ),
    ),
)
