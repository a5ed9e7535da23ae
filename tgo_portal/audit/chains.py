"""Checking that the audit log is as it was written."""

from collections.abc import Iterator

from .models import Entry


def names() -> list[str]:
    return list(Entry.objects.order_by("chain").values_list("chain", flat=True).distinct())


def breaks(chain: str) -> Iterator[str]:
    """Describe each altered entry, and each place where entries were removed or replaced."""
    number, previous = 0, ""
    for entry in Entry.objects.filter(chain=chain).order_by("number").iterator():
        if entry.number != number + 1:
            yield f"{chain}: entries are missing between #{number} and #{entry.number}"
        elif entry.previous_hash != previous:
            yield f"{chain}: entry #{entry.number} does not follow from the one before it"
        if entry.hash != entry.digest():
            yield f"{chain}: entry #{entry.number} ({entry.code}) does not match its hash"
        number, previous = entry.number, entry.hash


def head(chain: str) -> Entry:
    """Return the chain's latest entry, whose hash stands for the whole chain so far."""
    return Entry.objects.filter(chain=chain).latest("number")
