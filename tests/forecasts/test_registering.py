"""Freezing a forecast, and comparing monitoring with it."""

import hashlib
from datetime import date
from decimal import Decimal
from math import log

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from tests import factories
from tests.api.calling import Caller, token_of
from tests.verification import steps
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.models import RegisteredForecast
from tgo_portal.core import triggers
from tgo_portal.deletion.contents import contents_of_project
from tgo_portal.forecasts.actions.registering import digest
from tgo_portal.imports import proposals
from tgo_portal.imports.models import Draft
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue
from tgo_portal.reports.report import render_html
from tgo_portal.verification import integrity

from .designing import (
    GENERATED,
    USED,
    crediting_of,
    expect,
    forecast_of,
    page_of,
    registered,
    words,
)

YEARLY = 6000 * GENERATED - 96 * USED


@pytest.fixture
def project(developer):
    days = {"start": date(2023, 1, 1), "end": date(2029, 12, 31)}
    return factories.make_project(developer, expected=None, **days)


@pytest.fixture
def monitored(planned):
    """2023, with 5,400 MWh generated against 6,000, and 120 used against 96."""
    registered(planned.project)
    period = factories.make_period(planned.project, date(2023, 1, 1), date(2023, 12, 31))
    factories.fill(period, planned, "EG_PJ", 450_000)
    factories.fill(period, planned, "EC_PJ", 10_000)
    return period


def causes(period, year=0):
    compared = live_dossier(period).against_forecast.years[year]
    found = {cause.parameter or cause.label.en: float(cause.tonnes) for cause in compared.causes}
    return found | {"remainder": float(compared.remainder)}


def near(**tonnes):
    return pytest.approx({"remainder": 0} | tonnes, abs=1e-4)


def test_registering_gives_the_registered_figures_and_freezes_them(signed_in, planned):
    project = planned.project
    row = registered(project)
    project.refresh_from_db()
    assert (project.registration, crediting_of(project).expected_er) == (
        "T-999",
        Decimal("27125.57"),
    )
    assert hashlib.sha256(row.content.encode()).hexdigest() == row.sha256
    expect(planned, EG_PJ=3_000_000)
    assert "27,125.57" in words(signed_in.get(page_of(project)))
    assert "27,125.57" not in words(signed_in.get(page_of(project, revise=1)))
    assert "stays on record" in contents_of_project(project).obstacle
    with pytest.raises(IntegrityError), transaction.atomic():
        RegisteredForecast.objects.update(content="{}")
    assert registered(project).version == 2


def test_only_what_was_seen_and_is_complete_is_registered(activity):
    project = activity.project
    with pytest.raises(ValidationError, match="not complete"):
        registered(project)
    expect(activity, EG_PJ=1000, EC_PJ=0)
    seen = digest(forecast_of(project))
    expect(activity, EG_PJ=2000)
    with pytest.raises(ValidationError, match="changed meanwhile"):
        registered(project, seen=seen)
    assert crediting_of(project).in_design
    registered(project)
    with pytest.raises(ValidationError, match="already registered"):
        registered(project)


@pytest.mark.django_db(transaction=True)
def test_the_integrity_check_finds_an_altered_or_removed_forecast(planned):
    row = registered(planned.project)
    assert list(integrity.faults()) == []
    triggers.remove(connection)
    RegisteredForecast.objects.update(content=row.content.replace("6000000", "7000000"))
    assert any("does not match its hash" in fault for fault in integrity.faults())
    RegisteredForecast.objects.all().delete()
    assert any("has been removed" in fault for fault in integrity.faults())


def test_each_parameter_has_its_tonnes(monitored, developer):
    assert causes(monitored) == near(EG_PJ=-600 * GENERATED, EC_PJ=-24 * USED)
    data = Caller(token_of(developer)).get(f"periods/{monitored.pk}/result").json()
    first = data["against_forecast"]["years"]["2023"]["causes"][0]
    assert (first["parameter"], first["forecast"], first["monitored"]) == (
        "EG_PJ",
        "6000000",
        "5400000",
    )


