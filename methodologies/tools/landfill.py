"""Methane from waste in a landfill: T-VER-S-TOOL-02-02, reconstructed.

The tool's text was not available. The decay equation and the defaults are those of CDM TOOL04 and
IPCC 2006 for a wet tropical climate; docs/methodologies.md gives the evidence that they match.
"""

from decimal import Decimal

from methodologies.definition import (
    NO_TEXT,
    SHARE_OF_YEAR,
    YEARS_SINCE,
    ByItem,
    ByOption,
    EarlierYears,
    Equation,
    Expr,
    Index,
    InEarlierYear,
    Note,
    Option,
    OverOneYear,
    Parameter,
    Ruling,
    Text,
    Usual,
    exp,
    ruling_effects,
    total,
)

from . import slips, usual
from .common import GWP_CH4

TOOL = "T-VER-S-TOOL-02-02"
WASTE = Index(
    "j",
    Text("Waste type", "ประเภทขยะ"),
    closed=True,
    known={
        "food": Text("Food", "เศษอาหาร"),
        "paper": Text("Paper", "กระดาษ"),
        "wood": Text("Wood", "ไม้"),
        "textile": Text("Textile", "สิ่งทอ"),
        "garden": Text("Garden waste", "กิ่งไม้และใบไม้"),
    },
)
CAVEAT = Text(
    "The landfill's equation and defaults are taken from CDM TOOL04 and IPCC 2006, because the "
    "text of TGO's tool (T-VER-S-TOOL-02-02) was not available. Check them against that text.",
    "สมการและค่าตั้งต้นของหลุมฝังกลบนำมาจาก CDM TOOL04 และ IPCC 2006 เนื่องจากผู้จัดทำระบบไม่มีเอกสาร"
    "เครื่องมือคำนวณของ อบก. (T-VER-S-TOOL-02-02) ควรตรวจสอบกับเอกสารฉบับดังกล่าว",
)
RECONSTRUCTED = Note("reconstructed_tool", CAVEAT)
PART_YEARS = Ruling(
    "decay_part_years",
    Text(
        "Methane from earlier years' waste is pro-rated by the share of the year inside the "
        "period, so that two consecutive periods add up to exactly the one that spans both.",
        "ก๊าซมีเทนจากขยะของปีก่อน ๆ คิดตามสัดส่วนของปีที่อยู่ในช่วงติดตามผล "
        "เพื่อให้สองช่วงที่ต่อเนื่องกันรวมแล้วเท่ากับช่วงเดียวที่ครอบคลุมทั้งสองช่วงพอดี",
    ),
    matters=ruling_effects.has_part_year,
)

_SITES = {
    "managed_anaerobic": Text("Managed, anaerobic", "มีระบบจัดการ แบบไร้อากาศ"),
    "unmanaged_deep": Text("Unmanaged, over 5 m deep", "ไม่มีระบบจัดการ ลึกมากกว่า 5 เมตร"),
    "semi_aerobic": Text("Semi-aerobic", "แบบกึ่งใช้อากาศ"),
    "unmanaged_shallow": Text("Unmanaged, shallow", "ไม่มีระบบจัดการ แบบตื้น"),
}
_MCF = dict(zip(_SITES, ("1.0", "0.8", "0.5", "0.4"), strict=True))
_DOC = dict(zip(WASTE.known, ("0.15", "0.40", "0.43", "0.24", "0.20"), strict=True))
_K = dict(zip(WASTE.known, ("0.40", "0.07", "0.035", "0.07", "0.17"), strict=True))
_USUAL = {
    "phi": usual.between("0.5", "1"),
    "f": usual.between("0", "0.9"),
    "OX": usual.OXIDATION,
    "F": usual.between("0.4", "0.6"),
    "DOC_f": usual.between("0.1", "0.8"),
    "MCF": usual.between("0.4", "1"),
    "DOC": usual.NEAR_DEFAULT,
}
_SOURCE = Text("Taken from CDM TOOL04 and IPCC 2006", "นำมาจาก CDM TOOL04 และ IPCC 2006")


