"""A missing meter is warned of, and a lapsed one's error can be applied from its warning."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests import factories
from tests.api.calling import close
from tests.logs import building
from tgo_portal.calculation.cases.building import case_for
from tgo_portal.calculation.dossier.building import abridged_dossier, live_dossier
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.meter_errors import apply_meter_error, withdraw_meter_error
from tgo_portal.evidence.actions.meters import delete_meter, save_calibration, save_meter
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.projects.setup import SetupValue

YEAR_OF_FLARING = 12 * 126  # 10 tCH4 a month in an open flare: 0.9 × 10 × 0.5 × 28
APRIL_TO_JUNE = [(date(2023, 4, 1), date(2024, 3, 31)), (date(2024, 7, 1), date(2026, 6, 30))]


def add_meter(activity, parameter, calibrations=(), **fields):
    user = factories.developer_of(activity.project)
    meter = Meter(activity=activity, parameter=parameter, **{"name": "Gas meter"} | fields)
    save_meter(meter=meter, user=user)
    for day, until in calibrations:
        row = Calibration(meter=meter, calibrated_on=day, valid_until=until)
        save_calibration(calibration=row, user=user)
    return meter


def warnings(period, code):
    return [warning for warning in run_checks(period).warnings if warning.code == code]


def apply(period, meter, percent="2"):
    user = factories.developer_of(period.project)
    figures = {"maximum_error": Decimal(percent), "errors_found": {}}
    apply_meter_error(period=period, meter=meter, **figures, user=user)


def reduction(period):
    """The period's ER, on which the cached totals and the full dossier must agree."""
    cached, live = (build(period).totals.total["ER"] for build in (abridged_dossier, live_dossier))
    assert cached == live
    return live


@pytest.fixture
def flare(project, period):
    activity = factories.make_activity(project, sources=["V_CH4"], options={"flare": "open"})
    factories.fill(period, activity, "V_CH4", 10)
    return activity


class TestNoMeter:
    def test_only_a_series_whose_document_names_a_meter_is_warned_of(self, filled_period, flare):
        [warning] = warnings(filled_period, "no_meter")
        assert {cell.parameter for cell in warning.places} == {"EG_PJ"}
        assert "§8.2 requires a kWh meter" in warning.message.en

    def test_its_link_opens_the_form_on_that_series(self, filled_period, client, developer):
        client.force_login(developer)
        form = client.get(warnings(filled_period, "no_meter")[0].url).context["form"]
        assert form["measures"].value().endswith("|EG_PJ|")

    def test_a_utilitys_meter_needs_no_calibration(self, filled_period, activity):
        add_meter(activity, "EG_PJ", utility=True)
        assert not warnings(filled_period, "no_meter")
        assert not warnings(filled_period, "lapsed_calibration")

    def test_only_electricity_has_a_utilitys_meter(self, flare):
        with pytest.raises(ValidationError, match="Only a meter of electricity"):
            add_meter(flare, "V_CH4", utility=True)

    def test_ending_a_meters_service_does_not_hide_the_days_after(self, filled_period, activity):
        add_meter(activity, "EG_PJ", utility=True, removed_on=date(2024, 10, 31))
        [warning] = warnings(filled_period, "no_meter")
        assert [cell.slot for cell in warning.places] == ["2024-11", "2024-12"]

    def test_a_log_of_electricity_bills_needs_none(self, project, period):
        activity = factories.make_activity(project)
        log = building.make_log(activity, "EG_PJ", "spans")
        building.add(log, {"from": "2024-01-01", "to": "2024-12-31", "amount": "366000"})
        assert not warnings(period, "no_meter")


