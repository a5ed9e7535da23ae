"""The entries of the audit log."""

import hashlib
import json
from datetime import UTC

from django.conf import settings
from django.db import models

from tgo_portal.core.models import AppendOnly


class Entry(AppendOnly):
    """One change. It holds a code and data, and is put into words only when shown."""

    chain = models.CharField(max_length=40)  # "project:12", "organisation:3", "factors"
    number = models.PositiveIntegerField()
    at = models.DateTimeField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.CharField(max_length=254)  # as it was then; empty for the portal itself
    code = models.CharField(max_length=60)
    subject = models.TextField()  # what it is about, so that one thing's history can be found
    data = models.JSONField()
    previous_hash = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["chain", "number"], name="one_link")]
        indexes = [models.Index(fields=["chain", "subject"], name="entries_by_subject")]

    def __str__(self) -> str:
        return f"{self.chain} #{self.number} {self.code}"

    def digest(self) -> str:
        """Calculate what `hash` should be. Stored chains depend on this, so it can never change."""
        at = self.at.astimezone(UTC).isoformat(timespec="microseconds")
        fields = [self.previous_hash, self.chain, self.number, at, self.user_id, self.user_name]
        fields += [self.code, self.subject, self.data]
        written = json.dumps(fields, sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(written.encode()).hexdigest()
