"""The middleware that guards every form of a signed-in user."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBase

from . import keeping
from .acting import ChangedMeanwhile, GuardedCall
from .actions import AlreadyDone
from .marking import FormMarker
from .posts import Post

View = Callable[..., HttpResponseBase]


def is_guarded(view: View) -> bool:
    """Signing in and managing passwords and codes are left alone, and so is the API."""
    return getattr(view, "login_required", True) and not view.__module__.startswith("allauth.")


class FormGuard:
    """Marks the forms that go out, and guards the posts that come back with those marks."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if not (request.resolver_match and is_guarded(request.resolver_match.func)):
            return response
        call = _call_of(request)
        # No call means that an earlier check stopped the post: of the sign-in, or of its token.
        if call is None and response.status_code < 404 and (post := _post_of(request)):
            return keeping.keep(post)
        is_page = response.get("Content-Type", "").startswith("text/html")
        if is_page and isinstance(response, HttpResponse) and request.user.pk:
            FormMarker(request, request.user.pk, call).mark(response)
        return response

    def process_view(self, request: HttpRequest, view: View, *_: object) -> HttpResponseBase | None:
        """Take over a post that has passed the other checks, since its view may be tried again."""
        if _call_of(request) or not is_guarded(view) or (post := _post_of(request)) is None:
            return None
        if post.user_id != request.user.pk:
            return HttpResponse(status=403)  # it is kept for its own user on the way out
        vars(request)["guarded_call"] = call = GuardedCall(post, self.get_response)
        response = call.respond()
        if response.status_code < 500:
            keeping.discard_if_sent(post)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """Hand the guard's own exceptions back to it, before Django makes a 500 of them."""
        if isinstance(error, AlreadyDone | ChangedMeanwhile) and (call := _call_of(request)):
            call.interruption = error
            return HttpResponse(status=409)
        return None


def _call_of(request: HttpRequest) -> GuardedCall | None:
    return getattr(request, "guarded_call", None)


def _post_of(request: HttpRequest) -> Post | None:
    return Post.of(request) if request.method == "POST" else None
