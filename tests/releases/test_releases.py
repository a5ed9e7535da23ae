"""What each release stored still opens. Never remake these files to get a test to pass."""

import json
import zipfile
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import pytest
from django.apps import apps
from django.urls import reverse

from tests.factories import developer_of
from tests.operations.commands import empty_the_site, manage
from tests.reports.word.reading import lines
from tests.verification import steps
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.service import dossier_for
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.site import version
from tgo_portal.verification.findings import findings_for
from tgo_portal.verification.models import Decision, Submission

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/site.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def rows_in(backup):
    with zipfile.ZipFile(backup) as archive:
        tables = [name for name in archive.namelist() if name.startswith("tables/")]
        return {Path(name).stem: archive.read(name).count(b"\n") - 1 for name in tables}


def opened(client, route, *arguments, **query):
    response = client.get(reverse(route, args=arguments), query)
    assert response.status_code == 200, (route, arguments)
    return response.getvalue()


def check_period(client, period, kept):
    figures = {name: Decimal(figure) for name, figure in kept.items()}
    assert dossier_for(period).totals.total == pytest.approx(figures, abs=Decimal("1e-9"))
    shown = f"{abs(figures['ER']).quantize(Decimal('0.01'), ROUND_HALF_UP):,}"
    assert shown.encode() in opened(client, "calculation:results", period.pk)
    opened(client, "evidence:period", period.pk)
    opened(client, "verification:timeline", period.project_id)
    for activity in period.project.activities.all():
        opened(client, "grid:activity", period.pk, activity.pk)
        opened(client, "projects:sources", activity.pk)
        opened(client, "projects:values", activity.pk)


def check_submission(client, submission, file):
    opened(client, "verification:results", submission.pk)
    opened(client, "verification:findings", submission.pk)
    file.write_bytes(opened(client, "verification:files", submission.pk, file="zip", language="en"))
    assert submission.snapshot.sha256 in manage("verify", file)
    copy = opened(client, "verification:files", submission.pk, file="docx", language="en")
    assert submission.snapshot.sha256 in lines(copy)
    assert "The submitted PDF is the record." in lines(copy, "word/footer")[-1]


def finish_the_reviews_under_way(client):
    """Give each opinion through the pages, as a body that has no team and asks for no review."""
    decisions = list(Decision.objects.values())
    under_way = Submission.objects.filter(period__status="in_review", decision=None)
    assert len(under_way) == 2
    for submission in under_way:
        client.force_login(submission.project.engagements.get().verifiers()[0])
        for finding in findings_for(submission.period):
            if finding.blocks:
                client.post(finding.get_absolute_url(), {"text": "Settled", "action": "close"})
        page = reverse("verification:decision", args=[submission.pk])
        form = client.get(page).context["form"]
        entered = {field.name: "As planned" for field in form.reason_fields}
        entered |= {field.name: field.value() for field in form.year_fields}
        client.post(page, entered | {"outcome": "verified", "final": "on"})
        assert steps.fresh(submission).verified_credits == submission.credits > 0
    assert list(Decision.objects.values()[: len(decisions)]) == decisions
    manage("check_integrity")


def test_this_release_is_among_them():
    assert version() in [release.name for release in RELEASES]


@each_release
def test_its_bundle_verifies(release):
    """If the workbook is blamed, its layout has changed: raise workbook.LAYOUT."""
    assert "hashes match" in manage("verify", release / "bundle.zip")


@each_release
@pytest.mark.django_db(transaction=True)
def test_its_site_opens_whole(release, client, tmp_path):
    empty_the_site()
    manage("restore", release / "site.zip")
    manage("check_integrity")
    assert not Submission.objects.filter(claim_keys=None, period__status="certified").exists()
    for line in wording.lines(Entry.objects.all()):
        assert line.words != line.entry.code
        assert line.changes or not line.entry.data.get("changes")

    models = apps.get_models(include_auto_created=True)
    now = {model._meta.db_table: model._base_manager.count() for model in models}
    assert {t for t, rows in rows_in(release / "site.zip").items() if now.get(t, 0) < rows} == set()
    for pk, kept in json.loads((release / "totals.json").read_text()).items():
        period = MonitoringPeriod.objects.get(pk=pk)
        client.force_login(developer_of(period.project))
        check_period(client, period, kept)
        for submission in Submission.objects.filter(period=period):
            check_submission(client, submission, tmp_path / "bundle.zip")
    if release.name == "1.0.0":
        finish_the_reviews_under_way(client)
