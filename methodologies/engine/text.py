"""Words in both of the portal's languages."""

from typing import NamedTuple

BUDDHIST_ERA_OFFSET = 543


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


def same(words: str) -> Text:
    """Make a Text of words that are not translated: a user's own, or a document's title."""
    return Text(words, words)


def year_text(year: int | str) -> Text:
    return Text(str(year), str(int(year) + BUDDHIST_ERA_OFFSET))
