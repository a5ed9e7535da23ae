"""Invitations to join an organisation."""

import hashlib
from datetime import timedelta

from django.db import models
from django.utils import timezone

from tgo_portal.accounts.models import Organisation, Role, User

from .access import may_invite

LIFETIME = timedelta(days=7)


def digest(token: str) -> str:
    """Hash a token. Its 256 random bits cannot be guessed, so it needs no salt and no slow hash."""
    return hashlib.sha256(token.encode()).hexdigest()


class Invitation(models.Model):
    """A link that lets one address join. It is deleted when accepted, withdrawn or replaced."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=20, choices=Role)
    is_owner = models.BooleanField()
    token_hash = models.CharField(max_length=64, unique=True)
    # Nobody, when it was made on the command line.
    invited_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["email"]
        constraints = [
            models.UniqueConstraint(fields=["organisation", "email"], name="one_invitation")
        ]

    def __str__(self) -> str:
        return f"{self.email}, {self.organisation}"

    @property
    def is_good(self) -> bool:
        """Whether the link still works.

        It also lapses when its sender loses the right to invite.
        """
        if self.expires_at <= timezone.now():
            return False
        return not self.invited_by or may_invite(self.invited_by, self.organisation, self.role)
