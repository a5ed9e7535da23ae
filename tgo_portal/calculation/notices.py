"""A result's notices as a page or a document lists them."""

from collections import defaultdict

from methodologies import Result
from methodologies.engine.text import Text

_REPEATED = Text(
    "{message} (More notices like this one: {count}.)",
    "{message} (มีข้อสังเกตทำนองเดียวกันอีก {count} รายการ)",
)


def listed_notices(result: Result) -> list[Text]:
    """List them all, or for a forecast one of each kind, which its every year would repeat."""
    if not result.forecast:
        return list(result.notice_texts.values())
    kinds = defaultdict(list)
    for notice, text in result.notice_texts.items():
        kinds[notice.code, notice.parameter, notice.item].append(text)
    return [
        _REPEATED.format(message=first, count=len(others)) if others else first
        for first, *others in kinds.values()
    ]
