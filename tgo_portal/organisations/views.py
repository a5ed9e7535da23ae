"""The pages for organisations, their members and their invitations."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts import mail
from tgo_portal.accounts.access import user_as, user_of
from tgo_portal.accounts.models import Membership, Role
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import lines
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown

from .access import grantable, manages_clerks, organisation_for, organisations_for, owners
from .actions import invitations, members
from .forms import InvitationForm, OrganisationForm


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    user, words = user_of(request), request.GET.get("q", "").replace("\0", "").strip()
    organisations = organisations_for(user)
    if Role.ADMIN not in user.roles and len(own := list(organisations)) == 1:
        return redirect("organisations:detail", own[0].pk)
    found = organisations.filter(name__icontains=words)
    page = Paginator(found.prefetch_related("memberships"), 50).get_page(request.GET.get("page"))
    rows = [(one, sorted({m.get_role_display() for m in one.memberships.all()})) for one in page]
    return render(request, "organisations/index.html", {"page": page, "rows": rows, "q": words})


@form_page
@never_cache
def new(request: HttpRequest) -> HttpResponse:
    user = user_as(request, Role.ADMIN)
    form = OrganisationForm(posted(request))
    if form.is_valid():
        with errors_on(form):
            return hand_over(
                request, invitations.invite_first_owner(**form.cleaned_data, user=user)
            )
    return render(request, "organisations/new.html", {"form": form})


@require_safe
def detail(request: HttpRequest, organisation_id: int) -> HttpResponse:
    user, organisation = user_of(request), organisation_for(request, organisation_id)
    memberships = (
        organisation.memberships.select_related("user")
        .prefetch_related("sites")
        .order_by("-is_owner", "user__name")
    )
    own = next((one for one in memberships if one.user == user), None)
    entries = Entry.objects.filter(chain=members.chain(organisation)).order_by("-number")
    page = Paginator(entries if own else entries.none(), 20).get_page(request.GET.get("page"))
    context = {
        "organisation": organisation,
        "memberships": memberships,
        "own": own,
        "is_only_owner": list(owners(organisation)) == [own],
        "may_invite": bool(grantable(user, organisation)),
        "manages_clerks": manages_clerks(user, organisation),
        "invitations": organisation.invitations.select_related("invited_by"),
        "page": page,
        "history": lines(page),
    }
    return render(request, "organisations/detail.html", context)


@form_page
@never_cache
def invite(request: HttpRequest, organisation_id: int) -> HttpResponse:
    user, organisation = user_of(request), organisation_for(request, organisation_id)
    if not (roles := grantable(user, organisation)):
        raise PermissionDenied
    form = InvitationForm(posted(request), roles=roles, initial=request.GET.dict())
    if form.is_valid():
        with errors_on(form):
            invited = invitations.invite(organisation=organisation, **form.cleaned_data, user=user)
            return hand_over(request, invited)
    context = {"organisation": organisation, "form": form, "role": Role(roles[0]).label}
    return render(request, "organisations/invite.html", context)


@require_POST
def withdraw(request: HttpRequest, organisation_id: int, invitation_id: int) -> HttpResponse:
    organisation = organisation_for(request, organisation_id)
    invitation = get_object_or_404(organisation.invitations, pk=invitation_id)
    invitations.withdraw(invitation=invitation, user=user_of(request))
    messages.success(request, gettext("The invitation is withdrawn."))
    return redirect("organisations:detail", organisation_id)


@require_POST
def set_owner(request: HttpRequest, organisation_id: int, membership_id: int) -> HttpResponse:
    membership = _membership(request, organisation_id, membership_id)
    is_owner = request.POST.get("is_owner") == "yes"
    with refusal_shown(request):
        members.set_owner(membership=membership, is_owner=is_owner, user=user_of(request))
    return redirect("organisations:detail", organisation_id)


@require_POST
def remove(request: HttpRequest, organisation_id: int, membership_id: int) -> HttpResponse:
    user, membership = user_of(request), _membership(request, organisation_id, membership_id)
    with refusal_shown(request):
        members.remove_member(membership=membership, user=user)
        messages.success(request, gettext("%s is no longer a member.") % membership.user)
        if membership.user == user:
            return redirect("organisations:index")
    return redirect("organisations:detail", organisation_id)


def _membership(request: HttpRequest, organisation_id: int, membership_id: int) -> Membership:
    memberships = organisation_for(request, organisation_id).memberships
    return get_object_or_404(memberships, pk=membership_id)


def hand_over(request: HttpRequest, invited: invitations.NewInvitation) -> HttpResponse:
    """Show and email the invitation's link, which is stored nowhere, not even in the session."""
    invitation = invited.invitation
    context = {"invitation": invitation, "link": invited.link(request)}
    emailed = mail.send("organisations/email.txt", invitation.email, **context)
    context |= {"organisation": invitation.organisation, "emailed": emailed}
    return render(request, "organisations/invited.html", context)
