import hashlib
from datetime import timedelta

from django.db import models
from django.utils import timezone

from tgo_portal.accounts.models import Organisation, Role, User

from .access import grantable

LIFETIME = timedelta(days=7)


def digest(token: str) -> str:
    """256 random bits cannot be guessed, so they need no salt and no slow hash."""
    return hashlib.sha256(token.encode()).hexdigest()


class Invitation(models.Model):
    """Deleted when it is accepted, withdrawn or replaced. The log keeps what happened."""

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
        """Whoever invited has seen the link, so it lapses when they lose the right to invite."""
        if self.expires_at <= timezone.now():
            return False
        return not self.invited_by or self.role in grantable(self.invited_by, self.organisation)
