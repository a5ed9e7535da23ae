"""Telling which column a heading names, in Thai or in English."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from django.utils import translation

from methodologies.engine.parameters import Kind
from methodologies.engine.requirements import Series
from tgo_portal.core import typed
from tgo_portal.core.formats import say
from tgo_portal.imports.reader.cells.values import fold, plain_text
from tgo_portal.projects.models import Activity

from .columns import ColumnKind, SiteColumn, detail_columns

_EVERYDAY = {
    "name": (
        *("Name", "Name of the activity", "Activity", "Site name", "Farm", "Farm name"),
        *("ชื่อ", "ชื่อกิจกรรม", "กิจกรรม", "ชื่อสถานที่", "ฟาร์ม", "ชื่อฟาร์ม"),
    ),
    "site": ("Location", "Address", "ที่ตั้ง", "ที่อยู่", "สถานที่ตั้ง"),
    "coordinates": ("GPS", "พิกัด"),
}
_UNIT = re.compile(r"(.+?)\s*[\[(]([^\[\]()]+)[\])]")
_YEAR = re.compile(r"(.+?)[\s·,]*(?:ปี|พ\.ศ\.)?\s*(\d{4})")


class Heading(NamedTuple):
    text: str
    column: SiteColumn | None  # None if it is not read
    unit: str = ""


def is_name_heading(text: str) -> bool:
    return fold(text) in map(fold, _EVERYDAY["name"])


class HeadingReader:
    """Knows each column of these sites' methodology by its label, its symbol, or both."""

    def __init__(self, sites: Sequence[Activity]) -> None:
        self.methodology = sites[0].methodology
        columns, named = list(self._columns(sites)), defaultdict(set)
        for language in ("en", "th"):
            with translation.override(language):
                for column in columns:
                    for name in self._with_former_labels(column):
                        named[fold(name)].add(column)
        self._by_name = {name: found.pop() for name, found in named.items() if len(found) == 1}

    def read(self, text: str) -> Heading:
        if column := self._column(text):
            return Heading(text, column)
        with_unit = _UNIT.fullmatch(text)
        if with_unit and (column := self._column(with_unit[1])) and column.kind is ColumnKind.VALUE:
            return Heading(text, column, with_unit[2])
        return Heading(text, None)

    def _column(self, text: str) -> SiteColumn | None:
        if column := self._by_name.get(fold(text)):
            return column
        dated = _YEAR.fullmatch(plain_text(text))
        column = self._by_name.get(fold(dated[1])) if dated else None
        if dated and column and column.kind is ColumnKind.VALUE:
            return column._replace(slot=str(typed.gregorian(int(dated[2]))))
        return None

    def _columns(self, sites: Iterable[Activity]) -> Iterator[SiteColumn]:
        yield from detail_columns(self.methodology)
        yield from (SiteColumn(ColumnKind.OPTION, name) for name in self.methodology.options)
        values = {series for site in sites for series in site.setup.requirements.values}
        for parameter in self.methodology.parameters.values():
            yield SiteColumn(ColumnKind.SOURCE, parameter.name)
            if parameter.kind is Kind.YEARLY:
                known = parameter.per.known if parameter.per else ()
                values.update(Series(parameter, item) for item in ("", *known))
        for series in values:
            yield SiteColumn(ColumnKind.VALUE, *series.key)
            yield SiteColumn(ColumnKind.NOTE, *series.key)

    def _with_former_labels(self, column: SiteColumn) -> Iterator[str]:
        """Yield a column's names, also as they were in a table downloaded before a relabelling."""
        parameter = self.methodology.parameters.get(column.name)
        for name in self._names(column):
            yield name
            if parameter is not None:
                for former in parameter.former_labels:
                    yield name.replace(say(parameter.label), say(former))

    def _names(self, column: SiteColumn) -> Iterator[str]:
        yield column.label(self.methodology)
        if column.kind is ColumnKind.DETAIL:
            yield from _EVERYDAY.get(column.name, ())
        elif column.kind is ColumnKind.OPTION:
            yield column.name
        elif column.kind is ColumnKind.VALUE:
            parameter = self.methodology.parameters[column.name]
            for item in (column.item, say(parameter.item_label(column.item))):
                yield f"{say(parameter.label)} {item}"
                yield f"{parameter.name} {item}"
