"""What a document says about measuring a series: its instrument, and the gaps that it excuses."""

from dataclasses import KW_ONLY, dataclass

from .text import Text

# The ways of estimating a gap, by a key that never changes. A document allows some, or none.
OTHER_METHOD = "other"
ESTIMATION_METHODS = {
    "mass_balance": Text(
        "Yearly mass balance of purchases and stock",
        "สมดุลมวลประจำปีจากปริมาณที่ซื้อและปริมาณที่จัดเก็บ",
    ),
    "truck_capacity": Text("Capacity of each truck", "ความสามารถในการบรรทุกของรถแต่ละคัน"),
    "highest_earlier": Text(
        "Highest value for the same dates in earlier years", "ค่าสูงสุดในช่วงเวลาเดียวกันของปีก่อน ๆ"
    ),
    "rainfall": Text("Rainfall times the site's area", "ปริมาณน้ำฝนคูณพื้นที่ผิวของระบบ"),
    OTHER_METHOD: Text("Another method", "วิธีอื่น"),
}


@dataclass(frozen=True)
class Instrument:
    """The meter or scale with which the document requires a series to be measured."""

    label: Text  # with its article in English: "a kWh meter"
    clause: str


@dataclass(frozen=True)
class GapRule:
    """The document's permission to estimate a series while its data is missing."""

    methods: tuple[str, ...]  # keys of ESTIMATION_METHODS
    clause: str
    _: KW_ONLY
    most_days: int | None = None  # in any `within_months` months running
    within_months: int = 6
    small_users_only: bool = False  # households, communities, and small and medium enterprises
