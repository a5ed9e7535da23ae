import hashlib
import io
from datetime import date
from types import SimpleNamespace

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction

from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core import files, triggers
from tgo_portal.evidence.uploads import store_file
from tgo_portal.factors.models import Factor
from tgo_portal.reports.models import KeptFile
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import findings, submissions
from tgo_portal.verification.models import Submission

ROWS = ("submission", "decision", "certificate", "finding", "reply")
TABLES = ("calculation_snapshot", "audit_entry", *(f"verification_{row}" for row in ROWS))


@pytest.fixture
def record(filled_period, activity, engagement, developer, verifier):
    evidence = steps.support(filled_period, activity)
    submission = steps.in_review(filled_period, verifier)
    finding = steps.find(submission, verifier, "FAR", about=steps.cell(activity))
    file = store_file(name="log.pdf", content=b"%PDF-1.4 a fictional log")
    reply = findings.reply(finding=finding, text="ตามแนบ", file=file, user=developer)
    steps.opine(submission, verifier)
    submissions.certify(
        submission=submission,
        reference="T",
        tonnes=9,
        certified_on=date(2025, 6, 1),
        user=developer,
    )
    return SimpleNamespace(evidence=evidence, submission=submission, reply=reply)


def run(sql, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)


def tamper(*statements):
    """As the database's owner could: with the triggers taken off and put back."""
    connection.check_constraints()  # PostgreSQL changes no trigger while checks are pending
    triggers.remove(connection)
    for statement in statements:
        statement() if callable(statement) else run(statement)
    connection.check_constraints()
    triggers.install(connection)


def faults():
    with pytest.raises(CommandError) as failure:
        call_command("check_integrity")
    assert failure.value.returncode == 1
    return str(failure.value)


def test_raw_sql_cannot_alter_the_record(record):
    connection.check_constraints()
    own = {"sqlite": "REPLACE INTO {0} SELECT * FROM {0}", "postgresql": "TRUNCATE {0} CASCADE"}
    for table in TABLES:
        for sql in ("UPDATE {0} SET id = id", "DELETE FROM {0}", own[connection.vendor]):
            with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
                run(sql.format(table))


def test_every_column_of_a_signed_record_is_sealed():
    signature = {"id", "user_id", "user_name", "at"}
    unsealed = {
        (model.__name__, field.attname)
        for model in integrity.signed_models()
        for field in model._meta.concrete_fields
        if field.attname not in {*signature, *model.sealed}
    }
    assert unsealed == {("Submission", "rules")}  # a copy of what its snapshot holds


def test_an_untouched_record_is_intact(record, project):
    out = io.StringIO()
    call_command("check_integrity", verbosity=2, stdout=out)
    head = Entry.objects.filter(chain=project.chain).latest("number")
    assert f"{project.chain} #{head.number} {head.hash}\n" in out.getvalue()
    assert out.getvalue().endswith("The record is intact.\n")


@pytest.mark.parametrize(
    ("sql", "named"),
    [
        (
            "UPDATE audit_entry SET user_name = 'x' WHERE number = 5",
            "#5 (reading.changed) does not",
        ),
        ("DELETE FROM audit_entry WHERE number = 5", "missing between #4 and #6"),
        ("DELETE FROM audit_entry WHERE code = 'submission.certified'", "has no audit entry"),
        ("UPDATE calculation_snapshot SET content = content || ' '", "1 does not match its hash"),
        ("UPDATE calculation_snapshot SET totals = '{}'", "frozen content in totals"),
        ("UPDATE verification_decision SET remarks = 'x'", "audit entry in remarks"),
        ("UPDATE verification_finding SET kind = 'CL'", "audit entry in kind"),
        ("UPDATE verification_certificate SET tonnes = 99", "audit entry in tonnes"),
        ("DELETE FROM verification_reply", "is in the audit log but has been removed"),
        ("UPDATE verification_engagement SET materiality = '50'", "the record makes it 5%"),
        ("UPDATE verification_engagement SET ended_at = started_at", "whether it has ended"),
        (
            "UPDATE verification_engagement SET is_accepted = false",
            "differs from its answer",
        ),
        ("UPDATE monitoring_monitoringperiod SET status = 'draft'", "record makes it certified"),
        ("UPDATE monitoring_monitoringperiod SET start = '2024-02-01'", "was submitted as 2024-01"),
    ],
)
def test_an_alteration_is_named(record, sql, named):
    tamper(sql)
    assert named in faults()


def test_a_snapshot_rewritten_with_its_hash_differs_from_the_log(record):
    content = record.submission.snapshot.content.replace("500000", "600000")
    sha256 = hashlib.sha256(content.encode()).hexdigest()
    tamper(lambda: Snapshot.objects.update(content=content, sha256=sha256))
    assert "version 1 is not the one in the audit log" in faults()


def test_an_entry_rewritten_with_its_hash_breaks_the_next(record, project):
    entry = Entry.objects.get(chain=project.chain, number=5)
    entry.user_name = "Someone else"
    entry.hash = entry.digest()
    tamper(entry.save)
    assert "entry #6 does not follow" in faults()


def test_missing_triggers_are_named(db):
    triggers.remove(connection)
    assert all(f"{table}: the trigger" in faults() for table in TABLES)


def test_every_kind_of_stored_file_is_checked(record):
    snapshot, notice = record.submission.snapshot, files.store(b"notice")
    kept = KeptFile.objects.create(
        snapshot=snapshot, language="th", kind="pdf", sha256=files.store(b"report")
    )
    Factor.objects.create(series="grid", value=1, file_name="notice.pdf", file_sha256=notice)
    call_command("check_integrity", verbosity=0)
    for sha256 in (record.reply.sha256, kept.sha256, notice):
        default_storage.delete(files.path(sha256))
    default_storage.save(files.path(record.evidence.sha256), ContentFile(b"%PDF-1.4 another"))
    said = faults()
    assert all(name in said for name in ("invoice.pdf", "log.pdf", "notice.pdf", "kept pdf (th)"))
    assert (said.count("is missing"), said.count("has been altered")) == (3, 1)


@pytest.mark.parametrize("model", integrity.signed_models())
def test_a_signed_row_seals_all_its_columns(model):
    columns = {field.attname for field in model._meta.concrete_fields}
    signature = {"id", "user_id", "user_name", "at"}
    derived = {"rules"} if model is Submission else set()
    assert set(model.sealed) == columns - signature - derived
