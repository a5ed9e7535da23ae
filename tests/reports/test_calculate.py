import io
import json
import os
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from tests.reports.dossiers import CASES, LANDFILL, case_of, expected, pdf_text, without_baseline

ROOT = Path(__file__).parents[2]
CASE = CASES / f"{LANDFILL}.json"
TOTAL = expected(LANDFILL)["total"]


def calculate(*arguments):
    return call_command("calculate", *map(str, arguments), stdout=io.StringIO())


def manage(folder, *arguments, **environment):
    environment = os.environ | {"DATA_DIR": str(folder / "data"), "DATABASE_URL": ""} | environment
    del environment["DJANGO_SETTINGS_MODULE"]
    command = [sys.executable, ROOT / "manage.py", *arguments]
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=False
    )


def test_the_table_is_readable_in_either_language():
    assert f"{Decimal(TOTAL['ER']):,.2f}  tCO2e  Emission reduction" in calculate(CASE)
    assert "2567" in calculate(CASE, "--language", "th")


def test_json_has_the_public_format():
    result = json.loads(calculate(CASE, "--json"))
    assert result["total"]["credits"] == TOTAL["credits"]
    assert [notice["code"] for notice in result["notices"]] == ["factor_fallback"]


def test_a_statement_of_emissions_shows_no_credits(tmp_path):
    (tmp_path / "case.json").write_text(json.dumps(without_baseline()))
    table = calculate(tmp_path / "case.json")
    assert "statement of emissions" in table
    assert "credits" not in table


def test_everything_is_made_and_verified_without_a_site(tmp_path):
    (tmp_path / "case.json").write_text(json.dumps(case_of(LANDFILL) | {"name": "บ่อบำบัดน้ำเสีย"}))
    flags = ("--pdf", "r.pdf", "--xlsx", "w.xlsx", "--bundle", "b.zip", "--language", "th")
    made = manage(tmp_path, "calculate", "case.json", *flags, PYTHONIOENCODING="ascii")
    assert (made.returncode, made.stderr) == (0, "")
    text = pdf_text((tmp_path / "r.pdf").read_bytes())
    assert "บ่อบำบัดน้ำเสีย" in text
    assert f"{Decimal(TOTAL['ER']):,.2f}" in text
    checked = manage(tmp_path, "verify", "b.zip")
    assert (checked.returncode, checked.stderr) == (0, "")
    assert {path.name for path in tmp_path.iterdir()} == {"case.json", "r.pdf", "w.xlsx", "b.zip"}


def test_a_refused_case_prints_and_writes_nothing(tmp_path):
    run = manage(
        tmp_path, "calculate", CASES / "11-02-missing-month-refused.json", "--pdf", "r.pdf"
    )
    assert (run.returncode, run.stdout) == (1, "")
    assert "EC_PJ 2024-03" in run.stderr
    assert "Traceback" not in run.stderr
    assert not list(tmp_path.iterdir())


def test_paths_that_cannot_be_used_are_named(tmp_path):
    with pytest.raises(CommandError, match=r"Cannot read .*absent\.json: No such file"):
        calculate(tmp_path / "absent.json")
    with pytest.raises(CommandError, match=r"Cannot read .*: Is a directory"):
        calculate(CASE, "--readings", tmp_path)
    with pytest.raises(CommandError, match=r"Cannot write .*w\.xlsx: No such file"):
        calculate(CASE, "--xlsx", tmp_path / "absent" / "w.xlsx")


def test_the_case_is_never_written_over(tmp_path):
    case = tmp_path / "case.json"
    case.write_bytes(CASE.read_bytes())
    with pytest.raises(CommandError, match="named twice"):
        calculate(case, "--xlsx", case)
    assert case.read_bytes() == CASE.read_bytes()
