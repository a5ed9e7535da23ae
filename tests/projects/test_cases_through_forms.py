"""Reference cases, entered through the portal's forms, give their expected figures."""

import json
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.urls import reverse

from methodologies import catalogue
from methodologies.engine.cells import Cell
from tests.factories import make_project
from tgo_portal.calculation.service import dossier_for
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings

CASES = Path(__file__).parent.parent / "cases"
NAMES = [
    "11-02-power-and-flare-other-units",
    "11-02-three-years-two-meters",
    "11-02-two-flares",
    "09-07-decay-far",
    "09-07-lifetime-near",
    "09-09-distance-decay",
    "09-09-fuel",
    "wm-08-solids",
    "wm-08-part-years",
    "wm-08-electricity",
    "biomass-cultivation",
    "biomass-afforestation-land",
    "biomass-processing",
    "biomass-small-default-transport",
]


def word(value):
    return str(value).lower() if isinstance(value, bool) else str(value)


def source_answers(case):
    """Tick and name whatever the case has. The form ignores what it does not ask."""
    methodology = catalogue.find(case["methodology"])
    answers = {f"option:{name}": word(choice) for name, choice in case["options"].items()}
    items = {}
    for row in case["values"]:
        items.setdefault(row["parameter"], {})[row.get("item", "")] = None
    for name, named in items.items():
        answers |= {f"source:{name}": "on", f"items:{name}": list(named)}
        answers[f"names:{name}"] = "\n".join(named)
    for block in methodology.blocks:
        if any(member.name in items for member in block.members):
            answers[f"block:{block.key}"] = "on"
    return answers | {"name": "Site"}


def value_answers(case, names):
    answers = {}
    for name in names:
        kind, _, place = name.partition(":")
        parameter, item, slot = place.split("|")
        is_surveyed = f"sample:{place}" in names  # so it is asked for only by year
        rows = [
            row
            for row in case["values"]
            if row["parameter"] == parameter
            and str(row.get("year", slot if is_surveyed else "")) == slot
            and (row.get("item", "") == item or ("item" not in row and "EF_E" not in parameter))
        ]
        given = word(rows[-1]["value"]) if rows else ""
        answers[name] = {"value": given, "note": "From the reference case"}.get(kind, "")
    return answers


def changes(case, activity, period):
    for series in activity.setup.requirements.readings:
        name = series.parameter.name
        rows = [
            r for r in case["values"] if (r["parameter"], r.get("item", "")) == (name, series.item)
        ]
        by_slot = {str(row.get("month") or row.get("year", "")): row for row in rows}
        for slot in series.slots(period.span):
            if row := by_slot.get(slot) or by_slot.get(""):
                yield ReadingChange(
                    Cell(name, series.item, slot), Decimal(row["value"]), row.get("unit", "")
                )


@pytest.mark.parametrize("name", NAMES)
def test_the_portal_gives_the_expected_figures(signed_in, developer, name):
    case = json.loads((CASES / f"{name}.json").read_text())
    expected = json.loads((CASES / f"{name}.expected.json").read_text())
    project = make_project(developer, start=date(2020, 1, 1), end=date(2026, 12, 31))

    url = reverse("projects:add_activity", args=[project.pk, case["methodology"]])
    answers = source_answers(case)
    response = signed_in.post(url, answers)
    assert response.status_code == 302, response.context["form"].errors
    for _ in range(2):  # a choice, such as a residue's scenario, can bring more fields
        fields = signed_in.get(response.url).context["form"].fields
        saved = signed_in.post(response.url, value_answers(case, fields))
        assert saved.status_code == 302, saved.context["form"].errors
    signed_in.post(reverse("monitoring:open", args=[project.pk]), case["period"])
    period, activity = project.periods.get(), project.activities.get()
    readings = list(changes(case, activity, period))
    save_readings(period=period, activity=activity, changes=readings, user=developer)

    [record] = dossier_for(period).activities
    assert record.result.faults == ()
    for year, figures in expected["years"].items():
        wanted = {name: Decimal(str(figure)) for name, figure in figures.items()}
        got = {name: record.result.years[int(year)][name] for name in wanted}
        assert got == pytest.approx(wanted, abs=Decimal("1e-6"))
