"""The page that an invitation's link opens."""

from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from tgo_portal.accounts.models import Role, User
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page

from .actions import invitations
from .forms import NewcomerForm
from .models import Invitation


@login_not_required
@never_cache
@sensitive_post_parameters()
@form_page
def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = invitations.find(token)
    if not invitation:
        return _lapsed(request)
    user = request.user
    if not isinstance(user, User):
        if not User.objects.filter(email=invitation.email).exists():
            return _as_newcomer(request, invitation)
    elif request.method == "POST":
        try:
            invitations.accept(invitation=invitation, user=user)
        except ValidationError:
            return _lapsed(request)
        _welcome(request, invitation)
        if invitation.role == Role.CLERK:
            return redirect("clerks:home")
        return redirect("organisations:detail", invitation.organisation_id)
    return render(request, "organisations/join.html", {"invitation": invitation})


def _as_newcomer(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = NewcomerForm(posted(request))
    if form.is_valid():
        name, password = form.cleaned_data["name"], form.cleaned_data["password"]
        with errors_on(form):
            user = invitations.accept_as_newcomer(
                invitation=invitation, name=name, password=password
            )
            _welcome(request, invitation)
            response: HttpResponse = perform_login(request, user)
            return response
    return render(request, "organisations/join.html", {"invitation": invitation, "form": form})


def _welcome(request: HttpRequest, invitation: Invitation) -> None:
    messages.success(request, gettext("You are now a member of %s.") % invitation.organisation)


def _lapsed(request: HttpRequest) -> HttpResponse:
    return render(request, "organisations/lapsed.html", status=404)
