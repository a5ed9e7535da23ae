"""What the checks page shows: everything or, in a bundle, the kinds, one kind or one site."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator

from tgo_portal.core.site_lists import chosen_site
from tgo_portal.monitoring.models import MonitoringPeriod

from .cache import cached_problems, check_summary
from .problems import Problems
from .summary import CheckKind

_FEWEST_GROUPED = 3  # two activities are usually one site, such as a landfill and its generator
_SITES_A_PAGE = 10


class ChecksPage:
    """`?site=` chooses one site, and `?error=` or `?warning=` the kind with that code."""

    def __init__(self, period: MonitoringPeriod, query: Mapping[str, Any]) -> None:
        self.period, self.query = period, query
        self.summary = check_summary(period)
        self.is_grouped = self.summary.sites >= _FEWEST_GROUPED
        self.site = chosen_site(self.names, query) if self.is_grouped else None

    @cached_property
    def names(self) -> dict[int, str]:
        return self.period.site_names()

    @cached_property
    def kind(self) -> CheckKind | None:
        kinds = self.summary.kinds if self.is_grouped and not self.site else ()
        return next((kind for kind in kinds if self.query.get(kind.level) == kind.code), None)

    @property
    def kind_is_gone(self) -> bool:
        return not self.kind and ("error" in self.query or "warning" in self.query)

    @property
    def listed_kinds(self) -> tuple[CheckKind, ...]:
        return self.summary.kinds if self.is_grouped and not (self.site or self.kind) else ()

    @property
    def error_kinds(self) -> list[CheckKind]:
        return [kind for kind in self.listed_kinds if kind.is_error]

    @cached_property
    def sites(self) -> "Page[int]":
        """One page of the chosen kind's sites."""
        ids = self.kind.sites if self.kind else ()
        return Paginator(ids, _SITES_A_PAGE).get_page(self.query.get("page"))

    @cached_property
    def problems(self) -> Problems:
        """The problems that are shown one by one."""
        if not self.is_grouped:
            return cached_problems(self.period)
        if self.kind:
            return self.kind.among(cached_problems(self.period, list(self.sites)))
        return cached_problems(self.period, [self.site])
