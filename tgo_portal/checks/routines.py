"""Joining the warnings that one event is likely to have caused, so that they are explained once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from methodologies.engine.text import Text

from .problems import CheckProblem
from .stakes import most_first


def joined(warnings: Iterable[CheckProblem]) -> Iterator[CheckProblem]:
    """Make one warning of those of an activity that share a topic.

    Those with different explanations stay apart, so a new one never undoes what was explained.
    """
    alike = defaultdict(list)
    for warning in warnings:
        alike[warning.activity_id, warning.explanation].append(warning)
    for candidates in alike.values():
        for group in _by_topic(candidates):
            yield _as_one(group) if group[1:] else group[0]


def _by_topic(warnings: Sequence[CheckProblem]) -> list[list[CheckProblem]]:
    groups: list[list[CheckProblem]] = []
    for warning in warnings:
        related = [group for group in groups if any(warning.topics & w.topics for w in group)]
        groups = [group for group in groups if group not in related]
        groups.append([*(member for group in related for member in group), warning])
    return groups


def _as_one(group: Sequence[CheckProblem]) -> CheckProblem:
    parts = most_first(group)
    return CheckProblem(
        code=parts[0].code,
        message=Text(
            " ".join(part.message.en for part in parts),
            " · ".join(part.message.th for part in parts),  # a Thai sentence has no full stop
        ),
        url=parts[0].url,
        activity_id=parts[0].activity_id,
        places=tuple(dict.fromkeys(cell for part in parts for cell in part.places)),
        about=" ".join(sorted(part.key for part in parts)),
        figures={part.key: part.token for part in parts},
        tonnes=_tonnes(parts),
        parts=parts,
        explanation=parts[0].explanation,
        lapsed=next((part.lapsed for part in parts if part.lapsed), ""),
        suggested=next((part.suggested for part in parts if part.suggested), ""),
    )


def _tonnes(parts: Sequence[CheckProblem]) -> Decimal | None:
    """Add up the parts' tonnes. Of several about the same series, only the largest counts."""
    by_series = defaultdict(list)
    for part in parts:
        if part.tonnes is not None:
            by_series[frozenset(cell.series for cell in part.places)].append(part.tonnes)
    return sum(map(max, by_series.values()), Decimal(0)) if by_series else None
