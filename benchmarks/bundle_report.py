"""The report of a bundle of 1, 30 and 300 farms, each rendered in a process of its own."""

import resource
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

import django
from django.db import transaction

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.checks.service import checked_dossier
from tgo_portal.core import files
from tgo_portal.reports.pdf import to_pdf
from tgo_portal.reports.report import render_pdf

from .bundles import add_bundle
from .databases import Sizes
from .measuring import Measurement, ratio

_FARMS = (1, 30, 300)
_MOST_MEGABYTES = 1000


class ReportCost(NamedTuple):
    seconds: float
    megabytes: int
    pages: int


def run(sizes: Sizes) -> Iterator[Measurement]:
    sizes.small.use()
    costs = one, thirty, three_hundred = [_cost(farms) for farms in _FARMS]
    yield ratio("The report of 30 farms / of one", thirty.seconds, one.seconds, 5)
    yield ratio("The report of 300 farms / of 30", three_hundred.seconds, thirty.seconds, 10)
    for farms, cost in zip(_FARMS, costs, strict=True):
        yield Measurement(
            f"Peak memory for the report of {farms}",
            f"{cost.megabytes} MB, {cost.pages} pages",
            "under 1 GB",
            cost.megabytes < _MOST_MEGABYTES,
        )


def _cost(farms: int) -> ReportCost:
    with transaction.atomic(), files.allowed_in_transaction():
        content = checked_dossier(add_bundle(farms)).content
        transaction.set_rollback(True)  # so that the other parts find the database as it was
    # A child of this process would inherit its peak memory; the fork server's does not.
    with ProcessPoolExecutor(1, get_context("forkserver"), django.setup) as worker:
        return worker.submit(_render, content).result()


def _render(content: bytes) -> ReportCost:
    to_pdf('<link rel="stylesheet" href="asset:print.css"><b>ก</b>ก')  # which loads the fonts
    pages: list[int] = []
    start = time.process_time()
    render_pdf(Dossier.load(content, lazily=True), "th", pages.append)
    took = time.process_time() - start
    return ReportCost(took, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000, max(pages))
