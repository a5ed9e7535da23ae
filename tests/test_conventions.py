"""The habits in docs/architecture.md that a linter cannot hold."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
SOURCES = [
    path
    for package in ("methodologies", "tgo_portal")
    for path in sorted((ROOT / package).rglob("*.py"))
    if "migrations" not in path.parts and path.stat().st_size
]
WRITE = re.compile(
    r"\.(bulk_create|bulk_update|update_or_create|get_or_create|objects\.create)\("
    r"|\.(save|delete)\((\)|update_fields)"
    r"|\)\.update\(\w+="
)
NOT_A_WRITE = ("vars(",)


def name(path):
    return str(path.relative_to(ROOT))


def test_each_module_says_what_it_is_for():
    assert len(SOURCES) > 200
    assert [name(p) for p in SOURCES if not ast.get_docstring(ast.parse(p.read_text()))] == []


def test_each_write_is_in_its_apps_actions():
    writers = {
        path
        for path in SOURCES
        for line in path.read_text().splitlines()
        if WRITE.search(line) and not line.strip().startswith(NOT_A_WRITE)
    }
    assert ROOT / "tgo_portal/monitoring/actions/readings.py" in writers
    assert [name(p) for p in sorted(writers) if "actions" not in (p.stem, p.parent.name)] == []
