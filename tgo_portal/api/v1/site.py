"""The API itself, and what holds for all its routes."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import URLPattern, re_path
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation.trans_real import parse_accept_lang_header
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja import errors as ninja
from ninja.operation import Operation
from ninja.parser import Parser
from ninja.renderers import JSONRenderer

from methodologies import parse_case
from tgo_portal.api import limits

from . import (
    checks,
    comparison,
    errors,
    estimates,
    evidence,
    forecasts,
    logs,
    portfolio,
    projects,
    readings,
    reference,
    reports,
    results,
)
from .access import Bearer
from .errors import ApiRefusal

View = Callable[..., HttpResponseBase]

DESCRIPTION = f"""
Send a token from your organisation's page as `Authorization: Bearer …`. Figures are decimal
strings, and years are Gregorian. Texts are in English, or in Thai with `Accept-Language: th`.

A token can make {limits.REQUESTS_A_MINUTE} requests a minute, each of at most
{limits.BODY_BYTES:,} bytes.
"""


class ExactParser(Parser):
    def parse_body(self, request: HttpRequest) -> dict[str, Any]:
        """Parse a body like a case file: numbers stay as written, and no key may be given twice."""
        return parse_case(request.body)


class ReadableRenderer(JSONRenderer):
    json_dumps_params = {"ensure_ascii": False}


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Name an operation after its view alone, since generated clients use these names."""
        return operation.view_func.__name__


api = Api(
    title="TGO Portal API",
    version="1",
    description=DESCRIPTION.strip(),
    urls_namespace="api:v1",
    auth=Bearer(),
    parser=ExactParser(),
    renderer=ReadableRenderer(),
    openapi_url=None,  # served by our own views, within the site's frame and its policy
)
for module in (
    reference,
    projects,
    portfolio,
    readings,
    estimates,
    logs,
    results,
    checks,
    comparison,
    evidence,
    reports,
    forecasts,
):
    api.add_router("", module.router)
for kind in (Exception, Http404, ninja.HttpError, ninja.ValidationError):
    api.add_exception_handler(kind, errors.respond)


def patterns() -> list[URLPattern]:
    routes = [p for p in api.urls[0] if isinstance(p, URLPattern) and p.name != "api-root"]
    routes.append(re_path("", _no_route, name="api-root"))  # ninja finds its prefix by this name
    return [URLPattern(p.pattern, _for_tokens(p.callback), name=p.name) for p in routes]


def _no_route(request: HttpRequest) -> HttpResponseBase:
    message = _("There is no such route. They are listed at /api/v1/docs.")
    return ApiRefusal.of(404, "not_found", message).response()


def _for_tokens(view: View) -> View:
    """Wrap a view for callers with a token, for whom there is no login page and no CSRF check."""

    @wraps(view)
    def served(request: HttpRequest, **path: str) -> HttpResponseBase:
        language = _language(request)
        with translation.override(language):
            refusal = _unfit_body(request)
            response = refusal.response() if refusal else view(request, **path)
            if response.status_code == 405:
                message = _("This route takes only %(methods)s.") % {"methods": response["Allow"]}
                response = ApiRefusal.of(
                    405, "bad_method", message, Allow=response["Allow"]
                ).response()
        response["Content-Language"] = language
        return response

    return login_not_required(csrf_exempt(never_cache(served)))


def _language(request: HttpRequest) -> str:
    accepted = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    return next((code[:2] for code, _weight in accepted if code[:2] in ("en", "th")), "en")


def _unfit_body(request: HttpRequest) -> ApiRefusal | None:
    length = request.headers.get("Content-Length", "")
    if not length and "Transfer-Encoding" in request.headers:  # Django would find it empty
        return ApiRefusal.of(411, "no_length", _("Send the body with a Content-Length."))
    if length.isdecimal() and int(length) > limits.BODY_BYTES:
        message = _("A body can have at most %(limit)s bytes.")
        return ApiRefusal.of(413, "too_large", message % {"limit": f"{limits.BODY_BYTES:,}"})
    return None