class TestLapsedCalibration:
    def test_the_warning_offers_the_error_with_its_cost(self, period, flare):
        add_meter(flare, "V_CH4", APRIL_TO_JUNE, maximum_error=Decimal(2))
        [warning] = warnings(period, "lapsed_calibration")
        assert warning.tonnes == Decimal("7.56")  # 3 × 126 × 2%
        assert "7.56" in warning.remedy.label.en
        assert reduction(period) == YEAR_OF_FLARING

    def test_the_page_shows_the_cost_and_then_applies_it(self, period, flare, client, developer):
        meter = add_meter(flare, "V_CH4", APRIL_TO_JUNE)
        client.force_login(developer)
        url = warnings(period, "lapsed_calibration")[0].remedy.url
        typed = {"maximum_error": "±2%", f"found_{meter.calibrations.last().pk}": "-5"}
        assert client.post(url, typed).context["cost"] == Decimal("18.9")  # 3 × 126 × 5%
        assert reduction(period) == YEAR_OF_FLARING
        assert Meter.objects.get().maximum_error is None
        client.post(url, typed | {"apply": ""})
        assert reduction(period) == YEAR_OF_FLARING - Decimal("18.9")
        assert not warnings(period, "lapsed_calibration")
        client.post(url, {"withdraw": ""})
        assert reduction(period) == YEAR_OF_FLARING
        assert warnings(period, "lapsed_calibration")

    @pytest.mark.parametrize("typed", ["", "0", "101", "much"])
    def test_a_bad_error_is_refused(self, period, flare, client, developer, typed):
        meter = add_meter(flare, "V_CH4", APRIL_TO_JUNE)
        client.force_login(developer)
        url = reverse("checks:meter_error", args=[period.pk, meter.pk])
        assert client.post(url, {"maximum_error": typed, "apply": ""}).context["form"].errors
        assert not meter.applied_errors.exists()

    def test_it_follows_a_calibration_that_is_recorded_later(self, period, flare, developer):
        meter = add_meter(flare, "V_CH4", APRIL_TO_JUNE[:1])
        apply(period, meter)
        assert reduction(period) == YEAR_OF_FLARING - Decimal("22.68")  # 9 × 126 × 2%
        assert "only a calibration" in warnings(period, "lapsed_calibration")[0].message.en
        day, until = APRIL_TO_JUNE[1]
        late = Calibration(meter=meter, calibrated_on=day, valid_until=until, error_found=10)
        save_calibration(calibration=late, user=developer)
        assert reduction(period) == YEAR_OF_FLARING - Decimal("37.8")  # 3 × 126 × 10%

    def test_one_weighbridge_serves_every_residue(self, project, period):
        sources, options = [("BR", "husk"), ("BR", "straw")], {"scale": "small"}
        tool = factories.make_activity(
            project, "T-VER-P-TOOL-02-02", sources=sources, options=options
        )
        for _name, item in sources:
            factories.fill(period, tool, "BR", 100, item)
        assert len(warnings(period, "no_meter")[0].parts) == 2
        weighbridge = add_meter(tool, "BR", APRIL_TO_JUNE)
        assert not warnings(period, "no_meter")
        [warning] = warnings(period, "lapsed_calibration")
        assert len(warning.places) == 6
        apply(period, weighbridge)
        assert [e["item"] for e in case_for(period, tool)["meter_errors"]] == ["husk", "straw"]

    def test_a_submitted_period_keeps_its_error_and_its_meter(self, period, flare, developer):
        meter = add_meter(flare, "V_CH4", APRIL_TO_JUNE)
        apply(period, meter)
        snapshot = close(period)
        with pytest.raises(ValidationError, match="has been submitted"):
            withdraw_meter_error(period=period, meter=meter, user=developer)
        with pytest.raises(ValidationError, match="applied in a submitted period"):
            delete_meter(meter=meter, user=developer)
        assert snapshot.dossier.totals.total["ER"] == YEAR_OF_FLARING - Decimal("7.56")

    @pytest.mark.parametrize("submitted", [False, True])
    def test_later_periods_carry_the_adjusted_waste(self, project, period, submitted):
        options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
        near = [SetupValue("distance", value="10")]
        feed = factories.make_activity(
            project, "T-VER-S-METH-09-07", sources=["W"], options=options, values=near
        )
        factories.fill(period, feed, "W", 100)
        apply(period, add_meter(feed, "W", APRIL_TO_JUNE))
        if submitted:
            close(period)
        later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
        [history] = [v for v in case_for(later, feed)["values"] if v["parameter"] == "W_before"]
        assert history["value"] == "1194"  # 1,200 t less 2% of 300
