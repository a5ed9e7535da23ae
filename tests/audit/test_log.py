import hashlib
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.db import transaction

from tgo_portal.audit import actions as audit
from tgo_portal.audit import chains, wording
from tgo_portal.audit.models import Entry


def test_the_digest_is_of_this_exact_text():
    at = datetime(2025, 1, 2, 3, 4, 5, tzinfo=UTC)
    entry = Entry(chain="c", number=2, at=at, user_name="ก", code="x", subject="s")
    entry.previous_hash, entry.data = "ab", {"b": 1, "a": "2"}
    text = r'["ab","c",2,"2025-01-02T03:04:05.000000+00:00",null,"\u0e01","x","s",{"a":"2","b":1}]'
    assert entry.digest() == hashlib.sha256(text.encode()).hexdigest()


def test_each_chain_links_its_own_entries(developer):
    first = audit.record("a", developer, "x", value=Decimal("1.50"), day=date(2024, 3, 1), name="ก")
    other, second = audit.record("b", None, "x"), audit.record("a", None, "x")
    assert first.data == {"value": "1.5", "day": "2024-03-01", "name": "ก"}
    assert (other.number, other.previous_hash) == (1, "")
    assert (second.number, second.previous_hash) == (2, first.hash)
    assert list(chains.breaks("a")) == []


def test_a_change_that_fails_leaves_no_entry(db):
    def change():
        audit.record("a", None, "x")
        audit.record("a", None, "x", value=object())

    with pytest.raises(TypeError, match="cannot hold"), transaction.atomic():
        change()
    assert not Entry.objects.filter(chain="a").exists()


def test_a_code_with_no_wording_is_shown_as_it_is():
    assert wording.describe(Entry(code="from.a_later_release", data={})) == "from.a_later_release"
