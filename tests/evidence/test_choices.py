"""Every choice that decides the credit takes evidence, once, and warns without it."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation

from methodologies import catalogue
from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from tests import factories
from tests.evidence.conftest import PDF
from tests.logs import building
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.attachments import attach
from tgo_portal.evidence.choices import choices_of
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.setup import SetupValue
from tgo_portal.reports.evidence_index import exhibits

FLARE = Cell("flare")
CONDITIONS = [Cell("condition", key) for key in ("collection", "use", "energy_elsewhere")]
DONATION = {"landfill": "unmanaged_deep", "landfill_model": "decay", "transport": "fuel"}


@pytest.fixture
def flaring(project, period):
    activity = factories.make_activity(project, sources=["V_CH4"], options={"flare": "enclosed"})
    factories.fill(period, activity, "V_CH4", 10)
    return activity


def warned(period):
    warnings = run_checks(period).warnings
    return [warning for warning in warnings if warning.code == "choice_without_evidence"]


def keys(period):
    return sorted(key for warning in warned(period) for key in warning.figures)


def page_of(activity):
    return reverse("evidence:value", args=[activity.pk])


def test_an_option_and_the_conditions_warn_with_their_tonnes(flaring, period):
    """By hand: 120 t × 0.9 × 28 is 3,024, of which an enclosed flare gets 0.9, an open 0.5."""
    conditions, option = warned(period)
    assert conditions.message.en == "Eligibility conditions with no evidence: 3 of 3."
    assert (conditions.tonnes, option.tonnes) == (Decimal("2721.60"), Decimal("1209.60"))
    assert option.places == (FLARE,)


def test_one_file_covers_all_in_one_step_and_in_later_periods(signed_in, flaring, period, project):
    cells = [cell.key for cell in (FLARE, *CONDITIONS)]
    data = {"cell": cells, "attach": 1, "uploads": [SimpleUploadedFile("pdd.pdf", PDF)]}
    signed_in.post(page_of(flaring), data)
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    assert warned(period) == warned(later) == []


def test_a_changed_choice_is_uncovered_until_confirmed(signed_in, flaring, period, bill, developer):
    attach(evidence=bill, activity=flaring, period=None, cells=[FLARE, *CONDITIONS], user=developer)
    flaring.options = {"flare": "open"}
    save_activity(activity=flaring, user=developer)
    assert keys(period) == ["flare||"]
    assert "Changed since its evidence" in signed_in.get(page_of(flaring)).text

    row = flaring.attachments.get(parameter="flare")
    signed_in.post(page_of(flaring), {"confirm": row.pk})
    entry = Entry.objects.get(code="evidence.confirmed")
    assert (keys(period), entry.data["old"], entry.data["new"]) == ([], "enclosed", "open")
    signed_in.post(page_of(flaring), {"detach": row.pk})
    assert keys(period) == ["flare||"]


def test_each_years_survey_takes_its_own_report(project, period, bill, developer):
    values = [
        SetupValue("R_FWC", slot="2024", value="5.8"),
        SetupValue("DD_BL", value="64"),
        SetupValue("EF_tkm_BL", pick="garbage_6w_100"),
        SetupValue("W_before", slot="2023", value="90"),
    ]
    activity = factories.make_activity(
        project, "T-VER-S-METH-09-09", sources=["FSC"], options=DONATION, values=values
    )
    assert {value.cell.key for value in values} <= set(keys(period))
    cells = [choice.cell for choice in choices_of(activity)]
    attach(evidence=bill, activity=activity, period=None, cells=cells, user=developer)

    survey = SetupValue("R_FWC", slot="2025", value="5.8")
    save_fixed_values(activity=activity, values=[*values, survey], user=developer)
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    assert (keys(period), keys(later)) == ([], ["R_FWC||2025"])


@pytest.mark.parametrize(("shown", "needs_evidence"), [("true", True), ("false", False)])
def test_a_surplus_needs_evidence_and_the_default_does_not(project, shown, needs_evidence):
    values = [
        SetupValue("scenario", "husk", value="B1"),
        SetupValue("surplus_shown", "husk", value=shown),
    ]
    activity = factories.make_activity(
        project,
        "T-VER-P-TOOL-02-02",
        sources=[("BR", "husk")],
        options={"scale": "small"},
        values=values,
    )
    year = Period(date(2024, 1, 1), date(2024, 12, 31))
    needed = {choice.cell for choice in choices_of(activity, year) if not choice.is_default}
    assert (Cell("surplus_shown", "husk") in needed) is needs_evidence


def test_no_definition_gives_two_choices_one_cell():
    for methodology in catalogue.editions():
        names = [*methodology.options, *methodology.parameters, "condition"]
        assert len(set(names)) == len(names), methodology.code


def test_the_index_of_evidence_names_the_choices(flaring, period, bill, developer):
    cells = [FLARE, CONDITIONS[0], CONDITIONS[2]]
    attach(evidence=bill, activity=flaring, period=None, cells=cells, user=developer)
    with translation.override("en"):
        [exhibit] = exhibits(live_dossier(period))
    assert exhibit.supports == ["Kind of flare: Enclosed flare", "Eligibility conditions: 1, 3"]


def test_the_tonnes_of_an_option_are_the_same_from_a_log(flaring, period):
    flaring.readings.all().delete()
    log = building.make_log(flaring, "V_CH4", "entries", until=building.END_OF_2024)
    building.add(log, {"date": "2024-03-05", "amount": "120"})
    assert warned(period)[1].tonnes == Decimal("1209.60")
