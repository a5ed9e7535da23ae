"""Drawing a page again in the middle of a post, to see what its forms would hold now."""

from copy import copy
from urllib.parse import unquote, urlsplit

from django.contrib import auth
from django.contrib.messages.storage.cookie import CookieStorage
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.urls import resolve
from django.utils import translation
from django.utils.datastructures import MultiValueDict
from django_htmx.middleware import HtmxDetails

from tgo_portal.core import files
from tgo_portal.core.stores.errors import DamagedFile, StoreError

from .baselines import Drawing
from .markup import DrawnForm, forms_in


def forms_now(request: HttpRequest, drawing: Drawing) -> list[DrawnForm]:
    """Return the forms that this user would get at that address, or none if it is refused."""
    asking = _as_get(request, drawing)
    reads = vars(request).setdefault("files_read", {})  # since the second look is under a lock
    try:
        asking.resolver_match = route = resolve(asking.path_info)
        with translation.override(drawing.language), files.reusing(reads):
            response = route.func(asking, *route.args, **route.kwargs)
    except (Http404, PermissionDenied, StoreError, DamagedFile):
        return []
    if not isinstance(response, HttpResponse) or response.status_code != 200:
        return []
    return forms_in(response.text, drawing.address)


def _as_get(request: HttpRequest, drawing: Drawing) -> HttpRequest:
    address, asking = urlsplit(drawing.address), copy(request)
    meta = {key: value for key, value in request.META.items() if not key.startswith("HTTP_HX_")}
    meta |= {"REQUEST_METHOD": "GET", "QUERY_STRING": address.query}
    if drawing.by_htmx:
        meta["HTTP_HX_REQUEST"] = "true"
    asking.method, asking.META = "GET", meta
    asking.path = asking.path_info = unquote(address.path)
    asking.user = auth.get_user(request)  # the post's view may have changed its own copy
    vars(asking).pop("headers", None)
    vars(asking).update(
        GET=QueryDict(address.query),
        _post=QueryDict(),
        _files=MultiValueDict(),
        _messages=CookieStorage(asking),  # so that the user's messages are not used up
        htmx=HtmxDetails(asking),
    )
    return asking
