"""A companion methodology that is calculated elsewhere: its BE, PE and LE are entered."""

from .definition import Block, Equation, Kind, Methodology, Note, Parameter, Text
from .tools import common, usual


def _entered(name: str, label: Text) -> Parameter:
    return Parameter(
        f"{name}_entered",
        Text("{label}, as entered", "{label} (กรอกเอง)").format(label=label),
        "tCO2e",
        Kind.AMOUNT,
        data_source=Text("The developer's own calculation", "การคำนวณของผู้พัฒนาโครงการ"),
        method=common.FOR_THE_PART_YEAR,
        usual=usual.BASELINE_IN_A_YEAR if name == "BE" else usual.ANY_SIZE,
    )


_LABELS = {"BE": common.BASELINE, "PE": common.PROJECT, "LE": common.LEAKAGE}
FIGURES = {name: _entered(name, label) for name, label in _LABELS.items()}
BE, PE, LE = (Equation(name, _LABELS[name], figure, clause="") for name, figure in FIGURES.items())

METHODOLOGY = Methodology(
    code="ENTERED",
    version="01",
    title=Text("Another methodology, with entered figures", "ระเบียบวิธีอื่น โดยกรอกผลการคำนวณเอง"),
    summary=Text(
        "For a companion methodology that the portal does not calculate, such as "
        "T-VER-S-METH-12-01.",
        "สำหรับระเบียบวิธีที่ใช้ร่วมกันแต่ระบบไม่ได้คำนวณให้ เช่น T-VER-S-METH-12-01",
    ),
    conditions={
        "own_conditions": Text(
            "The activity meets the conditions of its own methodology.",
            "กิจกรรมเป็นไปตามเงื่อนไขของระเบียบวิธีที่ใช้",
        )
    },
    blocks=(Block("figures", Text("Yearly figures", "ผลการคำนวณรายปี"), tuple(FIGURES.values())),),
    reduction=Equation("ER", common.REDUCTION, BE - PE - LE, clause=""),
    rules=(
        Note(
            "entered",
            Text(
                "BE, PE and LE were entered by the developer, not calculated here.",
                "ค่า BE, PE และ LE กรอกโดยผู้พัฒนาโครงการ ระบบไม่ได้เป็นผู้คำนวณ",
            ),
        ),
    ),
    entered=True,
)
