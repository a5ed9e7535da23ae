"""§4.3.7: an anaerobic digester, equations 27 to 30."""

from methodologies.definition import (
    ByOption,
    Instrument,
    Kind,
    Number,
    Refusal,
    Ruling,
    Text,
    given,
    when,
)
from methodologies.tools import common, instruments, usual
from methodologies.tools.common import GWP_CH4
from methodologies.tools.flares import FLARE, Flares

from .energy import Energy
from .plant import Part, Piece, Plant, neither, not_both
from .project import LARGE

FLARE_TOOL = Ruling(
    "flare_tool",
    Text(
        "T-VER-P-TOOL-02-04 was not available. The flare's emissions are the methane that it "
        "leaves unburnt, at an efficiency of 0.5 if open and 0.9 if enclosed.",
        "ไม่มีเอกสาร T-VER-P-TOOL-02-04 จึงคิดการปล่อยจากก๊าซมีเทนที่เผาไม่หมด "
        "โดยใช้ประสิทธิภาพ 0.5 สำหรับแบบเปิด และ 0.9 สำหรับแบบปิด",
    ),
)
_KINDS = {
    "sealed": Text(
        "One-piece steel, concrete or fibreglass tank with a gas holder",
        "ถังเหล็ก คอนกรีต หรือไฟเบอร์กลาสชิ้นเดียว พร้อมระบบกักเก็บก๊าซ",
    ),
    "uasb": Text("UASB", "ถังปฏิกรณ์ชนิด UASB"),
    "other": Text("Fixed dome, covered lagoon or unknown", "โดมคงที่ บ่อคลุม หรือไม่ทราบชนิด"),
}


def digester(plant: Plant) -> Part:
    name = f"{plant.prefix}.AD"
    energy = Energy(name, plant.within(Text("digester", "บ่อหมัก")))
    produced = _produced(plant)
    leak, flare = _leak(plant, produced), _flare(plant)
    block = plant.block(
        "AD",
        Text("Anaerobic digester", "บ่อหมักแบบไร้อากาศ"),
        *(*leak.members, *energy.sources, *flare.members),
        note=Text(
            "Give the methane produced. A small project may give the biogas instead.",
            "ระบุปริมาณก๊าซมีเทนที่ผลิตได้ โครงการขนาดเล็กระบุปริมาณก๊าซชีวภาพแทนได้",
        ),
    )
    equation = plant.part(
        "AD",
        Text("Emissions from the digester", "การปล่อยจากบ่อหมักแบบไร้อากาศ"),
        energy.electricity(f"{name}.electricity", plant.clause("4.3.7"), plant.symbol("EC"))
        + energy.fuel(f"{name}.fuel", plant.clause("4.3.7"), plant.symbol("FC"))
        + leak.equation
        + flare.equation,
        clause=plant.clause("4.3.7", 27, paired=True),
        applies=given(*block.sums),
        rules=(*leak.notes, produced.caution_if_zero(energy)),
    )
    return Part(equation, block)


def _produced(plant: Plant) -> Piece:
    methane = plant.parameter(
        "AD.Q_CH4",
        Text("Methane measured from the digester", "ปริมาณก๊าซมีเทนที่ตรวจวัดจากบ่อหมัก"),
        "tCH4",
        Kind.SUM,
        symbol="Q_CH4,measured,y",
        log_methods=("gas",),
        clause="§4.3.7",
        method=Text(
            "As a mass flow, hourly or more often, under T-VER-P-TOOL-02-05.",
            "วัดการไหลของมวลอย่างน้อยทุกชั่วโมง ตาม T-VER-P-TOOL-02-05",
        ),
    )
    biogas = plant.parameter(
        "AD.Q_biogas",
        Text("Biogas produced", "ปริมาณก๊าซชีวภาพที่ผลิตได้"),
        "Nm3",
        Kind.SUM,
        clause="§6.2.5",
        method=Text(
            "From a recording flow meter, corrected for pressure and temperature; by month.",
            "วัดด้วยเครื่องวัดการไหลที่บันทึกค่าได้ ปรับตามความดันและอุณหภูมิ และรวมเป็นรายเดือน",
        ),
        instrument=Instrument(instruments.FLOW_METER, "§6.2.5"),
    )
    small_only = Text(
        "A large project must measure the methane ({name}); it cannot be estimated from biogas.",
        "โครงการขนาดใหญ่ต้องตรวจวัดก๊าซมีเทน ({name}) จะประมาณจากก๊าซชีวภาพไม่ได้",
    )
    equation = plant.step(
        "AD.produced",
        Text("Methane produced in the digester", "ปริมาณก๊าซมีเทนที่ผลิตได้จากบ่อหมัก"),
        when(given(biogas), biogas * Number("0.6") * Number("0.00067", "tCH4/Nm3"), methane),
        unit="tCH4",
        symbol="Q_CH4,y",
        clause=plant.clause("4.3.7", 29),
        applies=given(methane, biogas),
        rules=(
            not_both(methane, biogas),
            Refusal(given(biogas) & LARGE, biogas.name, small_only.format(name=methane.name)),
        ),
    )
    return Piece(equation, (methane, biogas), (neither(methane, biogas),))


def _leak(plant: Plant, produced: Piece) -> Piece:
    kind = plant.option("AD.digester", Text("Kind of digester", "ชนิดของบ่อหมัก"), _KINDS, "other")
    share = plant.parameter(
        "AD.leak",
        Text("Share of the methane that leaks", "สัดส่วนก๊าซมีเทนที่รั่วไหล"),
        "fraction",
        symbol="EF_CH4,default",
        default=ByOption(kind, {"sealed": "0.028", "uasb": "0.05", "other": "0.10"}),
        clause="§6.1.5",
        data_source=Text("By the manufacturer's description", "ตามชนิดของบ่อหมักที่ผู้ผลิตระบุ"),
        usual=usual.between("0.02", "0.2"),
    )
    equation = plant.step(
        "AD.CH4",
        Text("Methane leaking from the digester", "ก๊าซมีเทนที่รั่วไหลจากบ่อหมัก"),
        produced.equation * share * GWP_CH4,
        symbol=plant.symbol("CH4"),
        clause=plant.clause("4.3.7", 30),
        applies=produced.equation.applies,
    )
    return Piece(equation, (*produced.members, kind, share), produced.notes)


def _flare(plant: Plant) -> Piece:
    flared = plant.parameter(
        "AD.CH4_flared",
        Text("Methane sent to the flare", "ปริมาณก๊าซมีเทนที่เข้าสู่ระบบเผาทำลาย"),
        "tCH4",
        Kind.SUM,
        per=FLARE,
        log_methods=("gas",),
        clause="T-VER-P-TOOL-02-04",
        method=common.CONTINUOUSLY,
    )
    flares = Flares(flared, flared.clause, f"{plant.prefix}.AD.", plant.where)
    equation = plant.step(
        "AD.flaring",
        Text("Methane that the flare leaves unburnt", "ก๊าซมีเทนที่เผาทำลายไม่หมด"),
        flares.added_up(lambda sent, efficiency: sent * (1 - efficiency) * GWP_CH4),
        symbol=plant.symbol("flare"),
        clause=plant.clause("4.3.7"),
        applies=given(flared),
        rulings=(FLARE_TOOL,),
    )
    return Piece(equation, (flared, flares.option, flares.kind, flares.efficiency))
