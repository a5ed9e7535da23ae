"""Middleware that explains a failed store or a damaged file, in place of the page for errors."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from .errors import DamagedFile, StoreError, as_store_error

RETRY_AFTER = 30  # seconds


class ExplainStoreErrors(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, DamagedFile):
            return _page(request, error, 410)
        if failure := as_store_error(error):
            response = _page(request, failure, 503)
            response["Retry-After"] = RETRY_AFTER
            return response
        return None


def _page(request: HttpRequest, error: DamagedFile | StoreError, status: int) -> HttpResponse:
    context = {"message": error.message, "is_damaged": isinstance(error, DamagedFile)}
    return render(request, "core/file_error.html", context, status=status)
