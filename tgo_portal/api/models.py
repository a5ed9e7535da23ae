"""API tokens."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import Membership


class Token(models.Model):
    """A secret that acts as one member of one organisation, and is deleted with that membership."""

    membership = models.ForeignKey(Membership, models.CASCADE, related_name="tokens")
    name = models.CharField(_("Name of the system"), max_length=60)
    read_only = models.BooleanField(_("Read only"), default=False)
    sha256 = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4)  # of the secret, so that its holder can tell which
    created_at = models.DateTimeField(auto_now_add=True)
    # The last minute in which it was used, and how often.
    used_at = models.DateTimeField(null=True)
    requests = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["membership", "name"], name="one_token")]

    def __str__(self) -> str:
        return self.name
