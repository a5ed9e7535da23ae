"""Naming what differs between two cases, or two results."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from methodologies import Result
from methodologies.engine.faults import series_name
from methodologies.engine.numbers import shorten
from methodologies.engine.result import Figures, figures_json
from methodologies.engine.trace import Step

Flat = dict[str, str]
Difference = tuple[str, str, str]  # what, the one side, the other


def between(one: Flat, other: Flat) -> Iterator[Difference]:
    for what in {**one, **other}:
        if one.get(what) != other.get(what):
            yield shorten(what), shorten(one.get(what, "—")), shorten(other.get(what, "—"))


def of_case(case: Mapping[str, Any]) -> Flat:
    """Name each value by its parameter, item and date, and all else but the logs by its key."""
    flat = {key: written(value) for key, value in case.items() if key not in ("values", "logs")}
    rows = case.get("values")
    for number, row in enumerate(rows if isinstance(rows, list) else [rows], 1):
        fields = dict(row) if isinstance(row, dict) else {"value": row}
        series = series_name(str(fields.pop("parameter", "")), fields.pop("item", ""))
        place = f"{series} {fields.pop('month', '') or fields.pop('year', '')}".strip()
        place += f" #{number}" if place in flat else ""
        flat[place] = written(fields.pop("value", None))
        flat |= {f"{place} {key}": written(value) for key, value in fields.items()}
    return flat


def of_figures(result: Mapping[str, Any]) -> Flat:
    """Flatten the figures of a result in the public format."""
    slots = {**result["years"], "total": result["total"]}
    return {f"{key} {slot}": written(v) for slot in slots for key, v in slots[slot].items()}


def of_result(result: Mapping[str, Any]) -> Flat:
    notices = {f"notice {n}": written(notice) for n, notice in enumerate(result["notices"], 1)}
    return of_figures(result) | {"methodology": written(result["methodology"])} | notices


def of_totals(years: Mapping[int, Figures], total: Figures) -> Flat:
    yearly = {year: figures_json(figures) for year, figures in years.items()}
    return of_figures({"years": yearly, "total": figures_json(total)})


def of_traces(one: Result, other: Result) -> Iterator[Difference]:
    """Compare the steps that both traces have, inputs first.

    A later release may add or merge some.
    """
    shared = [step for key, step in one.steps.items() if key in other.steps]
    for step in sorted(shared, key=lambda step: step.term is not None):
        if step.value != other.steps[step.key].value:
            yield name(step), shorten(step.value), shorten(other.steps[step.key].value)


def name(step: Step) -> str:
    return shorten(f"{series_name(step.name, step.item)} {step.slot}".strip())


def written(value: object) -> str:
    if isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False, sort_keys=True)
    return str(value)
