"""The store of files: when it may be called, that it never deletes, and how it fails."""

import errno
import io
import os
import zipfile
from contextlib import nullcontext

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile, TemporaryUploadedFile
from django.core.management import CommandError, call_command
from django.db import transaction
from django.shortcuts import render
from django.urls import reverse

from tests.api.calling import Caller, close, refusal, token_of
from tests.form_guard.tabs import Tab
from tests.imports.pages.steps import accept
from tests.operations.buckets import BUCKET, KEY
from tests.reports.worker import work
from tgo_portal.core import files
from tgo_portal.core.stores.errors import Cause, MissingFile, StoreError
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.evidence.models import Evidence
from tgo_portal.monitoring.models import Reading
from tgo_portal.operations.actions import restore
from tgo_portal.operations.archive import BackupReader
from tgo_portal.reports import documents
from tgo_portal.site import ASSETS

PDF = b"%PDF-1.7 a fictional bill"


@pytest.fixture
def bill(project, developer):
    return add_evidence(project=project, content=PDF, name="bill.pdf", user=developer)


@pytest.fixture
def use_bucket(settings, stand_in_bucket, monkeypatch):
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setattr("botocore.retries.standard.ExponentialBackoff.delay_amount", lambda *_: 0)

    def use_bucket(**changes):
        options = {"bucket_name": BUCKET, "endpoint_url": stand_in_bucket.address, "timeout": 30}
        options |= {"access_key": KEY, "secret_key": KEY, "region_name": "us-east-1"} | changes
        store = {"BACKEND": "tgo_portal.core.stores.s3.BucketStore", "OPTIONS": options}
        settings.STORAGES = settings.STORAGES | {"default": store}

    return use_bucket


