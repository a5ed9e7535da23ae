"""The files in examples/, and the code in the manual."""

import json
import re
from decimal import Decimal

import pytest

from methodologies import calculate, catalogue
from methodologies.engine import dimensions
from tests.methodologies.building import ROOT, on_file

# Worked out apart from the engine, from the documents' equations.
REDUCTIONS = {
    "landfill-gas": "29163.6353",
    "animal-feed": "427.5344",
    "food-donation": "335.6695",
    "swine-wastewater": "4057.1550",
    "biomass": "18586.0130",
    "renewable-electricity": "339.4918",
    "entered": "2857.8000",
}


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def code_in(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize(("name", "expected"), REDUCTIONS.items())
def test_example(name, expected):
    result = calculate(on_file(f"examples/{name}.json"))
    assert round(result.total["ER"], 4) == Decimal(expected)
    assert "fictional" in result.name
    assert not {"unused", "outside_period"} & {notice.code for notice in result.notices}


def test_every_methodology_has_an_example():
    covered = {on_file(f"examples/{name}.json")["methodology"] for name in REDUCTIONS}
    assert covered == {methodology.code for methodology in catalogue.editions()}


def test_the_worked_methodology_is_sound_and_gives_the_stated_figure(monkeypatch):
    module = {}
    exec(code_in("adding-a-methodology.md", "python")[0], module)
    monkeypatch.setattr(catalogue, "editions", lambda: (module["METHODOLOGY"],))
    for equation in module["METHODOLOGY"].equations.values():
        dimensions.check_equation(equation)
    data, expected = map(json.loads, code_in("adding-a-methodology.md", "json"))
    assert calculate(data).to_json()["years"] == expected["years"]


def test_the_case_in_the_format_page_gives_the_result_shown():
    data, expected = map(json.loads, code_in("formats.md", "json"))
    assert calculate(data).to_json() == expected


def test_the_library_page_prints_what_it_says(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec("\n".join(code_in("python.md", "python")), {})
    assert capsys.readouterr().out == "".join(code_in("python.md", "text"))


def test_the_manual_explains_every_ruling():
    keys = {ruling.key for methodology in catalogue.editions() for ruling in methodology.rulings}
    assert {key for key in keys if f"`{key}`" not in page("methodologies.md")} == set()


def test_the_format_page_lists_every_code():
    source = "".join(p.read_text(encoding="utf-8") for p in (ROOT / "methodologies").rglob("*.py"))
    codes = set(
        re.findall(
            r'(?:Invalid|Fault|Notice|Note|Caution|_notice)\(\s*(?:parameter, step, )?"(\w+)"',
            source,
        )
    )
    assert {"negative", "unused", "high_default", "default_overridden"} <= codes
    assert {code for code in codes if f"`{code}`" not in page("formats.md")} == set()
