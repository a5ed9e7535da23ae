"""Usual ranges that several parameters share, and the reasons why others have none.

The ranges are model-written, and wide: they are to catch a slip, not to judge a project.
"""

from methodologies.definition import NoUsualRange, Slip, Text, Usual

from . import slips


def between(low: str, high: str, *likely: Slip) -> Usual:
    return Usual(low, high, likely or (slips.MISCOPIED,))


def times_default(low: str, high: str, *likely: Slip) -> Usual:
    return Usual(low, high, likely or (slips.MISCOPIED,), of_default=True)


NEAR_DEFAULT = times_default("0.5", "1.5")
DENSITY = times_default("0.9", "1.1", slips.KG_PER_M3, slips.OF_BIOGAS)
UNCERTAINTY = times_default("0.8", "1.2", slips.AS_PERCENTAGE, slips.MISCOPIED)
OXIDATION = between("0", "0.35")
# A supplier of renewable power is a named item with a factor of 0.
GRID_FACTOR = Usual(
    "0.2", "1.3", (slips.GRAMS_PER_KWH, slips.TONNES_PER_KWH, slips.MISCOPIED), zero="named_items"
)
CALORIFIC_VALUE = Usual(
    "0.5",
    "60000",
    (slips.KILOCALORIES, slips.KILOJOULES, slips.GIGAJOULES, slips.MISCOPIED),
    by_unit={
        "MJ/L": ("15", "45"),
        "MJ/kg": ("5", "60"),
        "MJ/t": ("5000", "60000"),
        "MJ/Nm3": ("15", "125"),
        "MJ/scf": ("0.5", "3.5"),
    },
)
METHANE_IN_A_MONTH = between("0", "3000", slips.VOLUME_OR_KILOGRAMS)
BASELINE_IN_A_YEAR = between("0", "2000000", slips.KILOGRAMS)

ANY_SIZE = NoUsualRange(
    Text(
        "It follows the size of the site, and may be anything from 0 up.",
        "ขึ้นกับขนาดของสถานประกอบการ และเป็นได้ตั้งแต่ 0 ขึ้นไป",
    )
)
CALENDAR = NoUsualRange(
    Text("Any count up to the month's days is usual.", "เป็นได้ทุกค่าที่ไม่เกินจำนวนวันของเดือน")
)
WHOLE_TABLE = NoUsualRange(
    Text("The document's own values run from 0 to 1.", "ค่าที่เอกสารให้ไว้มีตั้งแต่ 0 ถึง 1")
)
NOT_IN_RESULT = NoUsualRange(Text("No result depends on it.", "ไม่มีผลต่อผลการคำนวณ"))
