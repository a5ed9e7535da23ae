"""§4.3.6.6: methane from the run-off of co-composting, equations 24 to 26."""

from methodologies.definition import YES_NO, GapRule, Instrument, Kind, Number, Text, given, when
from methodologies.tools import cautions, instruments
from methodologies.tools.common import GWP_CH4

from .plant import Piece, Plant, not_both

_METERED = Text(
    "From a calibrated flow meter; added up by month.",
    "วัดด้วยเครื่องวัดการไหลที่สอบเทียบแล้ว รวมเป็นรายเดือน",
)
_METERED_OR_ESTIMATED = Text(
    "From a calibrated flow meter. A site with no drain of its own estimates it as §6.2.4 sets "
    "out: the wastewater added, less what the compost absorbs, plus the rain if there is no roof.",
    "วัดด้วยเครื่องวัดการไหลที่สอบเทียบแล้ว หากไม่มีระบบระบายน้ำเฉพาะ ให้ประเมินตามข้อ 6.2.4 "
    "จากน้ำเสียที่ใช้หมัก หักส่วนที่ปุ๋ยหมักดูดซับ และบวกน้ำฝนหากไม่มีหลังคา",
)
_UNFILTERED = Text(
    "Unfiltered samples, analysed to a national or international standard in each month with flow.",
    "วิเคราะห์ตัวอย่างที่ไม่กรองตามมาตรฐานระดับชาติหรือสากล ทุกเดือนที่มีน้ำเสีย",
)


def run_off_methane(plant: Plant) -> Piece:
    out = plant.parameter(
        "comp.Q_RO",
        Text("Run-off from co-composting", "น้ำเสียที่ออกจากการหมักร่วม"),
        "m3",
        Kind.SUM,
        clause="§6.2.4",
        method=_METERED_OR_ESTIMATED,
        gap_rule=GapRule(("rainfall",), "§6.2.4"),
    )
    added = plant.parameter(
        "comp.Q_wastewater",
        Text("Wastewater co-composted", "น้ำเสียที่ใช้ในการหมักร่วม"),
        "m3",
        Kind.SUM,
        clause="§6.2.4",
        method=_METERED,
        instrument=Instrument(instruments.CALIBRATED_FLOW_METER, "§6.2.4"),
    )
    cod_out = plant.cod(
        "comp.COD_RO", Text("COD of the run-off", "ค่า COD ของน้ำเสียที่ออก"), out, _UNFILTERED
    )
    cod_added = plant.cod(
        "comp.COD_wastewater",
        Text("COD of the wastewater added", "ค่า COD ของน้ำเสียที่ใช้หมัก"),
        added,
        _UNFILTERED,
    )
    mcf = plant.treatment_mcf(
        "comp.MCF_ww",
        Text("Methane correction factor of the run-off", "ค่าปรับแก้มีเทนของน้ำเสียจากการหมักร่วม"),
        "MCF_ww,treatment",
        "§6.1.4",
        Text("2006 IPCC Guidelines, volume 5, chapter 6", "2006 IPCC Guidelines เล่ม 5 บทที่ 6"),
    )
    recirculated = plant.option(
        "comp.recirculated",
        Text("The run-off goes back into the compost", "หมุนเวียนน้ำเสียกลับเข้ากระบวนการหมัก"),
        YES_NO,
        "false",
    )
    load = plant.step(
        "comp.Q_COD",
        Text("COD in the run-off", "ปริมาณ COD ในน้ำเสียจากการหมักร่วม"),
        when(given(out), out * cod_out, added * cod_added * Number("0.02")),
        unit="tCOD",
        clause=plant.clause("4.3.6.6", 25) + ", (26)",
    )
    equation = plant.step(
        "comp.run_off",
        Text("Methane from the run-off", "ก๊าซมีเทนจากน้ำเสียของการหมักร่วม"),
        when(
            recirculated.is_("false"),
            load * Number("0.25", "tCH4/tCOD") * mcf * Number("1.12") * GWP_CH4,
        ),
        symbol=plant.symbol("RO"),
        clause=plant.clause("4.3.6.6", 24),
        applies=given(out, added),
        rules=(not_both(out, added), cautions.exemption(recirculated, "true")),
    )
    return Piece(equation, (out, added, recirculated, cod_out, cod_added, mcf))
