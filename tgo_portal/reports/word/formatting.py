"""What each tag and class of the HTML does to the text inside it."""

from typing import Any, NamedTuple

from .markup import Element
from .runs import AMBER, GREY, PALE_AMBER, PLAIN, RunFormat
from .source import classes

_STYLE_OF_TAG = {
    "h1": "Title",
    "h2": "Heading1",
    "h3": "Heading2",
    "h4": "Heading3",
    "h5": "Heading4",
    "h6": "Heading4",
    "figure": "Picture",
    "figcaption": "Caption",
    "caption": "Caption",
    "blockquote": "Answer",
    "dd": "Answer",
}
_STYLE_OF_CLASS = {
    "kind": "CoverHead",
    "other-title": "Subtitle",
    "caution": "Caution",
    "warning": "Remark",
    "answer": "Answer",
    "card": "ParameterDetail",
    "card-title": "ParameterName",
    "working": "EquationNote",
    "working-title": "EquationName",
    "equation": "Equation",
    "conditions": "EquationNote",
    "numbers": "EquationNumbers",
}
_ALIGN_OF_CLASS = {"picture": "center", "logo": "right"}
_SMALL_SIZE, _HASH_SIZE = 8, 7
_FORMAT_OF_TAG: dict[str, dict[str, Any]] = {
    "b": {"bold": True},
    "strong": {"bold": True},
    "dt": {"bold": True},
    "i": {"italic": True},
    "em": {"italic": True},
    "u": {"underlined": True},
    "sub": {"position": "subscript"},
    "sup": {"position": "superscript"},
}
_FORMAT_OF_CLASS: dict[str, dict[str, Any]] = {
    "quiet": {"colour": GREY},
    "absent": {"colour": GREY},
    "flagged": {"colour": AMBER, "fill": PALE_AMBER},
    "at-stake": {"bold": True},
    "total": {"bold": True},
}


class Formatting(NamedTuple):
    """The formatting at some place in the HTML, and the room that there is."""

    width: int  # in twips
    scale: float = 1  # by which a form will enlarge the type
    style: str = "BodyText"
    align: str = ""
    run: RunFormat = PLAIN
    list_level: int = 0

    def inside_block(self, element: Element) -> "Formatting":
        names = classes(element)
        style = _STYLE_OF_TAG.get(element.tag, self.style)
        style = next((_STYLE_OF_CLASS[n] for n in names if n in _STYLE_OF_CLASS), style)
        if style == "Title" and ("long" in names or "crowded" in classes(element.getparent())):
            style = "LongTitle"
        if style == "BodyText" and {"small", "absent"}.intersection(names):
            style = "Note"
        align = next((_ALIGN_OF_CLASS[n] for n in names if n in _ALIGN_OF_CLASS), self.align)
        return self._replace(style=style, align=align).inside(element)

    def inside(self, element: Element) -> "Formatting":
        names = classes(element)
        changes = dict(_FORMAT_OF_TAG.get(element.tag, {}))
        for name in names:
            changes |= _FORMAT_OF_CLASS.get(name, {})
        if self.run.position:
            changes.pop("position", None)  # Word has one level, and an exponent must stay raised
        if "hash" in names:
            changes["size"] = _HASH_SIZE
        elif (element.tag == "small" or "small" in names) and self.style != "Note":
            changes |= {"size": _SMALL_SIZE, "bold": False}
        return self.with_run(**changes) if changes else self

    def with_run(self, **changes: Any) -> "Formatting":
        return self._replace(run=self.run._replace(**changes))
