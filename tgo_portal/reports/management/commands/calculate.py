"""The `calculate` command, which turns a case file into a result and documents."""

import gc
import io
import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from methodologies import Result, calculate, catalogue, parse_case
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.forecasts.records import ActivityForecast, Forecast
from tgo_portal.core.garbage import collector_paused
from tgo_portal.reports.bundle import write_bundle
from tgo_portal.reports.console import result_table
from tgo_portal.reports.documents import FORMATS, PARTS, WORD, DocumentKind, render, render_word
from tgo_portal.reports.management.base import FileCommand, read, write
from tgo_portal.reports.pdd.details import PddDetails

NEEDS_READINGS = Text(
    "A layout is of no use without --readings.", "ใช้รูปแบบตารางได้เมื่อระบุ --readings เท่านั้น"
)
_OUTPUTS: dict[str, str] = {
    "pdf": DocumentKind.REPORT,
    "docx": WORD,
    "xlsx": DocumentKind.WORKBOOK,
    "bundle": DocumentKind.BUNDLE,
}


class Command(FileCommand):
    help = "Calculate a case file: BE, PE, LE, ER and credits for each year. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("case", type=Path, metavar="CASE.json")
        parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
        for flag, does in {
            "--readings": "add a spreadsheet's readings to the case",
            "--layout": "read the spreadsheet as this saved layout says",
            "--save-layout": "write how the spreadsheet is read, with any open questions",
            "--pdf": "write the monitoring report, or a forecast's PDD draft",
            "--docx": "write the same report as a Word file",
            "--xlsx": "write the workbook, with live formulas",
            "--bundle": "write a .zip of everything, which `verify` checks",
        }.items():
            parser.add_argument(flag, type=Path, metavar="FILE", help=does)
        super().add_arguments(parser)

    def run(self, **options: Any) -> str:
        outputs = {kind: Path(options[flag]) for flag, kind in _OUTPUTS.items() if options[flag]}
        inputs = [options["case"], options["readings"], *outputs.values()]
        _check_distinct([*inputs, options["layout"]])
        _check_distinct([*inputs, options["save_layout"]])  # a layout may be saved over itself
        case = parse_case(read(options["case"]))
        if options["readings"]:
            with collector_paused():
                case, result = _with_readings(case, options)
                gc.freeze()  # or the file's objects are gone over now, and again at exit
        elif options["layout"] or options["save_layout"]:
            raise CommandError(NEEDS_READINGS(options["language"]))
        else:
            result = calculate(case)
        if outputs:
            make = _forecast_documents if result.forecast else _documents
            contents = make(_dossier(case, result), set(outputs), options["language"])
            for kind, path in outputs.items():
                write(path, contents[kind])
        if options["json"]:
            escaped = "utf" not in (sys.stdout.encoding or "utf-8").lower()
            return json.dumps(result.to_json(options["language"]), ensure_ascii=escaped, indent=2)
        return result_table(result)


def _check_distinct(paths: list[Path | None]) -> None:
    """Refuse paths that are the same, so that a slip cannot write a report over the case."""
    named = [os.path.realpath(path) for path in paths if path]
    for path in named:
        if named.count(path) > 1:
            raise CommandError(_("%(path)s is named twice.") % {"path": path})


def _with_readings(case: dict[str, Any], options: dict[str, Any]) -> tuple[dict[str, Any], Result]:
    """The layout is saved first, so that it is there to be answered if the file is refused."""
    from tgo_portal.imports.reader.case import ReadingsFile  # noqa: PLC0415 (for a quick start)

    path, layout = options["readings"], options["layout"] and read(options["layout"])
    readings = ReadingsFile(case, read(path), path.name, layout)
    if options["save_layout"]:
        write(options["save_layout"], readings.layout_file(options["language"]))
    return readings.calculate()


def _dossier(case: dict[str, Any], result: Result) -> Dossier:
    """Make a case's dossier, listing the conditions of eligibility without saying they are met."""
    dossier = Dossier.of_case(case, result)
    conditions = catalogue.find(result.methodology, result.version).conditions.values()
    activity = replace(dossier.activities[0], conditions=tuple((c, None) for c in conditions))
    return replace(dossier, activities=(activity,))


def _forecast_documents(dossier: Dossier, kinds: set[str], language: str) -> dict[str, bytes]:
    """Make a forecast's workbook, and its PDD draft in place of a monitoring report."""
    if DocumentKind.BUNDLE in kinds:
        raise CommandError(_("A forecast claims no credits, so it has no bundle."))
    activities = tuple(map(ActivityForecast.of, dossier.activities))
    forecast = Forecast(title=dossier.title, period=dossier.period, activities=activities)
    contents = _documents(dossier, kinds - set(FORMATS), language)
    for kind in kinds & set(FORMATS):
        from tgo_portal.reports.pdd.document import render_pdd  # noqa: PLC0415 (slow to load)

        contents[kind] = render_pdd(kind, forecast, PddDetails(), language)
    return contents


def _documents(dossier: Dossier, kinds: set[str], language: str) -> dict[str, bytes]:
    needed = [part for part in PARTS if part in kinds or DocumentKind.BUNDLE in kinds]
    try:
        parts = {kind: render(kind, dossier, language) for kind in needed}
    except OSError as error:  # WeasyPrint cannot find Pango
        raise CommandError(_("Cannot make the PDF: %(cause)s") % {"cause": error}) from None
    contents = {kind.value: content for kind, content in parts.items()}
    if WORD in kinds:
        contents[WORD] = render_word(dossier, language)
    if DocumentKind.BUNDLE in kinds:
        bundle = io.BytesIO()
        write_bundle(bundle, dossier, language, parts)
        contents[DocumentKind.BUNDLE] = bundle.getvalue()
    return contents
