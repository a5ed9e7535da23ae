"""One page of the board: the sites that the filters leave, by the months that are shown."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property
from html import escape
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import QueryDict
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Slot
from tgo_portal.checks.cache import site_states
from tgo_portal.checks.summary import SiteState
from tgo_portal.core import formats
from tgo_portal.core.site_lists import SITES_A_PAGE
from tgo_portal.monitoring.models import MonitoringPeriod

from .outliers import in_words, outliers_in

MOST_MONTHS = 18  # a longer period is shown a year at a time

# Each state's sign and name. A month that is in several shows the first.
MARKS = {
    "missing": ("×", _("Missing")),
    "warned": ("!", _("Warning to explain")),
    "unsupported": ("?", _("No source document")),
    "complete": ("✓", _("Complete")),
    "waiting": ("·", _("Not due yet")),
    "outside": ("–", _("Outside the site's dates")),
}
FILTERS = {
    "": _("All"),
    **{state: MARKS[state][1] for state in ("missing", "warned", "unsupported")},
    "outlying": _("Out of line"),
}

# The grid's address, then a BoardCell's fields.
_CELL = (
    '<td data-month="{2}"><a class="sign {3}" href="{0}?month={1}"'
    ' aria-label="{2}: {5}" title="{5}">{4}</a></td>'
)


class BoardCell(NamedTuple):
    slot: str
    name: str
    state: str
    sign: str
    words: str


class BoardRow(NamedTuple):
    pk: int
    site: SiteState
    url: str
    cells: list[BoardCell]
    outliers: list[str]

    @property
    def cells_html(self) -> SafeString:
        """The row's cells. A template would spend most of the page's time on them."""
        texts = (map(escape, (self.url, *cell)) for cell in self.cells)
        return SafeString("".join(_CELL.format(*own) for own in texts))


class Board:
    def __init__(self, period: MonitoringPeriod, query: QueryDict, today: date) -> None:
        self.period, self.sites, self.outliers = period, site_states(period), outliers_in(period)
        span = period.span
        self.years = list(span.years) if len(span.months) > MOST_MONTHS else []
        self.year = _chosen_year(self.years, query.get("year", ""), today)
        slots = (*span.months, *span.year_slots)
        self._due = {slot for slot in slots if min(slot.last_day, span.end) < today}
        self.search, show = query.get("q", "").strip()[:200], query.get("show", "")
        self.show = show if show in FILTERS else ""
        self.page = Paginator(self._matching[self.show], SITES_A_PAGE).get_page(query.get("page"))

    @property
    def filters(self) -> list[tuple[str, object, int]]:
        """Each filter, with its name and its number of sites."""
        return [(key, name, len(self._matching[key])) for key, name in FILTERS.items()]

    @cached_property
    def columns(self) -> dict[Slot, str]:
        """The months' names, and those of the years for which a yearly reading needs attention."""
        span, sites = self.period.span, [self.sites[pk] for pk in self.page]
        marked = {slot for one in sites for slot in one.missing | one.warned | one.unsupported}
        slots = [*span.months, *(slot for slot in span.year_slots if slot in marked)]
        return {slot: formats.slot(slot) for slot in slots if self.year in (None, slot.year)}

    @cached_property
    def rows(self) -> list[BoardRow]:
        names = {state: str(name) for state, (_sign, name) in MARKS.items()}
        outlying = self.period.activities.in_bulk(self.outliers.keys() & set(self.page))
        return [
            BoardRow(
                pk,
                self.sites[pk],
                reverse("grid:activity", args=[self.period.pk, pk]),
                list(self._cells(self.sites[pk], names)),
                [in_words(one, outlying[pk].methodology) for one in self.outliers.get(pk, ())],
            )
            for pk in self.page
        ]

    @cached_property
    def _matching(self) -> dict[str, list[int]]:
        wanted = self.search.casefold()
        named = {pk: site for pk, site in self.sites.items() if wanted in site.name.casefold()}
        return {
            "": list(named),
            "missing": [pk for pk, site in named.items() if site.missing & self._due],
            "warned": [pk for pk, site in named.items() if site.warned],
            "unsupported": [pk for pk, site in named.items() if site.unsupported],
            "outlying": [pk for pk in named if pk in self.outliers],
        }

    def _cells(self, site: SiteState, names: dict[str, str]) -> Iterator[BoardCell]:
        for slot, name in self.columns.items():
            holds = {
                "outside": site.days is not None and not site.days.covers(slot),
                "missing": slot in site.missing and slot in self._due,
                "warned": slot in site.warned,
                "unsupported": slot in site.unsupported,
                "waiting": slot in site.missing and slot not in self._due,
            }
            states = [state for state in holds if holds[state]] or ["complete"]
            words = ", ".join(names[state] for state in states)
            yield BoardCell(slot, name, states[0], MARKS[states[0]][0], words)


def _chosen_year(years: list[int], typed: str, today: date) -> int | None:
    """Return the year that is asked for, or else the latest that has begun."""
    if not years:
        return None
    begun = [year for year in years if year <= today.year] or years[:1]
    return next((year for year in years if str(year) == typed), begun[-1])
