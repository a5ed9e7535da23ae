"""Words in both of the portal's languages."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

BUDDHIST_ERA_OFFSET = 543
_THAI_MONTHS = (
    "ม.ค.", "ก.พ.", "มี.ค.", "เม.ย.", "พ.ค.", "มิ.ย.", "ก.ค.", "ส.ค.", "ก.ย.", "ต.ค.", "พ.ย.", "ธ.ค.",
)  # fmt: skip


class Text(NamedTuple):
    en: str
    th: str

    def __call__(self, language: str) -> str:
        return self.th if language.startswith("th") else self.en

    def __bool__(self) -> bool:
        return bool(self.en or self.th)

    def at(self, where: "Text") -> "Text":
        """Add in brackets which of several like things this label belongs to."""
        return Text(f"{self.en} ({where.en})", f"{self.th} ({where.th})") if where else self

    def format(self, **fields: object) -> "Text":
        """Fill the placeholders; a field that is itself a Text follows the language."""
        en = {k: v.en if isinstance(v, Text) else v for k, v in fields.items()}
        th = {k: v.th if isinstance(v, Text) else v for k, v in fields.items()}
        return Text(self.en.format_map(en), self.th.format_map(th))


NO_TEXT = Text("", "")
_COMMA = Text(", ", ", ")


def same(words: str) -> Text:
    """Make a Text of words that are not translated: a user's own, or a document's title."""
    return Text(words, words)


def year_text(year: int | str) -> Text:
    return Text(str(year), str(int(year) + BUDDHIST_ERA_OFFSET))


def day_text(day: date) -> Text:
    """Write a day for a message: 2024-01-31, and in Thai 31 ม.ค. 2567."""
    thai = f"{day.day} {_THAI_MONTHS[day.month - 1]} {day.year + BUDDHIST_ERA_OFFSET}"
    return Text(day.isoformat(), thai)


def month_text(month: str) -> Text:
    """Write a month for a message: 2024-01, and in Thai ม.ค. 2567."""
    year, number = map(int, month.split("-"))
    return Text(str(month), f"{_THAI_MONTHS[number - 1]} {year + BUDDHIST_ERA_OFFSET}")


def slot_text(slot: str) -> Text:
    """Write a month or a year for a message, and nothing for a value that holds for all years."""
    if not slot:
        return NO_TEXT
    return month_text(slot) if "-" in slot else year_text(slot)


def joined(texts: Iterable[Text], separator: Text = _COMMA) -> Text:
    parts = list(texts)
    return Text(separator.en.join(t.en for t in parts), separator.th.join(t.th for t in parts))
