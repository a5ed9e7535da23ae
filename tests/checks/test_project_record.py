"""A period and a set-up are held against the project's own record."""

from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from tests import factories
from tgo_portal.checks.service import run_checks
from tgo_portal.projects.models import CreditingPeriod
from tgo_portal.projects.setup import SetupValue
from tgo_portal.reports.report import render_html

BIOMASS = "T-VER-P-TOOL-02-02"


def plantation(project, years="7", **options):
    values = {"A_SOC": "500", "SOC_REF": "38", "f_LUP": "0.83"}
    values |= dict.fromkeys(["f_LUB", "f_MGB", "f_INB", "f_MGP", "f_INP"], "1")
    return factories.make_activity(
        project,
        BIOMASS,
        sources=[("A_SOC", "north")],
        blocks=["soil_carbon"],
        options={"scale": "small"} | options,
        values=[
            SetupValue("T", value=years),
            *(SetupValue(name, "north", value=value) for name, value in values.items()),
        ],
    )


def contradictions(period):
    return [e.message.en for e in run_checks(period).errors if e.code == "contradicts_project"]


@pytest.mark.parametrize(
    ("size", "scale", "agrees"),
    [
        ("micro", "small", True),
        ("small", "small", True),
        ("large", "large", True),
        ("large", "small", False),
        ("small", "large", False),
    ],
)
def test_the_scale_is_the_projects(developer, size, scale, agrees):
    project = factories.make_project(developer, size=size)
    plantation(project, scale=scale)
    assert len(contradictions(factories.make_period(project))) == (0 if agrees else 1)


def test_the_loss_of_soil_carbon_cannot_be_spread_over_more_years(project, period):
    plantation(project, years="20")
    [message] = contradictions(period)
    assert "is 20 years in the set-up, but the project's first crediting period lasts 7." in message


def test_a_later_crediting_period_needs_an_earlier_one(project, period):
    plantation(project, soil_carbon="later_crediting_period")
    [message] = contradictions(period)
    assert "first crediting period, 1 Jan 2021 – 31 Dec 2027" in message
    earlier = {"start": date(2014, 1, 1), "end": date(2020, 12, 31), "expected_er": Decimal(1)}
    CreditingPeriod.objects.create(project=project, **earlier)
    assert contradictions(period) == []


def test_the_set_up_starts_from_the_projects_record(signed_in, developer):
    project = factories.make_project(developer, size="large", end=date(2025, 12, 31))
    page = signed_in.get(reverse("projects:add_activity", args=[project.pk, BIOMASS]))
    assert page.context["form"]["option:scale"].value() == "large"
    activity = plantation(project)
    activity.fixed_values.filter(parameter="T").delete()
    page = signed_in.get(reverse("projects:values", args=[activity.pk]))
    assert str(page.context["form"]["value:T||"].value()) == "5"


def dated(period):
    return [warning for warning in run_checks(period).warnings if warning.code.startswith("before")]


def test_a_period_that_begins_before_the_project_started(clean):
    clean.project.started_on = date(2024, 1, 1)
    assert dated(clean) == []
    clean.project.started_on = date(2024, 7, 2)  # 183 of the year's 366 days come before it
    [warning], dossier = dated(clean), run_checks(clean).dossier
    assert warning.code == "before_project_start"
    assert warning.tonnes == round(dossier.totals.total["ER"] / 2, 2)
    assert "Project starting date" in render_html(dossier, "en")


@pytest.mark.parametrize(
    ("start", "codes"), [(date(2021, 2, 1), ["before_methodology"]), (date(2021, 3, 1), [])]
)
def test_a_period_that_begins_long_before_the_methodology(project, activity, start, codes):
    factories.make_activity(project)  # two activities of one methodology are warned of once
    found = dated(factories.make_period(project, start, date(2021, 12, 31)))
    assert [warning.code for warning in found] == codes
    assert all("took effect on 1 Mar 2023" in warning.message.en for warning in found)
