"""A transcription is not a source document, and a file stops covering a figure that changes."""

import pytest
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests.api.calling import Caller, token_of
from tests.evidence.conftest import MARCH, SHEET
from tests.logs import building
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.attachments import add_evidence, attach, set_kind
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.evidence.support import reading_support
from tgo_portal.logs.actions.evidence import attach_to_log
from tgo_portal.reports.evidence_index import cite, exhibits
from tgo_portal.verification.figures import inputs_of


def march(period, activity):
    return reading_support(period, [activity])[activity.pk].get(MARCH)


def codes(period):
    return {warning.code for warning in run_checks(period).warnings if MARCH in warning.places}


def tab(client, period):
    return client.get(reverse("evidence:period", args=[period.pk])).text


def test_an_imported_sheet_is_never_called_complete(signed_in, imported, period, activity):
    page = tab(signed_in, period)
    assert "Only a transcription for Jan 2024 – Dec 2024" in page
    assert ("0 / 12" in page, "Complete" in page) == (True, False)
    grid = signed_in.get(reverse("grid:activity", args=[period.pk, activity.pk])).text
    assert '"EG_PJ||2024-03": "transcription"' in grid
    assert "only_transcription" in codes(period)
    dossier = live_dossier(period)
    assert cite(exhibits(dossier), dossier.activities[0], "EG_PJ") == "E001 (transcription)"
    assert "Only a transcription" in inputs_of(dossier)[steps.cell(activity)].flags


def test_a_bill_or_a_declaration_gives_it_a_source(signed_in, imported, period, activity):
    steps.support(period, activity)
    assert march(period, activity) == "source"
    signed_in.post(reverse("evidence:kind", args=[period.pk, imported.pk]), {"export": 1})
    assert "12 / 12" in tab(signed_in, period)
    assert Entry.objects.filter(code="evidence.is_export").count() == 1


def test_another_name_does_not_make_a_source_of_it(imported, project, developer):
    again = add_evidence(project=project, content=SHEET.encode(), name="meter.csv", user=developer)
    assert again.is_transcription


def test_an_overtyped_figure_is_uncovered_until_confirmed(signed_in, period, activity, type_march):
    type_march("1200")
    bill = steps.support(period, activity)
    type_march("2100")
    assert (march(period, activity), "outdated_evidence" in codes(period)) == ("outdated", True)
    assert "1,200 kWh" in tab(signed_in, period)
    dossier = live_dossier(period)
    [record] = dossier.activities[0].evidence
    assert (record.supports, record.outdated) == ((), (MARCH,))
    assert inputs_of(dossier)[steps.cell(activity)].flags == ["Changed since its evidence"]

    confirm = reverse("evidence:confirm", args=[period.pk, activity.pk, bill.pk])
    signed_in.post(confirm, {"cell": MARCH.key})
    entry = Entry.objects.get(code="evidence.confirmed")
    assert (entry.data["old"], entry.data["new"]) == ("1200 kWh", "2100 kWh")
    assert march(period, activity) == "source"


def test_a_file_on_an_empty_cell_covers_only_its_first_figure(period, activity, type_march):
    steps.support(period, activity)
    states = []
    for value in ("1200", "2100", None, "2100", "1200.00"):
        type_march(value)
        states.append(march(period, activity))
    assert [states[0], *states[3:]] == ["source", "outdated", "source"]


@pytest.mark.parametrize("is_long", [False, True])
def test_a_logs_imported_rows_are_transcribed(
    period, activity, project, developer, bill, is_long, monkeypatch
):
    if is_long:
        monkeypatch.setattr("tgo_portal.logs.additions.SHORT_LOG_ROWS", -1)
    sheet = add_evidence(project=project, content=b"a,b", name="daily.csv", user=developer)
    set_kind(evidence=sheet, kind=EvidenceKind.TRANSCRIPTION, user=developer)
    log = building.make_log(activity, "EG_PJ", "entries", until=building.END_OF_2024)
    building.add(log, {"date": "2024-03-05", "amount": "900"}, source_file=sheet)
    assert march(period, activity) == "transcription"
    assert "Only a transcription" in inputs_of(live_dossier(period))[steps.cell(activity)].flags
    attach_to_log(log=log, row=None, evidence=bill, user=developer)
    assert march(period, activity) == "source"
    assert inputs_of(live_dossier(period))[steps.cell(activity)].flags == []


def test_the_api_says_the_same(imported, period, activity, developer, bill, type_march):
    type_march("7")
    use = [Cell("condition", "use")]
    attach(evidence=bill, activity=activity, period=None, cells=use, user=developer)
    [own] = Caller(token_of(developer)).get(f"periods/{period.pk}/evidence").json()["activities"]
    sheet = next(file for file in own["files"] if file["name"] == "typed.csv")
    assert (sheet["kind"], len(sheet["supports"])) == ("transcription", 11)
    assert [cell["month"] for cell in sheet["outdated"]] == ["2024-03"]
    covered = {choice["item"]: choice["has_evidence"] for choice in own["choices"]}
    assert covered == {"collection": False, "use": True, "energy_elsewhere": False}
