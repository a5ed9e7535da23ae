import json
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from methodologies import Notice, calculate, parse_case
from tgo_portal.reports.console import result_table
from tgo_portal.reports.management.base import FileCommand, read


class Command(FileCommand):
    help = "Calculate a case file: BE, PE, LE, ER and credits for each year. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("case", type=Path, metavar="CASE.json")
        parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
        parser.add_argument(
            "--readings", type=Path, metavar="FILE", help="add a spreadsheet's readings to the case"
        )
        super().add_arguments(parser)

    def run(self, **options: Any) -> str:
        case, notices = _case(options["case"], options["readings"])
        result = calculate(case)
        result = replace(result, notices=(*notices, *result.notices))
        if options["json"]:
            return json.dumps(result.to_json(options["language"]), ensure_ascii=False, indent=2)
        return result_table(result)


def _case(path: Path, readings: Path | None) -> tuple[dict[str, Any], list[Notice]]:
    case = parse_case(read(path))
    if readings is None:
        return case, []
    reader = import_module("tgo_portal.imports.reader")
    case, notices = reader.add_readings(case, read(readings), readings.name)
    return case, list(notices)
