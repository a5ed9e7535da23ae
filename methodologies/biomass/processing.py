"""§4.3 and §5.4: processing, written once and used three times. Equations 12 to 15, 31 and 32."""

import operator
from functools import reduce

from methodologies.definition import (
    Equation,
    Kind,
    Number,
    Ruling,
    Text,
    given,
    items,
    total,
)
from methodologies.tools.common import CONTINUOUSLY, GWP_CH4
from methodologies.tools.landfill import WASTE, Landfill, history_of

from .additives import additives
from .composting import composting
from .digester import digester
from .energy import Energy
from .plant import Part, Plant

LANDFILL_TOOL = Ruling(
    "landfill_tool",
    Text(
        "T-VER-P-TOOL-02-03 was not available. The decay form of the landfill tool stands in for "
        "it, with a model correction factor of 1, as CDM TOOL04 has it for project emissions.",
        "ไม่มีเอกสาร T-VER-P-TOOL-02-03 จึงใช้เครื่องมือหลุมฝังกลบแบบการย่อยสลายรายปีแทน "
        "โดยใช้ค่าปรับแก้ของแบบจำลองเท่ากับ 1 ตามที่ CDM TOOL04 กำหนดสำหรับการปล่อยจากการดำเนินโครงการ",
    ),
)
CROSS_REFERENCES = Ruling(
    "outside_processing",
    Text(
        "§5.4 points to §5.3 and to the flaring tool. It can only mean §4.3 and the landfill tool.",
        "ข้อ 5.4 อ้างถึงข้อ 5.3 และเครื่องมือการเผาทำลาย ซึ่งตามเนื้อหาต้องหมายถึงข้อ 4.3 และเครื่องมือหลุมฝังกลบ",
    ),
)


class Processing:
    def __init__(self, plant: Plant) -> None:
        energy = Energy(plant.prefix, plant.where)
        parts = [part(plant) for part in (_decay, composting, digester, _wastewater, additives)]
        self.blocks = (
            plant.block("energy", Text("Electricity and fuel", "ไฟฟ้าและเชื้อเพลิง"), *energy.sources),
            *(part.block for part in parts),
        )
        self.sums = tuple(parameter for block in self.blocks for parameter in block.sums)
        terms = [
            energy.electricity(
                f"{plant.result}_electricity", plant.clause("4.3.3", 14, paired=True)
            ),
            energy.fuel(f"{plant.result}_fuel", plant.clause("4.3.4")),
            *(part.equation for part in parts),
        ]
        present = [term.applies for term in terms if term.applies is not None]
        self.equation = Equation(
            plant.result,
            Text("Emissions from {where}", "การปล่อยจาก{where}").format(where=plant.where),
            sum(terms[2:], terms[0] + terms[1]),
            clause=plant.clause("4.3.2" if plant.residues else "4.3.1", 12, paired=True),
            applies=reduce(operator.or_, present),
            rulings=(CROSS_REFERENCES,) if plant.outside else (),
        )


def _decay(plant: Plant) -> Part:
    clause = plant.clause("4.3.5")
    landfill = Landfill(f"{plant.prefix}.", phi="1", clause=clause, where=plant.where)
    waste = plant.parameter(
        "W",
        Text("Waste left to decay without air", "ปริมาณของเสียที่ย่อยสลายแบบไร้อากาศ"),
        "t",
        Kind.SUM,
        per=WASTE,
        optional=True,  # a type that is no longer dumped still decays
        clause=clause,
        method=CONTINUOUSLY,
    )
    before = history_of(waste, f"{plant.prefix}.W_before", plant.where)
    by_type = plant.step(
        "decay",
        Text("Methane from one type of waste", "ก๊าซมีเทนจากของเสียแต่ละประเภท"),
        landfill.decay("W", waste, waste + before, before),
        symbol=plant.symbol("CH4,j"),
        per=WASTE,
        clause=clause,
    )
    equation = plant.part(
        "CH4",
        Text("Methane from decaying waste", "ก๊าซมีเทนจากการย่อยสลายแบบไร้อากาศ"),
        total(items(waste, before), by_type),
        clause=clause,
        applies=given(waste, before),
        rulings=(LANDFILL_TOOL,),
    )
    label = Text("Waste that is landfilled or stockpiled", "ของเสียที่ฝังกลบหรือกองทิ้ง")
    return Part(equation, plant.block("CH4", label, waste, *landfill.members, before))


def _wastewater(plant: Plant) -> Part:
    volume = plant.parameter(
        "ww.V",
        Text("Wastewater treated", "ปริมาณน้ำเสียที่บำบัด"),
        "m3",
        Kind.SUM,
        symbol="V_ww,y",
        clause="§6.2.6",
        method=CONTINUOUSLY,
    )
    sampling = Text(
        "At least three samples at a time, in each month with flow.",
        "เก็บครั้งละอย่างน้อยสามตัวอย่าง ทุกเดือนที่มีน้ำเสีย",
    )
    cod = plant.cod(
        "ww.COD", Text("COD of the wastewater", "ค่า COD ของน้ำเสีย"), volume, sampling, "COD_ww,y"
    )
    mcf = plant.treatment_mcf(
        "ww.MCF",
        Text("Methane correction factor of the treatment", "ค่าปรับแก้มีเทนของระบบบำบัด"),
        "MCF_ww",
        "§6.2.6",
        Text("IPCC 2019, table 6.8", "IPCC 2019 ตารางที่ 6.8"),
    )
    equation = plant.part(
        "ww",
        Text("Emissions from wastewater treatment", "การปล่อยจากการบำบัดน้ำเสีย"),
        GWP_CH4 * volume * cod * Number("0.25", "tCH4/tCOD") * mcf,
        clause=plant.clause("4.3.8", 31, paired=True),
        applies=given(volume),
    )
    note = Text(
        "Only where it is treated without air and the methane is not captured.",
        "คิดเฉพาะเมื่อบำบัดแบบไร้อากาศและไม่มีการกักเก็บก๊าซมีเทน",
    )
    return Part(
        equation, plant.block("ww", Text("Wastewater", "น้ำเสีย"), volume, cod, mcf, note=note)
    )


BP = Processing(
    Plant(
        "BP",
        "PE_BP",
        Text("Processing biomass", "การแปรรูปชีวมวล"),
        Text("biomass processing", "การแปรรูปชีวมวล"),
    )
)
BRP = Processing(
    Plant(
        "BRP",
        "PE_BRP",
        Text("Processing residues", "การแปรรูปชีวมวลส่วนเหลือ"),
        Text("residue processing", "การแปรรูปชีวมวลส่วนเหลือ"),
        residues=True,
    )
)
LE_BRP = Processing(
    Plant(
        "LE_BRP",
        "LE_BRP",
        Text("Processing residues outside the boundary", "การแปรรูปชีวมวลส่วนเหลือนอกขอบเขตโครงการ"),
        Text("processing outside the boundary", "การแปรรูปนอกขอบเขตโครงการ"),
        residues=True,
        outside=True,
    )
)
