"""What release 1.0.0 attached, before an attachment kept its figure."""

from importlib import import_module

from django.apps import apps

from methodologies.engine.cells import Cell
from tests.verification import steps
from tgo_portal.evidence.choice_coverage import choice_coverage
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.evidence.support import reading_support
from tgo_portal.monitoring.actions.periods import set_status
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue


def migrate_from_the_first_release():
    Attachment.objects.update(figure="")
    Evidence.objects.update(kind="")
    migration = import_module("tgo_portal.evidence.migrations.0004_note_figures")
    for operation in migration.Migration.operations:
        operation.code(apps, None)


def states(period, activity):
    support = reading_support(period, [activity])[activity.pk]
    return [support[Cell("EG_PJ", "", f"2024-0{month}")] for month in (2, 3, 4)]


def test_an_overtyped_import_is_uncovered_and_a_bill_is_trusted(
    imported, type_march, period, activity
):
    type_march("999")
    steps.support(period, activity, "2024-04")
    migrate_from_the_first_release()
    assert states(period, activity) == ["transcription", "outdated", "source"]


def test_a_submitted_period_stays_as_it_was_until_it_is_returned(imported, period, activity):
    set_status(period, Status.SUBMITTED)
    migrate_from_the_first_release()
    assert states(period, activity) == ["source"] * 3
    set_status(period, Status.RETURNED)
    assert not period.attachments.filter(figure="").exists()
    assert states(period, activity) == ["transcription"] * 3


def test_a_file_on_a_series_covers_each_of_its_years(activity, bill, developer):
    values = [SetupValue("EF_EC_PJ", "", year, "0.50") for year in ("2023", "2024")]
    save_fixed_values(activity=activity, values=values, user=developer)
    Attachment.objects.create(evidence=bill, activity=activity, parameter="EF_EC_PJ")
    migrate_from_the_first_release()
    covered = [row.choice.cell for row in choice_coverage(activity) if not row.needs_evidence]
    assert covered == [value.cell for value in values]
