"""The board of a period's sites."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from tgo_portal.monitoring.access import period_for

from . import peers
from .page import MARKS, Board


@require_safe
def board(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    context = {
        "period": period,
        "board": Board(period, request.GET, timezone.localdate()) if period.is_open else None,
        "marks": MARKS,
        "rule": {"multiple": str(peers.LEAST_MULTIPLE), "sites": peers.FEWEST_SITES},
    }
    return render(request, "sites/board.html", context)
