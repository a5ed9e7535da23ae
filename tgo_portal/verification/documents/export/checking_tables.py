"""The sheets about the sample, the ticks and the site visits."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.verification.figures import StepAddress, SubmittedFigure
from tgo_portal.verification.models import SampleDraw, SiteVisit, TickRecord
from tgo_portal.verification.sampling.sample import Sample, draw_history
from tgo_portal.verification.site_visits import visit_history
from tgo_portal.verification.tick_records import records_of, tick_history

from .papers import PeriodPapers, lines, signature, signature_columns
from .workbook import MEDIUM, NARROW, WIDE, PaperRow, PaperTable


def plan(papers: PeriodPapers) -> PaperTable:
    columns = {_("Draw"): NARROW, _("Version"): NARROW, _("Status"): NARROW}
    columns |= {_("Reasoning"): WIDE, _("Sampling method"): MEDIUM, _("Seed"): MEDIUM}
    columns |= {_("Size asked for"): NARROW, _("Items"): NARROW, _("Flags left out"): MEDIUM}
    columns |= {_("Population"): NARROW, "tCO₂e": 14, "SHA-256": 36}
    current = Sample(papers.submission, papers.engagement)
    earlier = [draw for one in current.of_earlier_versions() for draw in one.draws]
    statuses = dict.fromkeys(earlier, _("An earlier version"))
    statuses |= dict.fromkeys(current.draws, _("In force"))
    draws = draw_history(papers.submission, papers.engagement)
    rows = (
        (number, papers.version(draw.submission_id), *_draw(draw, statuses.get(draw)))
        for number, draw in enumerate(draws, 1)
    )
    return PaperTable(_("Plan"), columns | signature_columns(), rows)


def _draw(draw: SampleDraw, status: str | None) -> PaperRow:
    status = status or _("Replaced")
    how = lines(status, _("Extended") if draw.extends else ""), draw.reasoning, draw.method
    sizes = draw.size, len(draw.items), lines(*draw.left_out_labels)
    population = draw.population_count, draw.population_tonnes, draw.population_sha256
    return (*how, draw.seed, *sizes, *population, *signature(draw))


def sample(papers: PeriodPapers) -> PaperTable:
    """List the items of the sample in force, each with what was seen."""
    rows = (
        (
            *(one.number, *_figure(one.figure), one.item.tonnes),
            lines(one.item.inclusion_label, *one.item.flag_labels),
            *(_seen(one.record) if one.record else _unrecorded(is_done=one.is_done)),
        )
        for one in Sample(papers.submission, papers.engagement).results()
    )
    columns = {_("No."): 6, **_figure_columns(), "tCO₂e": 14, _("Why it is in"): MEDIUM}
    return PaperTable(_("Sample"), columns | _seen_columns(), rows)


def drawn_items(papers: PeriodPapers) -> PaperTable:
    """List what each draw gave, replaced ones too, under the names that the population uses."""
    draws = list(draw_history(papers.submission, papers.engagement))
    figures = papers.figures((d.submission_id, item.address) for d in draws for item in d.items)
    rows = (
        (
            *(number, *_figure(figures[draw.submission_id][item.address]), item.tonnes),
            *(lines(item.inclusion_label, *item.flag_labels), str(item.address)),
        )
        for number, draw in enumerate(draws, 1)
        for item in draw.items
    )
    columns = {_("Draw"): NARROW, **_figure_columns(), "tCO₂e": 14, _("Why it is in"): MEDIUM}
    return PaperTable(_("All draws"), columns | {_("Item"): 34}, rows)


def ticks(papers: PeriodPapers) -> PaperTable:
    columns = {_("Version"): NARROW, **_figure_columns(), **_seen_columns()}
    return PaperTable(_("Ticks"), columns, _tick_rows(papers))


def _tick_rows(papers: PeriodPapers) -> Iterator[PaperRow]:
    """Yield the ticks that an earlier release kept without a record, and then every record."""
    submission, engagement = papers.submission, papers.engagement
    own = submission.ticks.filter(engagement=engagement).select_related("user").order_by("pk")
    ticked = {StepAddress(tick.activity_id, tick.key): tick for tick in own}
    recorded = records_of(submission, engagement, ticked)
    bare = [address for address in ticked if address not in recorded]
    history = list(tick_history(submission, engagement))
    wanted = [(record.submission_id, record.address) for record in history]
    figures = papers.figures([*wanted, *((submission.pk, address) for address in bare)])
    for address in bare:
        figure = _figure(figures[submission.pk][address])
        yield (submission.version, *figure, _("Checked"), "", "", "", *signature(ticked[address]))
    for record in history:
        figure = _figure(figures[record.submission_id][record.address])
        yield (papers.version(record.submission_id), *figure, *_seen(record))


def _figure_columns() -> dict[str, int]:
    return {_("Activity"): MEDIUM, _("Figure"): 34, _("As submitted"): MEDIUM}


def _figure(figure: SubmittedFigure) -> PaperRow:
    return figure.activity.name, figure.name, figure.amount


def _seen_columns() -> dict[str, int]:
    seen = {_("Result"): 14, _("Figure seen"): MEDIUM, _("Evidence seen"): 36, _("Note"): 36}
    return seen | signature_columns()


def _seen(record: TickRecord) -> PaperRow:
    files = (f"{file['name']} (SHA-256 {file['sha256']})" for file in record.files)
    evidence = lines(*files, record.other_evidence)
    result = record.get_result_display()
    return (result, record.figure_seen, evidence, record.note, *signature(record))


def _unrecorded(*, is_done: bool) -> PaperRow:
    return (_("Checked") if is_done else _("Not checked"), "", "", "", "", "")


def visits(papers: PeriodPapers) -> PaperTable:
    history = list(visit_history(papers.submission, papers.engagement))
    numbers = {visit.pk: number for number, visit in enumerate(history, 1)}
    replaced_by = {visit.replaces_id: numbers[visit.pk] for visit in history}
    rows = (
        (
            *(number, _visit_status(visit, replaced_by.get(visit.pk))),
            *(lines(formats.span(visit), visit.get_mode_display()), "; ".join(visit.site_names)),
            *(visit.visitors, visit.people_met, visit.observations),
            *(lines(*_photos(papers, visit)), *signature(visit)),
        )
        for number, visit in enumerate(history, 1)
    )
    columns = {_("No."): 6, _("Status"): 16, _("Date"): MEDIUM, _("Sites"): MEDIUM}
    columns |= {_("Visited by"): MEDIUM, _("People met"): MEDIUM, _("Observations"): WIDE}
    return PaperTable(_("Site visits"), columns | {_("Photos"): 40} | signature_columns(), rows)


def _visit_status(visit: SiteVisit, replaced_by: int | None) -> str:
    if visit.removal_reason:
        return lines(_("Removed"), visit.removal_reason)
    if replaced_by:
        return _("Replaced by no. %(number)s") % {"number": replaced_by}
    return _("In force")


def _photos(papers: PeriodPapers, visit: SiteVisit) -> Iterator[str]:
    """Name each photo by its hash, so that a corrected visit does not repeat the file."""
    for photo in visit.photos:
        path = papers.attach("site-visits", "photo", f"{photo.sha256[:16]}.jpg", photo.sha256)
        yield lines(path, photo.caption)
