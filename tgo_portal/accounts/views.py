"""The profile page, the choice of language, and the page that resets a password."""

from typing import Any

from allauth.account import views as allauth
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views import i18n

from tgo_portal.core.forms import posted
from tgo_portal.core.views import form_page

from . import two_factor
from .access import user_of
from .actions import remember_language, rename_user
from .models import User


class NameForm(forms.Form):
    name = forms.CharField(
        label=_("Your full name"),
        max_length=200,
        help_text=_("Others see it beside what you do. Past entries keep the name you had then."),
    )


@form_page
def profile(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = NameForm(posted(request), initial={"name": user.name})
    if form.is_valid():
        rename_user(user=user, name=form.cleaned_data["name"])
        messages.success(request, gettext("Your name is saved."))
        return redirect("account_profile")
    context = {"form": form, "has_two_factor": two_factor.is_on(user)}
    return render(request, "accounts/profile.html", context)


@login_not_required
def set_language(request: HttpRequest) -> HttpResponse:
    if isinstance(request.user, User):
        remember_language(user=request.user, language=request.POST.get("language"))
    return i18n.set_language(request)


class ResetPassword(allauth.PasswordResetView):  # type: ignore[misc]
    def get_context_data(self, **kwargs: Any) -> Any:
        return super().get_context_data(**kwargs, can_email=settings.EMAIL_ENABLED)
