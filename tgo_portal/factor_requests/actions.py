"""Asking for a factor, and closing the request with the value or with a reply."""

from collections.abc import Callable

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.core.formats import say
from tgo_portal.factors import wording
from tgo_portal.factors.models import FUELS, ITEMISED, Factor
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.notifications.actions import notify
from tgo_portal.projects.locks import lock
from tgo_portal.projects.missing_factors import MissingFactor, has_year
from tgo_portal.projects.models import Activity

from .models import LONGEST_ITEM, LONGEST_REPLY, FactorRequest

MOST_OPEN = 20  # of one project


@transaction.atomic
def ask_for_factor(
    *, activity: Activity, missing: MissingFactor, user: User, vehicle: str = ""
) -> FactorRequest:
    """Ask every admin, unless the project is already waiting for the same."""
    project, item = activity.project, missing.item
    if missing.is_vehicle:
        item = _checked(vehicle, LONGEST_ITEM, _("Say which vehicle, and with what load."))
    lock(project)
    waiting = project.factor_requests.filter(closed_at=None)
    wanted = {"series": missing.series, "item": item, "unit": missing.unit}
    years = list(missing.years)
    if same := next((one for one in waiting.filter(**wanted) if one.years == years), None):
        return same
    if waiting.count() >= MOST_OPEN:
        message = _("The project is already waiting for %(count)s factors. Wait for an answer.")
        raise ValidationError(message % {"count": MOST_OPEN})
    request = project.factor_requests.create(
        activity=activity, asked_by=user, years=years, **wanted
    )
    audit.record(project.chain, user, "factor_request.made", years=years, **wanted)

    def words() -> str:
        message = _("%(organisation)s asks for a factor: %(factor)s.")
        return message % {"organisation": project.organisation.name, "factor": request.title}

    admins = User.objects.filter(is_active=True, memberships__role=Role.ADMIN)
    notify(admins, words, url=reverse("factor_pages:home"))
    return request


@transaction.atomic
def reply_to(*, request: FactorRequest, reply: str, user: User) -> None:
    """Close a request with words in place of a value."""
    reply = _checked(reply, LONGEST_REPLY, _("Write the reply."))

    def words() -> str:
        message = _("An admin has answered your request for “%(factor)s”: %(reply)s")
        return message % {"factor": request.title, "reply": reply}

    if not _close(request, words, user, reply):
        raise ValidationError(_("This request has already been answered."))


def close_met_requests(published: PublishedFactors, user: User | None) -> None:
    """Tell those whose factor the library now has. The caller holds the library's lock."""
    for request in FactorRequest.objects.filter(closed_at=None).order_by("project", "pk"):
        factors = _factors_for(request, published)
        if not factors or _is_yet_to_be_offered(request, factors[-1], published):
            continue
        if all(has_year(factors, year) for year in request.years):
            _close_as_met(request, factors[-1], user)


def _is_yet_to_be_offered(
    request: FactorRequest, factor: Factor, published: PublishedFactors
) -> bool:
    """Whether the project would have to choose a new fuel that still lacks its other factor."""
    is_incomplete = factor.series in FUELS and factor.item in published.incomplete_fuels
    return is_incomplete and factor.item != request.item


def _factors_for(request: FactorRequest, published: PublishedFactors) -> list[Factor]:
    """Find the series' values. A fuel or a vehicle is known by its code or by either name."""
    if request.series not in ITEMISED:
        return published.of(request.series)
    asked = request.item.casefold()
    codes = [
        code
        for code, label in published.items(request.series).items()
        if asked in (code, label.en.casefold(), label.th.casefold())
    ]
    return published.of(request.series, codes[0], request.unit.partition("/")[2]) if codes else []


def _close_as_met(request: FactorRequest, factor: Factor, user: User | None) -> None:
    def words() -> str:
        if factor.item == request.item:
            message = _("The factor that you asked for has been published: %(factor)s.")
        else:
            message = _(
                "The factor that you asked for has been published: %(factor)s. "
                "Choose “%(name)s” in the set-up."
            )
        published = f"{wording.title(factor)}, {wording.amount(factor)}"
        return message % {"factor": published, "name": say(factor.label)}

    _close(request, words, user)


def _close(
    request: FactorRequest, words: Callable[[], str], user: User | None, reply: str = ""
) -> bool:
    """Close the request and tell the project's developers. Return whether it was still open."""
    project = request.project
    lock(project)
    waiting = FactorRequest.objects.filter(pk=request.pk, closed_at=None)
    if not waiting.update(closed_at=timezone.now(), reply=reply):
        return False
    wanted = {name: getattr(request, name) for name in ("series", "item", "unit", "years")}
    audit.record(project.chain, user, "factor_request.answered", reply=reply, **wanted)
    notify(project.organisation.members(Role.DEVELOPER), words, url=request.setup_url)
    return True


def _checked(typed: str, longest: int, if_empty: str) -> str:
    if len(typed) > longest:
        raise ValidationError(_("Use at most %(count)s characters.") % {"count": longest})
    if not (text := "".join(filter(str.isprintable, " ".join(typed.split())))):
        raise ValidationError(if_empty)
    return text
