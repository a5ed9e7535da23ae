"""Cautions that several documents need, where leaving something out would raise the claim."""

from methodologies.definition import Caution, Expr, Note, Number, Option, Parameter, Text

# Stock that is carried over, and two scales, make honest totals differ a little.
_NEARLY_ALL = Number("0.9")


def falls_well_short(hauled: Expr, used: Expr) -> Expr:
    return hauled < _NEARLY_ALL * used


def zero_all_year(source: Parameter, amount: Expr, although: Expr, reason: Text) -> Caution:
    """Question a source that the document requires, in a year in which it adds up to 0."""
    message = Text(
        "{{year}}: {name} is 0 or not given, although {reason}.",
        "ปี {{year}}: {name} เป็น 0 หรือไม่ได้ระบุ ทั้งที่{reason}",
    ).format(name=source.in_words(""), reason=reason)
    return Caution("zero_all_year", message, condition=although & (amount <= 0), about=source.name)


def exemption(option: Option, choice: str, where: Expr | None = None) -> Note:
    """Say that a source counts for nothing because of what the project has declared."""
    message = Text(
        "Emissions are left out because of the choice “{option}: {choice}”.",
        "ไม่นับการปล่อยบางส่วน เนื่องจากเลือก “{option}: {choice}”",
    ).format(option=option.label, choice=option.choices[choice])
    chosen = option.is_(choice)
    return Note("exemption_claimed", message, condition=chosen if where is None else where & chosen)
