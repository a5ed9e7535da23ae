"""Every refusal, whatever raised it, in one shape."""

import logging
from collections.abc import Mapping, Sequence
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import errors as ninja

from methodologies import Fault, Refused, parse_case
from methodologies.engine.numbers import shorten
from tgo_portal.api.limits import ERRORS_A_REPLY
from tgo_portal.core.formats import say
from tgo_portal.core.stores.errors import DamagedFile, as_store_error
from tgo_portal.core.stores.middleware import RETRY_AFTER

from .shapes import CellFields, Shape, cell_fields

logger = logging.getLogger(__name__)


class Problem(CellFields):
    code: str
    """Rely on this: the message's wording may change."""
    message: str

    @classmethod
    def at(cls, where: Sequence[str], code: str, message: str) -> Self:
        return cls(code=code, message=message, **cell_fields(*where))

    @classmethod
    def of(cls, fault: Fault) -> Self:
        return cls.at((fault.parameter, fault.item, fault.slot), fault.code, say(fault.message))


class Errors(Shape):
    errors: list[Problem]


class ApiRefusal(Exception):
    def __init__(
        self, status: int, problems: Sequence[Problem], headers: Mapping[str, str] | None = None
    ) -> None:
        self.status, self.problems, self.headers = status, problems, headers

    @classmethod
    def of(cls, status: int, code: str, message: str, **headers: object) -> Self:
        named = {name.replace("_", "-"): str(value) for name, value in headers.items()}
        return cls(status, [Problem.at((), code, message)], named)

    def response(self) -> HttpResponse:
        body = Errors(errors=list(self.problems[:ERRORS_A_REPLY])).model_dump_json()
        return HttpResponse(body, "application/json", self.status, headers=self.headers)


def respond(request: HttpRequest, error: Any) -> HttpResponse:
    return _refusal(request, error).response()


def _refusal(request: HttpRequest, error: Exception) -> ApiRefusal:
    match error:
        case ApiRefusal():
            refusal = error
        case Refused():
            refusal = ApiRefusal(422, [Problem.of(fault) for fault in error.faults])
        case ninja.HttpError(__cause__=Refused() as unreadable):
            refusal = ApiRefusal(400, [Problem.of(fault) for fault in unreadable.faults])
        case ninja.ValidationError():
            body = parse_case(request.body) if request.method == "POST" and request.body else {}
            refusal = ApiRefusal(422, [_malformed(each, body) for each in error.errors])
        case ValidationError(code="closed"):
            refusal = ApiRefusal.of(409, "closed", error.messages[0])
        case Http404():
            message = _("There is nothing at this address that this token may see.")
            refusal = ApiRefusal.of(404, "not_found", message)
        case DamagedFile():
            refusal = ApiRefusal.of(500, "damaged_file", error.message)
        case _ if failure := as_store_error(error):
            refusal = ApiRefusal.of(503, "store_failed", failure.message, Retry_After=RETRY_AFTER)
        case _:
            logger.error("The API failed at %r", request.path, exc_info=error)
            refusal = ApiRefusal.of(500, "server_error", _("The portal failed. Tell its operator."))
    return refusal


def _malformed(error: Mapping[str, Any], body: Mapping[str, Any]) -> Problem:
    """Turn a schema error into a problem.

    Its `loc` is like (body, the view's argument, readings, 3, value) or (query, limit).
    """
    source, *path = error["loc"]
    path = (path[1:] or [source]) if source == "body" else path[-1:]
    row = body["readings"][path[1]] if body and path[0] == "readings" and path[1:] else None
    row = row if isinstance(row, dict) else {}
    where = (row.get("parameter"), row.get("item"), row.get("month") or row.get("year"))
    message = f"{'.'.join(map(shorten, path))}: {error['msg']}"
    return Problem.at([shorten(part or "") for part in where], "malformed", message)


def or_errors(shape: object, *statuses: int) -> dict[object, object]:
    """Return a route's responses for its documentation, with the refusals of every route."""
    return {200: shape, frozenset({401, 403, 404, 411, 413, 422, 429, 500, *statuses}): Errors}