def fail_with(number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    return fail


def upload(client, period, activity):
    form = {"attach": "", "cell": "EG_PJ||2024-03", "description": "Read on the 31st"}
    form["uploads"] = SimpleUploadedFile("new.pdf", b"%PDF-1.7 another bill")
    return client.post(reverse("evidence:attach", args=[period.pk, activity.pk]), form)


@pytest.mark.parametrize("call", [lambda _: files.store(PDF), files.read, files.is_intact])
def test_a_call_inside_a_transaction_fails_any_test(bill, call):
    with pytest.raises(RuntimeWarning, match="inside a transaction"), transaction.atomic():
        call(bill.sha256)
    with transaction.atomic(), files.allowed_in_transaction():
        call(bill.sha256)
        with pytest.raises(RuntimeWarning), transaction.atomic():
            call(bill.sha256)


def test_a_page_drawn_again_under_a_lock_reads_no_file(signed_in, project, bill, monkeypatch):
    def render_with_a_file(*arguments):
        files.read(bill.sha256)
        return render(*arguments)

    monkeypatch.setattr("tgo_portal.projects.views.projects.render", render_with_a_file)
    tab = Tab(signed_in, reverse("projects:edit", args=[project.pk]), "owner")
    assert tab.send({"owner": "A new owner"}).status_code == 302


def test_only_backups_reach_the_store_past_that_guard():
    sources = (ASSETS / "tgo_portal").rglob("*.py")
    direct = {path.stem for path in sources if "default_storage" in path.read_text()}
    assert direct == {"files", "backup", "restore"}


def test_a_failed_write_leaves_the_stored_copy_and_nothing_else(settings, monkeypatch):
    name = files.path(files.store(PDF))
    monkeypatch.setattr(os, "fsync", fail_with(errno.ENOSPC))
    with pytest.raises(StoreError, match="The disk is full"):
        default_storage.save(name, ContentFile(b"half"))
    kept = [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]
    assert [path.read_bytes() for path in kept] == [PDF]


def test_a_bucket_is_only_read_and_written(use_bucket, stand_in_bucket):
    use_bucket()
    sha256 = files.store(PDF)
    stand_in_bucket.objects[files.path(sha256)] = b"cut short"
    files.store(PDF)
    assert files.read(sha256) == PDF
    with (ASSETS / "tests/releases/1.0.0/site.zip").open("rb") as backup:
        restore._restore_files(BackupReader(backup))
    assert len(stand_in_bucket.objects) > 1
    assert set(stand_in_bucket.methods) == {"GET", "PUT"}
    with pytest.raises(MissingFile):
        files.read("0" * 64)


@pytest.fixture(params=[Cause.WRONG_KEY, Cause.NO_BUCKET, Cause.UNREACHABLE, Cause.STALLED])
def cause(request, bill, use_bucket, stand_in_bucket, closed_port):
    changes = {
        Cause.WRONG_KEY: {"access_key": "mistyped"},
        Cause.NO_BUCKET: {"bucket_name": "protal"},
        Cause.UNREACHABLE: {"endpoint_url": f"http://127.0.0.1:{closed_port.getsockname()[1]}"},
        Cause.STALLED: {"timeout": 0.05},
    }
    use_bucket(**changes[request.param])
    if request.param == Cause.STALLED:
        stand_in_bucket.answering.clear()
    return request.param


def test_a_failed_bucket_is_named_everywhere(cause, bill, signed_in, period, activity, monkeypatch):
    words = cause.replace("'", "&#x27;")
    refused = upload(signed_in, period, activity)
    assert words in refused.text
    assert "Read on the 31st" in refused.text
    assert list(Evidence.objects.all()) == [bill]

    download = signed_in.get(reverse("evidence:file", args=[bill.pk]))
    assert (download.status_code, words in download.text) == (503, True)
    assert "127.0.0.1" not in download.text

    with pytest.raises(CommandError, match=f"^The stored files could not be checked. {cause}"):
        call_command("check_integrity")
    monkeypatch.setattr("tgo_portal.operations.backup._one_moment", nullcontext)
    monkeypatch.setattr("tgo_portal.operations.tables.after", lambda _: {})  # which is slow
    with pytest.raises(CommandError, match=f"^No backup was made. {cause} Check S3_"):
        call_command("backup", "-")
    monkeypatch.setattr(restore, "_refuse_a_site_in_use", lambda: None)
    with pytest.raises(CommandError, match=f"^{cause}"):
        call_command("restore", ASSETS / "tests/releases/1.0.0/site.zip")


def test_one_call_at_a_time_waits_for_a_stalled_store(use_bucket, stand_in_bucket, monkeypatch):
    use_bucket(timeout=1)
    clock = type("Clock", (), {"now": 0, "monotonic": lambda self: self.now})()
    monkeypatch.setattr("tgo_portal.core.stores.s3.time", clock)
    stand_in_bucket.answering.clear()
    for _ in range(5):
        with pytest.raises(StoreError, match="did not answer in time"):
            files.store(PDF)
    assert len(stand_in_bucket.methods) <= 2
    stand_in_bucket.answering.set()
    clock.now = 3
    assert files.read(files.store(PDF)) == PDF


@pytest.mark.parametrize(
    ("number", "words"), [(errno.ENOSPC, "The disk is full."), (errno.EROFS, "is read-only.")]
)
@pytest.mark.parametrize("folder", ["store", "temporary"])
def test_a_failed_disk_is_named_on_the_form(
    signed_in, period, activity, settings, monkeypatch, number, words, folder
):
    if folder == "store":
        monkeypatch.setattr(os, "fsync", fail_with(number))
    else:
        settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
        monkeypatch.setattr(TemporaryUploadedFile, "write", fail_with(number))
    refused = upload(signed_in, period, activity)
    assert words in refused.text
    assert "Read on the 31st" in refused.text


def test_an_import_waits_for_the_store_and_is_then_accepted(signed_in, period, activity):
    sheet = SimpleUploadedFile("log.csv", b"month,EG_PJ (MWh)\n2024-01,500\n")
    start = reverse("imports:start", args=[period.pk, activity.pk])
    preview = signed_in.post(start, {"file": sheet}, follow=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", fail_with(errno.ENOSPC))
        refused = accept(preview)
    assert "The disk is full." in refused.text
    assert not Reading.objects.exists()
    assert "Imported 1 reading" in accept(refused).text


def test_the_api_names_the_cause(developer, filled_period, use_bucket, monkeypatch):
    monkeypatch.setattr(documents, "render", lambda *_: b"a report")
    api, report = Caller(token_of(developer)), f"periods/{filled_period.pk}/report"
    close(filled_period)
    use_bucket(bucket_name="protal")
    api.get(report)
    work()
    failed = api.get(report)
    assert refusal(failed) == (503, "report_failed")
    assert Cause.NO_BUCKET in failed.json()["errors"][0]["message"]
    use_bucket()
    work()
    assert api.get(report).getvalue() == b"a report"
    use_bucket(access_key="mistyped")
    assert refusal(api.get(report)) == (503, "store_failed")


def test_a_missing_file_is_said_to_be_missing(bill, signed_in, tmp_path, monkeypatch):
    files.store(b"another")
    default_storage.delete(files.path(bill.sha256))
    download = signed_in.get(reverse("evidence:file", args=[bill.pk]))
    assert (download.status_code, "“bill.pdf” is missing." in download.text) == (410, True)
    monkeypatch.setattr("tgo_portal.operations.backup._one_moment", nullcontext)
    said = io.StringIO()
    call_command("backup", tmp_path / "site.zip", stderr=said, stdout=io.StringIO())
    assert f"{bill.sha256} is missing" in said.getvalue()
    assert zipfile.is_zipfile(tmp_path / "site.zip")
