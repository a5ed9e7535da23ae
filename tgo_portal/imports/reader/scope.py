"""What a file is read for: the methodology, the period, and what is known of the activity."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import series_name
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import shorten
from methodologies.engine.period import Period
from methodologies.engine.text import Text, same


class HeaderHint(NamedTuple):
    """What a header was once said to mean. With no parameter, its column is left out."""

    parameter: str = ""
    item: str = ""
    unit: str = ""


@dataclass(frozen=True)
class ImportScope:
    methodology: Methodology
    period: Period
    # The series that are known already, each with the unit that it is kept in, if any.
    series: Mapping[SeriesKey, str] = field(default_factory=dict)
    closed: bool = False  # the file may add no other series
    hints: Mapping[str, HeaderHint] = field(default_factory=dict)  # by header
    methods: Mapping[SeriesKey, str] = field(default_factory=dict)  # of series that have a log
    # A usual month's figure, from history or a forecast, in the unit that the series is kept in.
    usual: Mapping[SeriesKey, Decimal] = field(default_factory=dict)
    given: frozenset[SeriesKey] = frozenset()  # series that have their readings from elsewhere
    whole_logs: bool = False  # a log keeps its rows from outside the period too
    filename: str = ""  # which may name a unit
    site_names: tuple[str, ...] = ()  # which need no explaining, wherever they stand

    def name(self, key: SeriesKey) -> Text:
        """Name a series in a message: by label for an activity's user, by symbol for a case."""
        if not self.closed:
            return same(shorten(series_name(*key)))
        parameter = self.methodology.parameters[key.parameter]
        label = parameter.label.at(parameter.item_label(shorten(key.item)))
        return same("“{label}”").format(label=label)

    def without_site_names(self, text: str) -> str:
        for name in sorted(filter(None, self.site_names), key=len, reverse=True):
            text = re.sub(rf"(?i)(?<![a-z0-9]){re.escape(name)}(?![a-z0-9])", " ", text)
        return text
