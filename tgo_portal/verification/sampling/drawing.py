"""The items that a draw puts in a sample, and the list that it was drawn from."""

from collections.abc import Collection, Iterable

from tgo_portal.verification.figures import StepAddress, rows_at
from tgo_portal.verification.models import SampleDraw
from tgo_portal.verification.models.samples import Inclusion, SampleItem

from .method import Grams, Selection
from .population import Population, without
from .sample import draw_history, in_force


def new_items(
    selection: Selection,
    population: Population,
    taken: Collection[StepAddress],
    flags_left_out: Collection[str],
) -> list[SampleItem]:
    """List what was selected, and then the flagged inputs that the sample does not have yet."""
    drawn = dict.fromkeys(selection.certain, Inclusion.CERTAIN)
    drawn |= dict.fromkeys(selection.by_chance, Inclusion.BY_CHANCE)
    flagged = {
        address: Inclusion.FLAGGED
        for address, flags in population.flagged.items()
        if set(flags).difference(flags_left_out) and address not in drawn and address not in taken
    }
    return [
        _item(address, group[address].value, population)
        for group in (drawn, flagged)
        for address in sorted(group, key=_working_order)
    ]


def kept_items(earlier: Iterable[SampleItem], population: Population) -> list[SampleItem]:
    """List the items of an earlier version's sample that this version still has."""
    inclusions = {item.address: item.inclusion for item in earlier}
    rows = rows_at(population.dossier, inclusions)
    return [
        _item(address, inclusion, population)._replace(kept=True)
        for address, inclusion in inclusions.items()
        if address in population.inputs or address in rows
    ]


def drawn_from(draw: SampleDraw) -> Grams:
    """Work out again the list of a draw, which lacks whatever the sample had already."""
    history = draw_history(draw.submission, draw.engagement)
    *before, _this = in_force(history.filter(submission=draw.submission_id, pk__lte=draw.pk))
    taken = [item for one in before for item in one.items]
    taken += [item for item in draw.items if item.kept]
    return without(Population(draw.submission).grams, (item.address for item in taken))


def _item(address: StepAddress, inclusion: str, population: Population) -> SampleItem:
    flags = population.flagged.get(address, [])
    return SampleItem(*address, population.grams_of(address), inclusion, flags)


def _working_order(address: StepAddress) -> tuple[int, str, int, str]:
    """Sort as the papers are filed: by site, by series, and by month or as rows were entered."""
    series, _mark, row_id = address.key.rpartition("]#")
    return address.activity_id, series or address.key, len(row_id), row_id
