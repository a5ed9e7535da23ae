"""Reading a case's estimated gaps, and holding them against what the document allows."""

from collections import Counter
from collections.abc import Iterator, Mapping

from . import given_values, messages
from .cells import Slot
from .faults import Invalid, Notice
from .given_values import GivenValue
from .monitoring_rules import ESTIMATION_METHODS, OTHER_METHOD, GapRule
from .numbers import read_number, shorten
from .parameters import YES_NO, Parameter, Ruling
from .period import Period
from .text import Text, joined, month_text, same
from .trace import Estimate

KEYS = {"parameter", "item", "month", "method", "days", "note", "small_users", "earlier"}
MOST_ESTIMATES = 5000
LONGEST_NOTE = 500

DAYS_ADDED = Ruling(
    "estimated_days",
    Text(
        "The document excuses a gap of up to 30 days running within six months running. All of a "
        "series' estimated days in any six months running are added and held against that limit, "
        "whether or not they form one gap.",
        "เอกสารอนุญาตให้ประมาณค่าเมื่อข้อมูลขาดหายไม่เกิน 30 วันติดต่อกันภายใน 6 เดือนติดต่อกัน "
        "จึงรวมวันที่ประมาณค่าทั้งหมดของรายการนั้นในทุกช่วง 6 เดือนติดต่อกันแล้วเทียบกับเกณฑ์ "
        "ไม่ว่าวันเหล่านั้นจะติดต่อกันหรือไม่",
    ),
)

_BAD_DAYS = Text(
    "The estimated days must be a whole number from 1 to {most}, not “{days}”.",
    "จำนวนวันที่ประมาณค่าต้องเป็นจำนวนเต็มตั้งแต่ 1 ถึง {most} ไม่ใช่ “{days}”",
)
NEEDS_MONTH = Text(
    "An estimate is for one month of a series that is read every month.",
    "การประมาณค่าต้องระบุเดือน และใช้ได้กับรายการที่ตรวจวัดรายเดือนเท่านั้น",
)
_NOT_EARLIER = Text(
    "An earlier period's estimate cannot be for a month after this period's first.",
    "การประมาณค่าของช่วงติดตามผลก่อนหน้าต้องไม่อยู่หลังเดือนแรกของช่วงติดตามผลนี้",
)
_NEEDS_NOTE = Text("Say how the figure was estimated.", "โปรดอธิบายวิธีที่ใช้ประมาณค่า")
_LONG_NOTE = Text(
    "The account of an estimate can have {most} characters.",
    "คำอธิบายการประมาณค่ายาวได้ไม่เกิน {most} ตัวอักษร",
)
_ESTIMATED = Text(
    "{name} is estimated, not measured, in {months}. Estimated days: {days}.",
    "{name} เป็นค่าประมาณ ไม่ใช่ค่าตรวจวัด ในเดือน {months} รวม {days} วัน",
)
_NOT_ALLOWED = Text(
    "{name} is estimated in {months}. {why}", "{name} เป็นค่าประมาณในเดือน {months} {why}"
)
_ESTIMATE_OF = Text("The estimate of {name} for {month}", "การประมาณค่า {name} เดือน {month}")
_NO_RULE = Text(
    "The document gives no way to estimate it, so the verifier must judge whether that is "
    "acceptable.",
    "เอกสารไม่ได้กำหนดวิธีประมาณค่ารายการนี้ ผู้ทวนสอบจึงต้องพิจารณาว่ายอมรับได้หรือไม่",
)
_WRONG_METHOD = Text(
    "{clause} allows only these methods: {methods}.", "{clause} อนุญาตเฉพาะวิธีต่อไปนี้: {methods}"
)
_TOO_MANY_DAYS = Text(
    "{days} days are estimated in the {months} months to {last}, and {clause} allows {most}.",
    "มีการประมาณค่า {days} วันในช่วง {months} เดือนจนถึง {last} แต่ {clause} อนุญาตไม่เกิน {most} วัน",
)
_NOT_SMALL_USERS = Text(
    "{clause} allows an estimate only where the end users are households, communities, or small "
    "or medium enterprises, which is not confirmed.",
    "{clause} อนุญาตให้ประมาณค่าเฉพาะโครงการที่ผู้ใช้ปลายทางเป็นครัวเรือน ชุมชน "
    "หรือวิสาหกิจขนาดกลางและขนาดย่อม ซึ่งยังไม่ได้ยืนยัน",
)


def read_month(parameter: Parameter, raw: Mapping[str, object], period: Period) -> Slot:
    if not parameter.monthly or raw.get("month") is None:
        raise Invalid("wrong_slot", NEEDS_MONTH)
    return given_values.read_slot(parameter, raw["month"], None, period)


