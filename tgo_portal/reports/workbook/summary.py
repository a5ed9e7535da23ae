"""The workbook's first sheet, with the project's totals, and its last, with the notes."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine.result import HEADLINES, Figures
from methodologies.engine.trace import step_key
from tgo_portal.core import formats
from tgo_portal.core.formats import say, tonnes
from tgo_portal.reports import phrases, summary

from .activity import ActivitySheets
from .formulas import added, rounded_down
from .sheet import SheetWriter, WorkbookCell, WorkbookWriter

_FIGURES = range(1, 6)
_CREDITS = 5


def write_summary(book: WorkbookWriter, activities: Sequence[ActivitySheets]) -> None:
    sheet, dossier = book.summary, book.dossier
    _introduce(book)
    _head(book, _("Year"), (*HEADLINES, "credits"))
    years = [sheet.add([formats.year(year)]) for year in dossier.period.years]
    total = sheet.add([_("Total")], "total")
    for column, name in enumerate(HEADLINES, 1):
        cell = WorkbookCell(sheet, total, column)
        formula = added([WorkbookCell(sheet, row, column) for row in years], sheet)
        cell.calculate(formula, dossier.totals.total[name], "total", 2)
        book.file.define_name(f"{name}_total", f"={cell.address(None)}")
    _credits(book, years, total)
    parts = _by_activity(book, activities)
    for row, (year, figures) in zip(years, dossier.totals.years.items(), strict=True):
        for column, name in enumerate(HEADLINES, 1):
            key = step_key(name, year)
            terms = [cells[key] for cells in parts if key in cells]
            formula = added(terms, sheet) if terms else "0"
            WorkbookCell(sheet, row, column).calculate(formula, figures[name], "cell", 2)
    sheet.skip()
    _explain(book)


def write_notes(book: WorkbookWriter) -> None:
    sheet, dossier = book.notes, book.dossier
    sheet.say(_("Notes"), "title")
    for activity in dossier.activities:
        result = activity.result
        sheet.say(f"{phrases.activity_name(activity)} · {phrases.methodology(activity)}", "heading")
        for label, lines in {
            _("What is missing"): phrases.faults(dossier, activity),
            _("Declared absent"): ["; ".join(map(say, activity.absent))],
            _("Notices"): [say(text) for text in result.notice_texts.values()],
            _("Rulings"): [say(ruling.text) for ruling in result.rulings],
        }.items():
            for line in filter(None, lines):
                sheet.add([label, line])
        for step in result.steps.values():
            if step.estimate:
                said = _("Estimated") + f": {formats.estimate_in_words(step.estimate)}"
                sheet.add([phrases.cell_in_words(activity, step.cell), said])
        for place, note in activity.notes:
            sheet.add([phrases.cell_in_words(activity, place), note])


def _introduce(book: WorkbookWriter) -> None:
    sheet, dossier = book.summary, book.dossier
    sheet.say(say(dossier.title), "title")
    if front := dossier.front:
        sheet.say(" · ".join(filter(None, [front.registration, front.developer])))
    sheet.say(f"{formats.span(dossier.period)} · {phrases.status(dossier)}")
    sheet.say("; ".join(dict.fromkeys(map(phrases.methodology, dossier.activities))))
    if dossier.version:
        sheet.say(phrases.fingerprint(dossier))
    if dossier.provisional:
        sheet.say(
            _("These figures are provisional. The Notes sheet lists what is missing."), "caution"
        )
    if not dossier.has_baseline:
        sheet.say(phrases.no_baseline(), "caution")
    if any(s.used and s.unconfirmed for a in dossier.activities for s in a.result.steps.values()):
        sheet.say(_("Some factors are unconfirmed. The Notes sheet lists them."), "caution")
    sheet.skip()


def _head(book: WorkbookWriter, first: str, names: Sequence[str]) -> None:
    labels = {name: phrases.headline(name) for name in names}
    if not book.dossier.has_baseline:
        labels["ER"] = _("Balance (not a reduction)")
    book.summary.add([first, *labels.values()], "head", right=_FIGURES)
    units = (f"{name}, tCO₂e" if name in HEADLINES else "tCO₂e" for name in names)
    book.summary.add(["", *units], "subhead", right=_FIGURES)


def _credits(book: WorkbookWriter, years: list[int], total: int) -> None:
    sheet, totals = book.summary, book.dossier.totals
    for row, figures in zip(years, totals.years.values(), strict=True):
        formula = rounded_down(WorkbookCell(sheet, row, _CREDITS - 1).address(sheet), figures["ER"])
        WorkbookCell(sheet, row, _CREDITS).calculate(formula, figures["credits"], "cell", 0)
    earned = WorkbookCell(sheet, total, _CREDITS)
    formula = added([WorkbookCell(sheet, row, _CREDITS) for row in years], sheet)
    is_final = summary.credits_added(totals) == totals.total["credits"]  # only that one is bold
    earned.calculate(formula, summary.credits_added(totals), "total" if is_final else "cell", 0)
    balance = earned.address(sheet)
    if totals.deficit_in:
        label = _("Deficit brought forward from the previous period")
        owed = _line(sheet, label, _deficit(book, label).address(sheet), totals.deficit_in)
        balance += f"-{owed.address(sheet)}"
    credits = _line(
        sheet, _("Credits for this period"), f"MAX({balance},0)", totals.total["credits"], "total"
    )
    book.file.define_name("credits_total", f"={credits.address(None)}")
    if book.dossier.has_baseline:
        carried = None if totals.total["credits"] is None else totals.deficit_out
        _line(sheet, _("Deficit carried to the next period"), f"MAX(-({balance}),0)", carried)


def _deficit(book: WorkbookWriter, label: str) -> WorkbookCell:
    sheet = book.values
    sheet.say(_("The whole project"), "heading")
    cell = WorkbookCell(
        sheet, sheet.add(["", label, "", "", "", "tCO₂e", _("From before this period")]), 4
    )
    cell.enter(book.dossier.totals.deficit_in, places=0)
    return cell


def _line(
    sheet: SheetWriter, label: str, formula: str, value: Decimal | None, style: str = "cell"
) -> WorkbookCell:
    cell = WorkbookCell(sheet, sheet.add([label, "", "", "", ""], style), _CREDITS)
    cell.calculate(formula, value, style, 0)
    return cell


def _by_activity(
    book: WorkbookWriter, activities: Sequence[ActivitySheets]
) -> list[dict[str, WorkbookCell]]:
    """Write each activity's yearly figures, and return the cells that the project adds up."""
    if len(activities) < 2:
        return [activity.cells for activity in activities]
    sheet = book.summary
    sheet.skip()
    _head(book, _("By activity"), HEADLINES)
    parts: list[dict[str, WorkbookCell]] = [{} for _activity in activities]
    figures: list[dict[int, Figures]] = [activity.result.years for activity in activities]
    for year in book.dossier.period.years:
        for activity, part, own in zip(activities, parts, figures, strict=True):
            if year not in own:
                continue
            row = sheet.add([f"{formats.year(year)} · {phrases.activity_name(activity.activity)}"])
            for column, name in enumerate(HEADLINES, 1):
                key = step_key(name, year)
                part[key] = WorkbookCell(sheet, row, column)
                part[key].calculate(activity.cells[key].address(sheet), own[year][name], "cell", 2)
    return parts


def _explain(book: WorkbookWriter) -> None:
    sheet, total = book.summary, book.dossier.totals.total
    names = HEADLINES if book.dossier.has_baseline else ("PE", "LE")
    reported = [f"{name} {tonnes(total[name])}" for name in names]
    if book.dossier.has_baseline:
        reported.append(f"{phrases.headline('credits')} {tonnes(total['credits'], 0)}")
    sheet.say(
        _("As reported, before any change to this file: %(figures)s")
        % {"figures": "; ".join(reported)}
    )
    sheet.say(
        _(
            "Blue cells on the Readings and Fixed values sheets are inputs. Every other figure is "
            "a formula, so changing an input recalculates the credits."
        )
    )
    sheet.say(
        _(
            "#N/A means that a value is needed which the project has not given, such as after "
            "crossing a threshold. The workbook does not repeat the portal's checks on inputs."
        )
    )
    sheet.say(_("Made with TGO Portal, independent software that TGO neither makes nor endorses."))
