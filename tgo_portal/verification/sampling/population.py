"""All that a sample can be drawn from: each reading or log row, with the grams that ride on it."""

import csv
import io
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal, localcontext
from math import ceil, isqrt

from django.utils import translation

from methodologies.engine.numbers import ARITHMETIC, ZERO
from methodologies.engine.trace import Origin
from tgo_portal.calculation.log_rows import TracedRow
from tgo_portal.calculation.weights import slopes
from tgo_portal.verification.figures import StepAddress, SubmittedFigure, inputs_of
from tgo_portal.verification.models import Submission
from tgo_portal.verification.models.samples import GRAMS_A_TONNE

from .flags import flags_of, stored_review_flags
from .method import Grams
from .row_shares import row_shares

# The advice is ours: the square root of the number of items, within these bounds.
LEAST_ADVISED, MOST_ADVISED = 10, 60


class Population:
    """A submission's items with their weights, and its flagged inputs.

    Fixed values have no place among the weights, because each multiplies every reading.
    """

    def __init__(self, submission: Submission) -> None:
        self.dossier = submission.excerpt(submission.outline.names)
        self.inputs = inputs_of(self.dossier, stored_review_flags(submission))
        self._slopes = {one.id: slopes(one.result) for one in self.dossier.activities}
        self.flagged = dict(self._flagged())
        self.grams = self._weigh()

    @property
    def flag_counts(self) -> list[tuple[str, int]]:
        """Each flag with the number of inputs that have it, the commonest first."""
        return Counter(flag for flags in self.flagged.values() for flag in flags).most_common()

    def grams_of(self, address: StepAddress) -> int:
        """Return the weight of an item, or of any other input."""
        if address in self.grams or address not in self.inputs:
            return self.grams.get(address, 0)
        return _in_grams(self._tonnes(self.inputs[address]))

    def _flagged(self) -> Iterator[tuple[StepAddress, list[str]]]:
        """Yield the flagged inputs. A factor or default that many sites share is yielded once."""
        with translation.override(None):
            flags = {
                address: flags_of(figure, self._slopes[address.activity_id])
                for address, figure in sorted(self.inputs.items())
            }
        seen = set()
        for address, own in flags.items():
            figure = self.inputs[address]
            is_shared = figure.step.origin in (Origin.LIBRARY, Origin.DEFAULT)
            identity = (figure.measure, *own) if is_shared else address
            if own and identity not in seen:
                seen.add(identity)
                yield address, own

    def _weigh(self) -> dict[StepAddress, int]:
        tonnes: dict[StepAddress, Decimal] = defaultdict(Decimal)
        with localcontext(ARITHMETIC):
            for figure in self.inputs.values():
                if figure.is_reading and (whole := self._tonnes(figure)):
                    for address, share in _items_of(figure).items():
                        tonnes[address] += whole * share
        return {address: _in_grams(weight) for address, weight in tonnes.items()}

    def _tonnes(self, figure: SubmittedFigure) -> Decimal:
        """Return the tonnes that ride on an input, whether it raises ER or lowers it."""
        slope, value = self._slopes[figure.activity.id].get(figure.step.key), figure.step.value
        if slope is None or not isinstance(value, Decimal):
            return ZERO
        return ARITHMETIC.multiply(slope, value).copy_abs()


def advised_size(item_count: int) -> int:
    root = isqrt(item_count - 1) + 1 if item_count else 0
    return min(item_count, max(LEAST_ADVISED, min(root, MOST_ADVISED)))


def without(grams: Grams, addresses: Iterable[StepAddress]) -> Grams:
    left_out = set(addresses)
    return {address: weight for address, weight in grams.items() if address not in left_out}


def as_csv(grams: Grams) -> bytes:
    """Write the list from which anyone can repeat a draw."""
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(["item", "grams"])
    writer.writerows((str(address), weight) for address, weight in sorted(grams.items()))
    return text.getvalue().encode()


def _items_of(reading: SubmittedFigure) -> Mapping[StepAddress, Decimal]:
    """Share a reading among its log's rows. One that has none is an item itself."""
    activity, shares = reading.activity, {}
    if from_log := reading.step.from_log:
        log = activity.result.logs[from_log.log]
        for position, share in row_shares(log, from_log.term).items():
            shares[StepAddress(activity.id, TracedRow(log, position).key)] = share
    return shares or {reading.address: Decimal(1)}


def _in_grams(tonnes: Decimal) -> int:
    """Round up, so that whatever has any tonnes has a chance."""
    return ceil(ARITHMETIC.multiply(tonnes, GRAMS_A_TONNE))
