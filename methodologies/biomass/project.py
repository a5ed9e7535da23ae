"""What every part of the tool consults: the project's size, and the host methodology's figures."""

from methodologies.definition import Block, Equation, Kind, Option, Parameter, Text
from methodologies.tools import common, usual

SCALE = Option(
    "scale",
    Text("Size of the project", "ขนาดโครงการ"),
    {"small": Text("Small", "ขนาดเล็ก"), "large": Text("Large", "ขนาดใหญ่")},
    required=True,
)
SMALL, LARGE = SCALE.is_("small"), SCALE.is_("large")

MEASURED_ON_SITE = Text("Measurement on site", "การตรวจวัด ณ พื้นที่โครงการ")
DEVELOPERS_RECORDS = Text("The developer's records", "บันทึกของผู้พัฒนาโครงการ")


def _host(name: str, label: Text) -> Parameter:
    return Parameter(
        name,
        label,
        "tCO2e",
        Kind.AMOUNT,
        optional=True,
        data_source=Text(
            "The calculation under the energy methodology that calls this tool",
            "การคำนวณตามระเบียบวิธีด้านพลังงานที่เรียกใช้เครื่องมือนี้",
        ),
        method=common.FOR_THE_PART_YEAR,
        usual=usual.BASELINE_IN_A_YEAR if name == "BE_host" else usual.ANY_SIZE,
    )


BE_HOST = _host(
    "BE_host", Text("Baseline emissions of the host methodology", "การปล่อยจากกรณีฐานตามระเบียบวิธีหลัก")
)
PE_HOST = _host(
    "PE_host",
    Text("Project emissions of the host methodology", "การปล่อยจากการดำเนินโครงการตามระเบียบวิธีหลัก"),
)
BE = Equation("BE", common.BASELINE, BE_HOST, clause="")

BLOCK = Block(
    "project",
    Text("The project and its host methodology", "โครงการและระเบียบวิธีหลัก"),
    (SCALE, BE_HOST, PE_HOST),
    note=Text(
        "This tool has no baseline of its own. Without the host methodology's baseline, the "
        "result is a statement of emissions and not a reduction.",
        "เครื่องมือนี้ไม่มีกรณีฐานของตนเอง หากไม่ระบุกรณีฐานของระเบียบวิธีหลัก "
        "ผลที่ได้จะเป็นเพียงปริมาณการปล่อย ไม่ใช่ปริมาณการลด",
    ),
)
