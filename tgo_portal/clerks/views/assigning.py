"""The pages on which an owner invites a clerk, and changes their sites."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role
from tgo_portal.clerks.access import managed_organisation_for
from tgo_portal.clerks.actions.assignments import assign_sites, invite_clerk
from tgo_portal.clerks.forms import ClerkInvitationForm, SitesForm
from tgo_portal.clerks.models import InvitedSite
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.organisations.views import hand_over


@form_page
@never_cache
def invite(request: HttpRequest, organisation_id: int) -> HttpResponse:
    organisation = managed_organisation_for(request, organisation_id)
    email = request.GET.get("email", "").replace("\0", "")
    before = InvitedSite.objects.filter(invitation__in=organisation.invitations.filter(email=email))
    initial = {"email": email, "sites": list(before.values_list("activity", flat=True))}
    form = ClerkInvitationForm(organisation, posted(request), initial=initial)
    if form.is_valid():
        with errors_on(form):
            user = user_of(request)
            invited = invite_clerk(organisation=organisation, **form.cleaned_data, user=user)
            return hand_over(request, invited)
    return render(request, "clerks/invite.html", {"organisation": organisation, "form": form})


@form_page
def assign(request: HttpRequest, organisation_id: int, membership_id: int) -> HttpResponse:
    organisation = managed_organisation_for(request, organisation_id)
    clerk = get_object_or_404(organisation.memberships, role=Role.CLERK, pk=membership_id)
    initial = {"sites": list(clerk.sites.values_list("pk", flat=True))}
    form = SitesForm(organisation, posted(request), initial=initial)
    if form.is_valid():
        with errors_on(form):
            assign_sites(membership=clerk, sites=form.cleaned_data["sites"], user=user_of(request))
            messages.success(request, _("Saved."))
            return redirect("organisations:detail", organisation.pk)
    context = {"organisation": organisation, "clerk": clerk.user, "form": form}
    return render(request, "clerks/assign.html", context)
