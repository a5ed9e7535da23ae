"""How much a caller may ask for. docs/api.md states these."""

from django.db.models import Case, F, When
from django.utils import timezone

from .models import Token

TOKENS_A_MEMBER = 20
REQUESTS_A_MINUTE = 120
BODY_BYTES = 2_000_000
READINGS_A_REQUEST = 5_000
VALUES_A_CASE = 10_000
CELLS_A_CASE = 60_000  # series × months, since a few bytes can declare a great many
ITEMS_A_PAGE = 500
ERRORS_A_REPLY = 1_000


def seconds_to_wait(token: Token) -> int:
    """Count one request; 0 if it may go ahead.

    One conditional UPDATE checks and counts, so the limit holds across processes.
    """
    now = timezone.now()
    minute = now.replace(second=0, microsecond=0)
    this_minute = {"used_at__gte": minute}
    has_room = Token.objects.exclude(**this_minute, requests__gte=REQUESTS_A_MINUTE)
    counted = has_room.filter(pk=token.pk).update(
        requests=Case(When(**this_minute, then=F("requests") + 1), default=1),
        used_at=Case(When(**this_minute, then=F("used_at")), default=minute),
    )
    return 0 if counted else 60 - now.second
