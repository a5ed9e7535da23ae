"""Fail if any function's cyclomatic complexity, as radon counts it, is above the limit."""

import sys
from pathlib import Path

from radon.complexity import cc_visit
from radon.visitors import Function

LIMIT = 15

too_complex = [
    f"{path}:{block.lineno}: {block.name} scores {block.complexity}; the limit is {LIMIT}"
    for folder in sys.argv[1:]
    for path in sorted(Path(folder).rglob("*.py"))
    for block in cc_visit(path.read_text(encoding="utf-8"))
    if isinstance(block, Function) and block.complexity > LIMIT
]
sys.exit("\n".join(too_complex) or None)
