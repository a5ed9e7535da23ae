"""§4.3.6: composting, equations 16 to 26."""

from typing import NamedTuple

from methodologies.definition import (
    Equation,
    GapRule,
    Index,
    Instrument,
    Kind,
    Parameter,
    Refusal,
    Text,
    given,
    items,
    mean,
    total,
    when,
)
from methodologies.tools import instruments, slips, usual
from methodologies.tools.common import GWP_CH4, GWP_N2O

from .energy import Energy
from .plant import Part, Piece, Plant, neither, not_both
from .project import DEVELOPERS_RECORDS
from .run_off import run_off_methane

TRUCK = Index("t", Text("Truck", "รถบรรทุก"))
CYCLE = Index("c", Text("Measured composting cycle", "รอบการผลิตปุ๋ยหมักที่ตรวจวัด"))
COMPOSTING = Text("composting", "การผลิตปุ๋ยหมัก")

_WEIGHED = Text("Weighed wet, on a calibrated scale.", "ชั่งน้ำหนักเปียกด้วยเครื่องชั่งที่สอบเทียบแล้ว")


class _Gas(NamedTuple):
    formula: str
    name: Text
    default: str
    gwp: Parameter
    section: str
    number: int  # of the equation for its emissions; the next is for its measured factor


_GASES = (
    _Gas("CH4", Text("Methane", "ก๊าซมีเทน"), "0.002", GWP_CH4, "4.3.6.4", 20),
    _Gas("N2O", Text("Nitrous oxide", "ก๊าซไนตรัสออกไซด์"), "0.0002", GWP_N2O, "4.3.6.5", 22),
)


def composting(plant: Plant) -> Part:
    energy = Energy(f"{plant.prefix}.comp", plant.within(COMPOSTING))
    waste, run_off = _waste(plant), run_off_methane(plant)
    batch = plant.parameter(
        "comp.Q_c",
        Text("Waste in the measured cycle", "ปริมาณของเสียในรอบที่ตรวจวัด"),
        "t",
        symbol="Q_c",
        per=CYCLE,
        by_year=True,
        clause="§6.2.4",
        method=_WEIGHED,
        usual=usual.between("0.5", "20000", slips.KILOGRAMS),
    )
    methane, nitrous = (_gas(plant, gas, waste.equation, batch) for gas in _GASES)
    block = plant.block(
        "comp",
        Text("Composting", "การผลิตปุ๋ยหมัก"),
        *(*waste.members, *energy.sources, *run_off.members),
        *(*methane.members, *nitrous.members, batch),
        note=Text(
            "Give the weighed waste or, where there is no scale, the truck trips. Wastewater "
            "counts only in co-composting: give the run-off or the wastewater added.",
            "ระบุน้ำหนักของเสียที่ชั่ง หรือจำนวนเที่ยวรถหากไม่มีเครื่องชั่ง ส่วนน้ำเสียคิดเฉพาะการหมักร่วม "
            "โดยระบุน้ำเสียที่ออกจากระบบหรือน้ำเสียที่ใช้หมักร่วมอย่างใดอย่างหนึ่ง",
        ),
    )
    name = f"{plant.prefix}.comp"
    equation = plant.part(
        "comp",
        Text("Emissions from composting", "การปล่อยจากการผลิตปุ๋ยหมัก"),
        energy.electricity(f"{name}.electricity", plant.clause("4.3.6.2", 19), plant.symbol("EC"))
        + energy.fuel(f"{name}.fuel", plant.clause("4.3.6.3"), plant.symbol("FC"))
        + methane.equation
        + nitrous.equation
        + run_off.equation,
        clause=plant.clause("4.3.6", 16, paired=True),
        applies=given(*block.sums),
        rules=(*waste.notes, waste.caution_if_zero(energy)),
    )
    return Part(equation, block)


