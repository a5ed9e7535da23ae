import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.apps import apps
from django.core.management import CommandError
from django.db import connection

from tests import factories
from tests.operations.commands import empty_the_site, manage
from tests.verification import steps
from tgo_portal.accounts.models import Organisation, User
from tgo_portal.core import files, triggers
from tgo_portal.factors.models import Factor
from tgo_portal.operations import tables

pytestmark = pytest.mark.django_db(transaction=True)

EVIDENCE = b"%PDF-\x00\xff a stored file"


def everything():
    return {model: list(model._base_manager.order_by("pk").values()) for model in apps.get_models()}


def members(backup):
    with zipfile.ZipFile(backup) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def contents(backup):
    """Rows parsed, because PostgreSQL orders the keys of JSON in its own way."""
    found = members(backup)
    last_ids = json.loads(found.pop("manifest.json"))["last_ids"]
    return last_ids, {
        name: list(map(json.loads, data.splitlines())) if name.startswith("tables/") else data
        for name, data in found.items()
    }


def repack(backup, change):
    found = members(backup)
    change(found)
    with zipfile.ZipFile(backup, "w") as archive:
        for name, data in found.items():
            archive.writestr(name, data)


def edit_manifest(change):
    def edit(found):
        manifest = json.loads(found["manifest.json"])
        change(manifest)
        found["manifest.json"] = json.dumps(manifest)

    return lambda backup: repack(backup, edit)


@pytest.fixture
def backup(filled_period, activity, verifier, tmp_path):
    """Of a site with a verified period, its evidence and a finding."""
    steps.engage(filled_period.project, verifier)
    steps.support(filled_period, activity, content=EVIDENCE)
    submission = steps.in_review(filled_period, verifier)
    steps.find(submission, verifier, kind="FAR")
    steps.opine(submission, verifier)
    Organisation.objects.create(name="Soon deleted").delete()
    manage("backup", tmp_path / "site.zip")
    return tmp_path / "site.zip"


def test_a_round_trip_changes_nothing(backup, settings, tmp_path):
    before, sha256 = everything(), files.store(EVIDENCE)
    empty_the_site()
    settings.MEDIA_ROOT = tmp_path / "elsewhere"
    manage("restore", backup)
    assert everything() == before
    assert files.read(sha256) == EVIDENCE
    assert triggers.missing(connection) == []
    manage("check_integrity")
    deleted = before[Organisation][-1]["id"] + 1
    assert Organisation.objects.create(name="Next").pk == deleted + 1
    assert backup.stat().st_mode & 0o077 == 0


def test_a_site_moves_to_sqlite_and_back_through_pipes(backup, new_site):
    small, large = new_site(sqlite=True), new_site()
    small.manage("restore", backup)
    large.manage("restore", "-", input=small.manage("backup", "-").stdout)
    large.manage("check_integrity")
    assert contents(io.BytesIO(large.manage("backup", "-").stdout)) == contents(backup)


def test_a_later_release_restores_an_earlier_ones_backup(new_site):
    old, new = new_site(sqlite=True), new_site()
    old.manage("migrate", "accounts", "0001")
    old.evaluate(
        "from django.db.migrations.loader import MigrationLoader\n"
        "apps = MigrationLoader(None).project_state(('accounts', '0001_initial')).apps\n"
        "apps.get_model('accounts', 'User').objects.create(email='early@example.org')"
    )
    old.manage("backup", old.folder / "site.zip")
    new.manage("migrate")
    new.manage("restore", old.folder / "site.zip")
    found = new.evaluate("print(User.objects.get(), Factor.objects.count())")
    assert found == f"early@example.org {Factor.objects.count()}"


def test_work_goes_on_during_a_backup_and_is_left_out(developer, tmp_path, monkeypatch):
    def work():
        factories.make_project(factories.make_user())
        connection.close()

    def dump_amid_work(table, dump=tables.dump):
        if table._meta.db_table == "accounts_membership":
            with ThreadPoolExecutor() as pool:
                pool.submit(work).result()
        return dump(table)

    before = everything()
    monkeypatch.setattr(tables, "dump", dump_amid_work)
    manage("backup", tmp_path / "site.zip")
    assert User.objects.count() == 2
    empty_the_site()
    manage("restore", tmp_path / "site.zip")
    assert everything() == before


def test_nothing_is_overwritten(backup):
    with pytest.raises(CommandError, match="already exists"):
        manage("backup", backup)
    with pytest.raises(CommandError, match="has users"):
        manage("restore", backup)


def test_a_backup_that_finds_the_rows_without_their_files_is_refused(backup, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "the wrong folder"
    with pytest.raises(CommandError, match=r"files are not in .*the wrong folder"):
        manage("backup", tmp_path / "hollow.zip")


def test_a_failed_backup_leaves_no_file(developer, tmp_path, monkeypatch):
    def fail(table):
        raise OSError("No space left on device")

    monkeypatch.setattr(tables, "dump", fail)
    with pytest.raises(CommandError, match="No space left"):
        manage("backup", tmp_path / "site.zip")
    assert list(tmp_path.iterdir()) == []


def test_a_bad_backup_changes_nothing(backup, settings, tmp_path):
    users, whole = "tables/accounts_user.jsonl", backup.read_bytes()
    harms = [
        (lambda b: b.write_bytes(whole[:-100]), "damaged"),
        (lambda b: b.write_bytes(whole.replace(b"a stored file", b"a forged file")), "damaged"),
        (lambda b: repack(b, lambda found: found.pop(users)), "damaged"),
        (lambda b: repack(b, lambda found: found.update({users: b"[]"})), "not as it was"),
        (edit_manifest(lambda m: m["sha256"].update({"files/../x": ""})), "not a name"),
        (edit_manifest(lambda m: m.pop("last_ids")), "damaged"),
        (edit_manifest(lambda m: m["migrations"].append(["audit", "9999"])), "Upgrade first"),
        (edit_manifest(lambda m: m.update(format="tgo-portal-backup/2")), "cannot read"),
    ]
    empty_the_site()
    settings.MEDIA_ROOT, before = tmp_path / "elsewhere", everything()
    for harm, complaint in harms:
        backup.write_bytes(whole)
        harm(backup)
        with pytest.raises(CommandError, match=complaint):
            manage("restore", backup)
    assert everything() == before
    assert not settings.MEDIA_ROOT.exists()