class Landfill:
    """The tool's option and parameters, named with a prefix where a document uses it twice."""

    def __init__(
        self, prefix: str = "", *, phi: str = "0.85", clause: str = TOOL, where: Text = NO_TEXT
    ) -> None:
        def fraction(name: str, label: Text, default: str | ByOption | ByItem) -> Parameter:
            return Parameter(
                prefix + name,
                label.at(where),
                "fraction",
                symbol="φ" if name == "phi" else "",
                per=WASTE if isinstance(default, ByItem) else None,
                default=default,
                determined=name == "f",
                clause=clause,
                data_source=_SOURCE,
                usual=_USUAL[name],
            )

        self.prefix, self.clause, self.where = prefix, clause, where
        self.site = Option(
            prefix + "landfill",
            Text("Kind of landfill", "ประเภทหลุมฝังกลบ").at(where),
            _SITES,
            required=not prefix,  # a prefixed landfill belongs to a block that may be absent
            note=CAVEAT,
        )
        self.phi = fraction("phi", Text("Model correction factor", "ค่าปรับแก้ของแบบจำลอง"), phi)
        self.f = fraction(
            "f",
            Text("Share of methane captured at the landfill", "สัดส่วนก๊าซมีเทนที่หลุมฝังกลบรวบรวมได้"),
            "0",
        )
        self.OX = fraction("OX", Text("Oxidation factor", "สัดส่วนก๊าซมีเทนที่ถูกออกซิไดซ์"), "0.1")
        self.F = fraction(
            "F", Text("Share of methane in landfill gas", "สัดส่วนมีเทนในก๊าซจากหลุมฝังกลบ"), "0.5"
        )
        self.DOC_f = fraction(
            "DOC_f",
            Text("Share of organic carbon that decomposes", "สัดส่วนอินทรีย์คาร์บอนที่สลายตัวได้จริง"),
            "0.5",
        )
        self.MCF = fraction(
            "MCF",
            Text("Methane correction factor", "ค่าปรับแก้มีเทนของหลุมฝังกลบ"),
            ByOption(self.site, _MCF),
        )
        self.DOC = fraction(
            "DOC", Text("Degradable organic carbon", "สัดส่วนอินทรีย์คาร์บอนที่ย่อยสลายได้"), ByItem(_DOC)
        )
        self.k = Parameter(
            prefix + "k",
            Text("Decay rate", "อัตราการย่อยสลาย").at(where),
            "1/year",
            per=WASTE,
            default=ByItem(_K),
            clause=clause,
            data_source=_SOURCE,
            usual=usual.times_default("0.25", "2"),
        )
        self.CF = Equation(
            prefix + "CF",
            Text("Landfill conversion factor", "แฟกเตอร์การปล่อยของหลุมฝังกลบ").at(where),
            self.phi * GWP_CH4 * (1 - self.OX) * self.F * self.DOC_f * self.MCF * 16 / 12,
            unit="tCO2e/t",
            clause=clause,
            rules=(RECONSTRUCTED,),
        )

    @property
    def members(self) -> tuple[Option | Parameter, ...]:
        """The option and parameters, for the block in which the set-up page shows them."""
        return (
            self.site,
            self.f,
            self.phi,
            self.OX,
            self.F,
            self.DOC_f,
            self.MCF,
            self.DOC,
            self.k,
        )

    def decay(self, name: str, this_year: Expr, whole_year: Expr, history: Parameter) -> Expr:
        """The year's methane from one waste type.

        `this_year` is the tonnage inside the period, and `whole_year` that of a whole year, with
        the part before the period. `name` tells this use's steps from another's.
        """
        tonnage = Equation(
            f"{self.prefix}{name}_x",
            Text("Waste of an earlier year", "ปริมาณขยะของปีก่อนหน้า").at(self.where),
            whole_year,
            unit="t",
            symbol="W_x",
            per=history.per,
            clause=self.clause,
        )
        remaining = Equation(
            f"{self.prefix}{name}_left",
            Text("Earlier years' waste still decaying", "ขยะของปีก่อน ๆ ที่ยังย่อยสลายอยู่").at(self.where),
            SHARE_OF_YEAR
            * total(EarlierYears(history), InEarlierYear(tonnage) * exp(-self.k * YEARS_SINCE)),
            unit="t",
            symbol="W_earlier,y",
            per=WASTE,
            clause=self.clause,
            rulings=(PART_YEARS,),
        )
        decayed = 1 - exp(-OverOneYear(self.k))
        return (1 - self.f) * self.CF * self.DOC * decayed * (this_year + remaining)


def history_of(waste: Parameter, name: str, where: Text = NO_TEXT) -> Parameter:
    within = waste.usual
    if isinstance(within, Usual):
        within = usual.between("0", str(12 * Decimal(within.high)), slips.KILOGRAMS)
    return Parameter(
        name,
        Text("Tonnes before the period began", "ปริมาณก่อนเริ่มช่วงติดตามผล").at(where),
        "t",
        symbol="W_before",
        per=waste.per,
        optional=True,
        by_year=True,
        history_of=waste,
        clause=TOOL,
        data_source=Text(
            "The activity's earlier periods, and its opening balance",
            "ช่วงติดตามผลก่อนหน้าของกิจกรรม และยอดยกมา",
        ),
        usual=within,
    )
