"""Writing and removing receipts and kept forms."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from .models import KeptForm, Receipt

RECEIPTS_LAST = timedelta(days=30)
KEPT_FORMS_LAST = timedelta(hours=72)
MOST_KEPT_FORMS = 10  # for each user


class AlreadyDone(Exception):
    """Another request has acted on the same post."""


def write_receipt(*, key: str, form_id: str, digests: Mapping[str, list[str]]) -> None:
    try:
        with transaction.atomic():
            Receipt.objects.create(key=key, form_id=form_id, digests=digests)
    except IntegrityError:
        raise AlreadyDone from None


@transaction.atomic
def complete_receipt(*, key: str, location: str) -> None:
    """Note where the post led, and remove whatever has expired."""
    Receipt.objects.filter(key=key).update(location=location)
    Receipt.objects.filter(at__lt=timezone.now() - RECEIPTS_LAST).delete()
    _expired_forms().delete()


def remove_receipt(*, key: str) -> None:
    Receipt.objects.filter(key=key).delete()


def remove_earlier_receipts(*, key: str, form_id: str) -> None:
    Receipt.objects.filter(form_id=form_id).exclude(key=key).delete()


@transaction.atomic
def keep_form(*, user_id: int, form_id: str, page: str, content: Mapping[str, Any]) -> None:
    """Keep a post in place of that form's last one. The user's oldest make room for it."""
    own = KeptForm.objects.filter(user_id=user_id)
    own.filter(form_id=form_id).delete()
    KeptForm.objects.create(user_id=user_id, form_id=form_id, page=page, content=content)
    own.exclude(pk__in=own.order_by("-pk").values("pk")[:MOST_KEPT_FORMS]).delete()
    _expired_forms().delete()


def discard_form(*, user_id: int, form_id: str) -> None:
    KeptForm.objects.filter(user_id=user_id, form_id=form_id).delete()


def _expired_forms() -> QuerySet[KeptForm]:
    return KeptForm.objects.filter(at__lt=timezone.now() - KEPT_FORMS_LAST)
