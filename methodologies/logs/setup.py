"""A log without its rows: the series that it feeds, its method, its units and its settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from methodologies.engine import units as unit_table
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import read_choice, read_words
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import YES_NO, Parameter

from . import messages
from .catalogue import METHODS, methods_for
from .cells import in_column, read_cell_number, read_moment
from .formulas import RowFormulas
from .method import OWN_UNIT, LogMethod, LogSetting

SettingValue = Decimal | bool | date


@dataclass(frozen=True, eq=False)
class LogSetup:
    """Made by `read_setup`, which checks it."""

    parameter: Parameter
    item: str
    method: LogMethod
    units: Mapping[str, str]  # by column, where the log states one
    settings: Mapping[str, SettingValue]  # with the defaults filled in
    unit: str  # of its monthly readings: the parameter's, or for a fuel the one that the log states
    formulas: RowFormulas = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "formulas", RowFormulas(self))

    @property
    def feeds(self) -> tuple[Parameter, ...]:
        """The parameters that the log gives: a herd's also gives its days in the pens."""
        days = self.parameter.mean_over_days
        if days is None or self.method.fits_kind is not None:
            return (self.parameter,)
        return (self.parameter, days)


def read_setup(
    parameter: Parameter,
    method: object,
    *,
    item: str = "",
    units: Mapping[str, object] | None = None,
    settings: Mapping[str, object] | None = None,
) -> LogSetup:
    """Check a log's method, units and settings, written as in a case file, or raise Invalid."""
    found = _read_method(parameter, method)
    stated = _read_units(found, units or {})
    values = _read_settings(found, settings or {})
    unit = _reading_unit(parameter, found, stated)
    return LogSetup(parameter, item, found, stated, values, unit)


def _read_method(parameter: Parameter, key: object) -> LogMethod:
    if not isinstance(key, str) or key not in METHODS:
        known = ", ".join(METHODS)
        message = messages.UNKNOWN_METHOD.format(method=shorten(key or ""), known=known)
        raise Invalid("unknown_method", message)
    if not METHODS[key].fits(parameter):
        fitting = ", ".join(method.key for method in methods_for(parameter))
        words = messages.WRONG_METHOD if fitting else messages.NOT_MONTHLY
        raise Invalid("wrong_method", words.format(method=key, fitting=fitting))
    return METHODS[key]


def _read_units(method: LogMethod, written: Mapping[str, object]) -> dict[str, str]:
    columns = {column.key: column for column in method.columns}
    for key in written:
        if key not in columns:
            known = ", ".join(columns)
            message = messages.UNKNOWN_COLUMN.format(
                method=method.key, key=shorten(key), known=known
            )
            raise Invalid("unknown_key", message)
        if columns[key].kind != "number":
            raise Invalid("wrong_unit", messages.NO_UNIT.format(key=key))
    stated = {key: read_words(written.get(key), f"units: {key}") for key in columns}
    return {key: unit for key, unit in stated.items() if unit}


def _read_settings(method: LogMethod, written: Mapping[str, object]) -> dict[str, SettingValue]:
    known = [setting.key for setting in method.settings]
    for key in written:
        if key not in known:
            message = messages.UNKNOWN_SETTING.format(
                method=method.key, key=shorten(key), known=", ".join(known) or messages.NONE
            )
            raise Invalid("unknown_key", message)
    values = {}
    for setting in method.settings:
        raw = written.get(setting.key)
        if raw in (None, ""):
            raw = setting.default
        if raw is not None:
            values[setting.key] = _read_setting(setting, raw)
    return values


def _read_setting(setting: LogSetting, raw: object) -> SettingValue:
    try:
        if setting.kind == "flag":
            return read_choice(raw, YES_NO) == "true"
        if setting.kind == "date":
            day, _time = read_moment(raw)
            return day
        return read_cell_number(raw, above="0")
    except Invalid as problem:
        raise in_column(setting, problem) from None


def _reading_unit(parameter: Parameter, method: LogMethod, stated: Mapping[str, str]) -> str:
    """A fuel's readings stay in the unit that the log states, until its NCV's unit is known."""
    if parameter.unit_from is None:
        return parameter.unit
    for column in method.number_columns:
        if column.key in stated:
            if column.unit == OWN_UNIT:
                return unit_table.canonical(stated[column.key])
            if column.unit.endswith(f"/{unit_table.FUEL_UNIT}"):
                per = unit_table.canonical(stated[column.key]).partition("/")[2]
                return per or parameter.unit
    return parameter.unit
