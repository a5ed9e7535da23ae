"""§4.3.6.6: methane from the run-off of co-composting, equations 24 to 26."""

from methodologies.definition import YES_NO, Kind, Number, Text, given, when
from methodologies.tools.common import GWP_CH4

from .plant import Piece, Plant, not_both

_METERED = Text(
    "From a calibrated flow meter; added up by month.",
    "วัดด้วยเครื่องวัดการไหลที่สอบเทียบแล้ว รวมเป็นรายเดือน",
)


def run_off_methane(plant: Plant) -> Piece:
    out, added = (
        plant.parameter(name, label, "m3", Kind.SUM, clause="§6.2.4", method=_METERED)
        for name, label in (
            ("comp.Q_RO", Text("Run-off from co-composting", "น้ำเสียที่ออกจากการหมักร่วม")),
            ("comp.Q_wastewater", Text("Wastewater co-composted", "น้ำเสียที่ใช้ในการหมักร่วม")),
        )
    )
    cod_out = plant.cod("comp.COD_RO", Text("COD of the run-off", "ค่า COD ของน้ำเสียที่ออก"), out)
    cod_added = plant.cod(
        "comp.COD_wastewater", Text("COD of the wastewater added", "ค่า COD ของน้ำเสียที่ใช้หมัก"), added
    )
    mcf = plant.treatment_mcf(
        "comp.MCF_ww",
        Text("Methane correction factor of the run-off", "ค่าปรับแก้มีเทนของน้ำเสียจากการหมักร่วม"),
        "MCF_ww,treatment",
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
        rules=(not_both(out, added),),
    )
    return Piece(equation, (out, added, recirculated, cod_out, cod_added, mcf))