def test_two_factors_of_one_product_share_its_change(monitored, planned, developer):
    efficiency = [SetupValue("EFF_EG", value="0.32", note="Test")]
    save_fixed_values(activity=planned, values=efficiency, user=developer)
    old, new = 6000 * GENERATED, 5400 * GENERATED * 0.4 / 0.32
    mean = (new - old) / log(new / old)
    wanted = near(EG_PJ=mean * log(0.9), EFF_EG=mean * log(1.25), EC_PJ=-24 * USED)
    assert causes(monitored) == wanted


def test_a_new_source_and_a_new_site_are_named(monitored, planned, developer):
    planned.sources += [["FC_PJ", "diesel"]]
    planned.fuel_units = {"diesel": "L"}
    factories.save_activity(activity=planned, user=developer)
    factories.fill(monitored, planned, "FC_PJ", 100, "diesel")
    other = factories.make_activity(planned.project, sources=["EG_PJ"])
    assert live_dossier(monitored).against_forecast is None  # its readings are missing
    factories.fill(monitored, other, "EG_PJ", 1000)
    assert causes(monitored) == near(
        EG_PJ=-600 * GENERATED,
        EC_PJ=-24 * USED,
        FC_PJ=-1200 * 36.42 * 74_100 / 1e9,
        **{"Activities that are not in the forecast": 12 * GENERATED},
    )


def test_a_period_across_new_year_is_compared_with_its_own_days(planned):
    registered(planned.project)
    period = factories.make_period(planned.project, date(2023, 11, 1), date(2024, 1, 31))
    factories.fill(period, planned, "EG_PJ", 500_000)
    factories.fill(period, planned, "EC_PJ", 8_000)
    dossier = live_dossier(period)
    shares = [61 / 365, 31 / 366]
    forecasts = [float(year.forecast) for year in dossier.against_forecast.years]
    assert forecasts == pytest.approx([YEARLY * share for share in shares])
    assert float(dossier.front.expected) == pytest.approx(sum(forecasts))
    wanted = near(EG_PJ=(500 - 6000 * shares[1]) * GENERATED, EC_PJ=(96 * shares[1] - 8) * USED)
    assert causes(period, 1) == wanted


def test_waste_that_still_decays_is_told_from_this_years(project):
    options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
    values = [SetupValue("distance", value="30")]
    feed = factories.make_activity(
        project, "T-VER-S-METH-09-07", sources=[], options=options, values=values
    )
    expect(feed, W=1200)
    registered(project)
    steps.year(feed, 2023, W=50)
    second = steps.year(feed, 2024, W=100)
    compared = live_dossier(second).against_forecast.years[0]
    # Half of 2023's waste is lacking: 600 t × 7.14 × 0.15 × (1 − e^−0.4) × e^−0.4.
    tonnes = {cause.label.en: float(cause.tonnes) for cause in compared.causes}
    assert sorted(tonnes.values()) == pytest.approx([-142.0089, 0], abs=1e-3)
    assert "before this year" in min(tonnes, key=tonnes.get)
    assert compared.remainder == pytest.approx(0, abs=1e-4)


def test_the_submission_keeps_the_comparison_for_the_report_and_the_verifier(
    client, monitored, planned, verifier
):
    steps.engage(planned.project, verifier)
    submission = steps.submit(monitored)
    expect(planned, EG_PJ=5_400_000)
    registered(planned.project)
    client.force_login(verifier)
    page = words(client.get(reverse("verification:results", args=[submission.pk])))
    report = words(render_html(steps.fresh(submission).snapshot.dossier, "en"))
    assert f"6,000,000 5,400,000 −{600 * GENERATED:,.2f}" in page
    assert f"6,000,000 5,400,000 kWh −{600 * GENERATED:,.2f}" in report
    assert "The forecast is version 1" in report


def test_the_importer_expects_a_twelfth_of_the_forecast(planned):
    registered(planned.project)
    period = factories.make_period(planned.project, date(2023, 1, 1), date(2023, 12, 31))
    scope = proposals._scope(Draft(period=period, activity=planned))
    assert scope.usual == {("EG_PJ", ""): 500_000, ("EC_PJ", ""): 8_000}
