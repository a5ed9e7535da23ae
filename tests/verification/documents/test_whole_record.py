"""Every kind of signed record is append-only, and a change to any is found."""

import pytest
from django.db import DatabaseError, connection, transaction

from tests.verification import steps
from tests.verification.documents import story
from tests.verification.test_integrity import faults, run, tamper
from tests.verification.test_opinions import certificate, withdraw
from tgo_portal.evidence.uploads import store_file
from tgo_portal.verification import integrity
from tgo_portal.verification.actions.statements import add_signed_copy
from tgo_portal.verification.models import IndependentReview, Misstatement, TickRecord


def test_no_record_changes_unnoticed(review, developer):
    decision, signed = story.conclude(review), store_file(name="signed.pdf", content=steps.PDF)
    add_signed_copy(submission=review.submission, file=signed, user=review.lead)
    certificate(review.submission, 26_000, developer)
    withdraw(decision, review.lead)
    assert list(integrity.faults()) == []

    rows = {model._meta.db_table: model.objects.last() for model in integrity.signed_models()}
    assert None not in rows.values()
    connection.check_constraints()
    for table in rows:
        for sql in (f"UPDATE {table} SET id = id", f"DELETE FROM {table}"):
            with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
                run(sql)

    tamper(*(f"UPDATE {table} SET user_name = 'Somebody else'" for table in rows))
    found = faults()
    for row in rows.values():
        assert f"{row} differs from its audit entry in by" in found

    tables = [model._meta.db_table for model in (IndependentReview, Misstatement, TickRecord)]
    tamper(*(f"DELETE FROM {table}" for table in tables))
    found = faults()
    for table in tables:
        assert f"{rows[table]} is in the audit log but has been removed" in found
