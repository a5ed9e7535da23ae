from datetime import date
from decimal import Decimal

from tgo_portal.factor_pages.actions import publish
from tgo_portal.factors.actions.drafts import save_draft
from tgo_portal.factors.models import Factor
from tgo_portal.factors.publication_plans import plan_for
from tgo_portal.factors.published import PublishedFactors


def value(series, number, year=None, **fields):
    """Unsaved. The figures in these tests are made up."""
    if year:
        fields |= {"starts": date(year, 1, 1), "ends": date(year, 12, 31)}
    return Factor(series=series, value=Decimal(number), **{"source_en": "A test notice"} | fields)


def draft(admin, *args, **fields):
    return save_draft(factor=value(*args, **fields), user=admin)


def release(admin, *args, reason="", accept_unusual=False, **fields):
    drafted = draft(admin, *args, **fields)
    seen = plan_for(drafted).fingerprint
    return publish(
        draft=drafted, seen=seen, user=admin, reason=reason, accept_unusual=accept_unusual
    )


def starter(series, number):
    return Factor.objects.get(series=series, value=number, published_at=None, status="published")


def timeline(series, item=""):
    return [
        (f"{f.starts or ''}..{f.ends or ''}", str(f.value))
        for f in PublishedFactors.now().of(series, item)
    ]
