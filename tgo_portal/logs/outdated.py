"""The rows that have been corrected since their evidence was attached."""

from decimal import Decimal

from methodologies.engine.numbers import plain
from methodologies.logs import ParsedRow, write_row

from .models import Log, LogAttachment


def figures_of(log: Log, row: ParsedRow) -> dict[str, str]:
    """Write what a file vouches for in a row: its dates and numbers, but not its words."""
    numbers = {key: Decimal(plain(number)) for key, number in row.numbers.items()}
    return write_row(log.definition, row._replace(numbers=numbers, ref="", note="", id=""))


def outdated_row_ids(log: Log) -> set[str]:
    """Return the ids of the rows whose own files are all for figures that have since changed."""
    links = LogAttachment.objects.filter(log=log, row__isnull=False)
    covered = links.filter(given_for__isnull=True).values("row")
    outdated = links.filter(given_for__isnull=False).exclude(row__in=covered)
    return set(map(str, outdated.values_list("row", flat=True)))
