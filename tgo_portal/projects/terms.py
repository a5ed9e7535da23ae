"""How long a crediting period may be."""

from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from .models import Project

# Years in one crediting period, and how many a project may have.
TERMS: dict[str, tuple[int, int]] = {Project.Track.STANDARD: (7, 2), Project.Track.PREMIUM: (5, 3)}


def check_order(start: date, end: date) -> None:
    if end < start:
        raise ValidationError({"end": _("The end is before the start.")})


def last_day(start: date, years: int) -> date:
    """The last day of a span of whole years."""
    first_of_month = date(start.year + years, start.month, 1)
    return first_of_month + timedelta(days=start.day - 2)