def _waste(plant: Plant) -> Piece:
    weighed = plant.parameter(
        "comp.Q",
        Text("Waste weighed for composting", "ปริมาณของเสียที่ชั่งเข้าหมัก"),
        "t",
        Kind.SUM,
        symbol="Q_weighed,y",
        clause="§6.2.4",
        method=_WEIGHED,
        instrument=Instrument(instruments.CALIBRATED_SCALE, "§6.2.4"),
        gap_rule=GapRule(
            ("truck_capacity", "highest_earlier"), "§6.2.4", most_days=30, small_users_only=True
        ),
    )
    trips = plant.parameter(
        "comp.trips",
        Text("Truck trips to composting", "จำนวนเที่ยวรถที่ส่งของเสียเข้าหมัก"),
        "trip",
        Kind.SUM,
        symbol="n_t,y",
        per=TRUCK,
        clause="§6.2.4",
        data_source=DEVELOPERS_RECORDS,
        method=Text(
            "Only where there is no calibrated scale. Every delivery is recorded.",
            "ใช้เฉพาะเมื่อไม่มีเครื่องชั่งที่สอบเทียบแล้ว โดยบันทึกการส่งทุกเที่ยว",
        ),
    )
    capacity = plant.parameter(
        "comp.CT",
        Text("Capacity of the truck", "ความสามารถในการบรรทุกของรถ"),
        "t",
        per=TRUCK,
        clause="§6.2.4",
        data_source=Text("The truck's plate", "แผ่นป้ายของรถบรรทุก"),
        usual=usual.between("0.5", "50", slips.KILOGRAMS),
    )
    equation = plant.step(
        "comp.waste",
        Text("Waste composted", "ปริมาณของเสียที่หมัก"),
        when(given(weighed), weighed, total(items(trips), capacity * trips)),
        unit="t",
        symbol="Q_y",
        clause=plant.clause("4.3.6.1", 18),
        applies=given(weighed, trips),
        rules=(not_both(weighed, trips),),
    )
    return Piece(equation, (weighed, trips, capacity), (neither(weighed, trips),))


def _gas(plant: Plant, gas: _Gas, waste: Equation, batch: Parameter) -> Piece:
    def label(en: str, th: str) -> Text:
        return Text(en, th).format(gas=gas.name)

    emitted = plant.parameter(
        f"comp.ECC_{gas.formula}",
        label("{gas} measured in the cycle", "{gas}ที่ตรวจวัดได้ในรอบการผลิต"),
        f"t{gas.formula}",
        per=CYCLE,
        by_year=True,
        clause="§6.2.4",
        method=Text(
            "In the exhaust of a closed system, or by flux box on windrows; at least three cycles "
            "a year, over two seasons. A year without measurements takes the default factor.",
            "วัดที่ท่อระบายของระบบปิด หรือใช้กล่องฟลักซ์บนกองปุ๋ย อย่างน้อยปีละสามรอบในสองฤดูกาล "
            "ปีที่ไม่ได้ตรวจวัดใช้ค่าตั้งต้น",
        ),
        usual=usual.between("0.00001", "40", slips.KILOGRAMS),
    )
    default = plant.parameter(
        f"comp.EF_{gas.formula}",
        label("{gas} per tonne composted, by default", "ค่าตั้งต้นของ{gas}ต่อตันของเสียที่หมัก"),
        f"t{gas.formula}/t",
        symbol=f"EF_{gas.formula},default",
        default=gas.default,
        clause="§6.1.4",
        data_source=Text("The upper end of published measurements", "ค่าช่วงบนของผลตรวจวัดที่ตีพิมพ์"),
        usual=usual.times_default("0.25", "2", slips.KILOGRAMS, slips.MISCOPIED),
    )
    measured, cycles = given(emitted, this_year=True), items(emitted, this_year=True)
    too_few = Text("At least three cycles must be measured.", "ต้องตรวจวัดอย่างน้อยสามรอบการผลิต")
    factor = plant.step(
        f"comp.factor_{gas.formula}",
        label("{gas} per tonne composted", "{gas}ต่อตันของเสียที่หมัก"),
        when(measured, mean(cycles, emitted / batch), default),
        unit=default.unit,
        symbol=f"EF_{gas.formula},y",
        clause=plant.clause(gas.section, gas.number + 1),
        rules=(Refusal(measured & (total(cycles, 1) < 3), emitted.name, too_few),),
    )
    equation = plant.step(
        f"comp.{gas.formula}",
        label("{gas} from composting", "{gas}จากการผลิตปุ๋ยหมัก"),
        waste * factor * gas.gwp,
        symbol=plant.symbol(gas.formula),
        clause=plant.clause(gas.section, gas.number),
        applies=waste.applies,
    )
    return Piece(equation, (emitted, default))
