"""Changing a verification body's profile."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from tgo_portal.accounts.models import Organisation, User
from tgo_portal.organisations.actions import members
from tgo_portal.verification.bodies import owns_body
from tgo_portal.verification.models import BodyProfile


@transaction.atomic
def save_profile(*, body: Organisation, user: User, **fields: str | bool) -> None:
    """Set some of the profile's fields, and log their old and new values in the body's history."""
    members.lock(body)
    if not owns_body(user, body):
        raise PermissionDenied
    profile = BodyProfile.of(body)
    changes = {
        name: [getattr(profile, name), value]
        for name, value in fields.items()
        if value != getattr(profile, name)
    }
    if not changes:
        return
    for name, value in fields.items():
        setattr(profile, name, value)
    profile.full_clean()
    profile.save()
    members.record(body, user, "body.profile_changed", changes=changes)