def read_estimate(raw: Mapping[str, object], month: Slot, period: Period) -> Estimate:
    method = given_values.read_choice(raw.get("method", ""), ESTIMATION_METHODS)
    days = _read_days(raw.get("days", ""), period.days_of_month(month) or month.last_day.day)
    note = given_values.read_words(raw.get("note"), "note")
    if len(note) > LONGEST_NOTE:
        raise Invalid("too_long", _LONG_NOTE.format(most=LONGEST_NOTE))
    if method == OTHER_METHOD and not note:
        raise Invalid("no_value", _NEEDS_NOTE)
    small_users = given_values.read_choice(raw.get("small_users", False), YES_NO) == "true"
    return Estimate(method, ESTIMATION_METHODS[method], days, note, small_users)


def is_marked_earlier(raw: Mapping[str, object]) -> bool:
    return given_values.read_choice(raw.get("earlier", False), YES_NO) == "true"


def read_earlier_days(raw: Mapping[str, object], month: Slot, period: Period) -> int:
    """Read an earlier period's estimated days, which may lie in a month that the two share."""
    if month > period.months[0]:
        raise Invalid("wrong_slot", _NOT_EARLIER)
    return _read_days(raw.get("days", ""), month.last_day.day - period.days_of_month(month))


def _read_days(raw: object, most: int) -> int:
    refusal = _BAD_DAYS.format(days=shorten(raw), most=most)
    try:
        days = read_number(raw)
    except Invalid:
        raise Invalid("bad_days", refusal) from None
    if days != int(days) or not 1 <= days <= most:
        raise Invalid("bad_days", refusal)
    return int(days)


class SeriesEstimates:
    """One series' estimates. Those from before the period only count towards the limit on days."""

    def __init__(self, parameter: Parameter, item: str, period: Period) -> None:
        self.parameter, self.item, self.period = parameter, item, period
        self.by_month: dict[Slot, Estimate] = {}
        self.marked: dict[Slot, Estimate] = {}  # those that have a reading
        self.earlier_days: Counter[Slot] = Counter()  # of the entries that are marked as earlier

    def mark(self, readings: Mapping[Slot, GivenValue]) -> Iterator[Notice]:
        """Put the estimates on their readings, and yield a notice for each that has none."""
        self.marked = {m: self.by_month[m] for m in sorted(self.by_month) if m in readings}
        remarks = tuple(self._remarks())
        for month, estimate in self.marked.items():
            readings[month].estimate = estimate
            readings[month].remarks += remarks
        for month in sorted(self.by_month.keys() - self.marked.keys() - self._earlier.keys()):
            what = _ESTIMATE_OF.format(name=self._fields["name"], month=month_text(month))
            yield self._notice("unused", messages.UNUSED.format(name=what))

    def objection(self) -> Notice | None:
        """Say in what ways the estimates go beyond what the document allows, if they do."""
        rule = self.parameter.gap_rule
        all_days = self.earlier_days + Counter(
            {month: one.days for month, one in (self._earlier | self.marked).items()}
        )
        if not self.marked or not (found := list(_objections(rule, self.marked, all_days))):
            return None
        message = _NOT_ALLOWED.format(why=joined(found, same(" ")), **self._fields)
        return self._notice("estimate_not_allowed", message)

    def _remarks(self) -> Iterator[Notice | Ruling]:
        if self.parameter.gap_rule and self.parameter.gap_rule.most_days:
            yield DAYS_ADDED
        if self.objection() is None:
            days = sum(estimate.days for estimate in self.marked.values())
            yield self._notice("estimated", _ESTIMATED.format(days=days, **self._fields))

    @property
    def _earlier(self) -> dict[Slot, Estimate]:
        return {m: estimate for m, estimate in self.by_month.items() if m < self.period.months[0]}

    @property
    def _fields(self) -> dict[str, Text]:
        months = joined(map(month_text, self.marked))
        return {"name": self.parameter.in_words(self.item), "months": months}

    def _notice(self, code: str, message: Text) -> Notice:
        return Notice(code, message, self.parameter.name, self.item)


def _objections(
    rule: GapRule | None, own: Mapping[Slot, Estimate], all_days: Mapping[Slot, int]
) -> Iterator[Text]:
    if rule is None:
        yield _NO_RULE
        return
    if any(estimate.method not in rule.methods for estimate in own.values()):
        methods = joined((ESTIMATION_METHODS[key] for key in rule.methods), same("; "))
        yield _WRONG_METHOD.format(clause=rule.clause, methods=methods)
    days, last = max((_days_up_to(month, all_days, rule), month) for month in own)
    if rule.most_days is not None and days > rule.most_days:
        limit = {"most": rule.most_days, "months": rule.within_months, "clause": rule.clause}
        yield _TOO_MANY_DAYS.format(days=days, last=month_text(last), **limit)
    if rule.small_users_only and not all(estimate.small_users for estimate in own.values()):
        yield _NOT_SMALL_USERS.format(clause=rule.clause)


def _days_up_to(last: Slot, all_days: Mapping[Slot, int], rule: GapRule) -> int:
    """Add the estimated days in the rule's number of months, of which this is the last."""
    window = range(last.ordinal - rule.within_months + 1, last.ordinal + 1)
    return sum(days for month, days in all_days.items() if month.ordinal in window)
