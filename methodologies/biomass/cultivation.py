"""§4.1: growing biomass on a dedicated site, equations 1, 7 and 8."""

from methodologies.definition import YES_NO, Block, Equation, Option, Text, given

from . import burning, soil_carbon, soil_management
from .energy import Energy
from .land import CULTIVATION

AFFORESTATION = Option(
    "afforestation_land",
    Text("The land is part of an A/R project", "ที่ดินอยู่ในโครงการปลูกป่าหรือฟื้นฟูป่า (A/R)"),
    YES_NO,
    default="false",
    note=Text(
        "Biomass from the land of an afforestation or reforestation project has no emissions "
        "from cultivation (§4.1).",
        "ชีวมวลจากที่ดินของโครงการปลูกป่าหรือฟื้นฟูป่าถือว่าไม่มีการปล่อยจากการเพาะปลูก (ข้อ 4.1)",
    ),
)
FARM = Energy("BSH", Text("growing and harvesting", "การเพาะปลูกและเก็บเกี่ยว"))
CULTIVATED = given(
    soil_carbon.A_SOC, soil_management.A_FTM, soil_management.A_SA, *FARM.sources, burning.A_FR
)

COUNTED = CULTIVATED & AFFORESTATION.is_("false")

PE_BSH_EC = Equation(
    "PE_BSH_EC",
    Text("Emissions from energy for growing and harvesting", "การปล่อยจากพลังงานที่ใช้ปลูกและเก็บเกี่ยว"),
    FARM.electricity("BSH.electricity", "§4.1.3.1 (8)", "PE_BSH,electricity,y")
    + FARM.fuel("BSH.fuel", "§4.1.3.2", "PE_BSH,fuel,y"),
    clause="§4.1.3 (7)",
    applies=given(*FARM.sources),
)
PE_BC = Equation(
    "PE_BC",
    Text("Emissions from growing biomass", "การปล่อยจากการเพาะปลูกชีวมวล"),
    soil_carbon.PE_SOC + soil_management.PE_SM + PE_BSH_EC + burning.PE_BB,
    clause="§4.1 (1)",
    applies=COUNTED,
)

BLOCKS = (
    soil_carbon.BLOCK,
    *soil_management.BLOCKS,
    Block(
        "farm_energy",
        Text("Energy for growing and harvesting", "พลังงานที่ใช้เพาะปลูกและเก็บเกี่ยว"),
        FARM.sources,
        optional=True,
        group=CULTIVATION,
    ),
    burning.BLOCK,
    Block("land", Text("The land", "ที่ดินที่ใช้เพาะปลูก"), (AFFORESTATION,), group=CULTIVATION),
)
