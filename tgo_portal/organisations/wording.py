"""The audit entries about organisations, in words."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import Role
from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, shown
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit


def _terms(data: dict[str, Any]) -> dict[str, str]:
    role = str(Role(data["role"]).label)
    owner = gettext("Organisation owner")
    return {"email": data["email"], "role": f"{role}, {owner}" if data["is_owner"] else role}


def _invited(data: dict[str, Any]) -> str:
    return gettext("Invited %(email)s (%(role)s)") % _terms(data)


def _joined(data: dict[str, Any]) -> str:
    return gettext("Joined as %(email)s (%(role)s)") % _terms(data)


def _ownership(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    is_owner = entry.code == "member.made_owner"
    yield FieldChange(gettext("Organisation owner"), shown(not is_owner), shown(is_owner))


wording.register(
    {
        "organisation.created": _("Created the organisation"),
        "member.invited": _invited,
        "invitation.withdrawn": _("Withdrew the invitation to %(email)s"),
        "member.joined": _joined,
        "member.made_owner": Edit(_("Made %(name)s an owner"), _ownership),
        "member.no_longer_owner": Edit(_("Made %(name)s an ordinary member"), _ownership),
        "member.removed": _("Removed %(name)s (%(email)s)"),
        "member.left": _("Left the organisation"),
    }
)
