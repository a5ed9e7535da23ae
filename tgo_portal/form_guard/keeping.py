"""Keeping a post that its user was not signed in to send, and offering it when they are."""

import json
import re
from typing import Any, TypedDict

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User

from . import actions, repeats
from .baselines import Baseline
from .markup import is_users_field
from .models import KeptForm
from .posts import Post
from .values import FieldKind, digests

MOST_BYTES = 1_000_000
_HAS_KEPT_FORMS = "has_kept_forms"  # in the session, so that other pages need no query
_SECRET = re.compile("password|token|secret", re.IGNORECASE)


class Content(TypedDict):
    action: str
    baseline: str
    hidden: dict[str, list[str]]
    values: dict[str, list[str]]  # only what the user changed, so that others' edits stay
    texts: list[str]  # to be copied from, should the form be gone
    files: list[str]


def keep(post: Post) -> HttpResponse:
    """Keep what was typed for the user who was given the form, and lead them back to it."""
    request, words = post.request, _keep(post)
    is_own = request.user.pk == post.user_id
    if is_own:
        request.session[_HAS_KEPT_FORMS] = True
    if post.by_htmx:
        return HttpResponse(status=401)  # the page still holds it all, and its script says so
    if is_own:
        messages.warning(request, " ".join([_("Nothing was saved."), words]))
        return HttpResponseRedirect(post.page)
    if request.user.is_authenticated:
        messages.warning(request, _("That form was opened by another user, so nothing was saved."))
        return HttpResponseRedirect("/")
    messages.warning(request, " ".join([_("You were signed out, so nothing was saved."), words]))
    return redirect_to_login(post.page)


def after_signing_in(request: HttpRequest, user: User, **_arguments: Any) -> None:
    if _unexpired(user.pk).exists():
        request.session[_HAS_KEPT_FORMS] = True


def kept_forms(request: HttpRequest) -> list[KeptForm]:
    """List the signed-in user's kept forms, newest first."""
    if not (request.user.pk and request.session.get(_HAS_KEPT_FORMS)):
        return []
    if not (found := list(_unexpired(request.user.pk).order_by("-pk"))):
        del request.session[_HAS_KEPT_FORMS]
    return found


def discard_if_sent(post: Post) -> None:
    if post.request.session.get(_HAS_KEPT_FORMS) and not post.is_part:
        actions.discard_form(user_id=post.user_id, form_id=post.form_id)


def _unexpired(user_id: int) -> QuerySet[KeptForm]:
    since = timezone.now() - actions.KEPT_FORMS_LAST
    return KeptForm.objects.filter(user_id=user_id, at__gte=since)


def _keep(post: Post) -> str:
    """Keep the post if there is anything to keep, and return what to tell its user."""
    content = _content(post)
    if content is None or not User.objects.filter(pk=post.user_id, is_active=True).exists():
        return ""
    if len(json.dumps(content, ensure_ascii=False).encode()) > MOST_BYTES:
        return _(
            "What you typed is over 1 MB, which is too much to keep. Sign in in another tab, then "
            "go back in this one and send it again."
        )
    actions.keep_form(user_id=post.user_id, form_id=post.form_id, page=post.page, content=content)
    if post.request.user.is_authenticated:
        return ""
    return _("What you typed is kept, and will be back in the form once you have signed in.")


def _content(post: Post) -> Content | None:
    if (baseline := post.baseline) is None or repeats.is_repeat(post):
        return None
    hidden, values, texts = {}, {}, []
    for name, sent in _without_secrets(post, baseline).items():
        kind = baseline.kinds.get(name, FieldKind.TEXT)  # a redrawn form has gained fields
        if kind == FieldKind.HIDDEN:
            hidden[name] = sent
        elif digests(sent, kind) != baseline.digests.get(name):
            values[name] = sent
            if kind.is_typed:
                texts += [text for text in sent if text.strip() not in ("", "on")]
    files = [str(one.name) for _name, own in post.request.FILES.lists() for one in own]
    if not (values or files):
        return None
    return Content(
        action=baseline.action,
        baseline=baseline.signed(),
        hidden=hidden,
        values=values,
        texts=texts,
        files=files,
    )


def _without_secrets(post: Post, baseline: Baseline) -> dict[str, list[str]]:
    """Return each field's values, with none for a box that was left unticked."""
    names = [name for name in [*baseline.kinds, *post.data] if name not in baseline.buttons]
    return {
        name: [value.replace("\0", "") for value in post.data.getlist(name)]
        for name in names
        if is_users_field(name) and name.isprintable() and not _SECRET.search(name)
    }
