"""`python -m benchmarks [PART ...]`, with DATABASE_URL naming a PostgreSQL server."""

import gc
import os
import platform
import sys
from argparse import ArgumentParser
from contextlib import nullcontext
from importlib import import_module
from tempfile import TemporaryDirectory

import django

PARTS = (
    *("engine", "pages", "bundles", "report", "bundle_report"),
    *("effect", "load", "logs", "importing"),
)
_MODULES = {"bundles": ("bundle_pages", "bundle_review")}
_WITH_THEIR_OWN_DATA = ("bundles", "importing")
# A shell that is set up for a real site must not lead the benchmark to its files or its mail.
_OF_A_REAL_SITE = ("SITE_URL", "EMAIL_URL", "S3_BUCKET", "STATIC_ROOT", "TWO_FACTOR_ROLES", "DEBUG")


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks", description="See docs/performance.md.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--activities", type=int, default=1000, help="in the large database")
    asked = parser.parse_args()
    if unknown := set(asked.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if asked.activities < 200 or asked.activities % 200:
        parser.error("--activities must be a multiple of 200")
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        sys.exit("Run `make bench`, or set DATABASE_URL to a PostgreSQL server.")
    with TemporaryDirectory() as folder:
        _set_up_django(folder)
        _run(asked.parts or PARTS, asked.activities)


def _set_up_django(folder: str) -> None:
    for name in _OF_A_REAL_SITE:
        os.environ.pop(name, None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "benchmarks.settings"
    os.environ |= {"DATA_DIR": folder, "SECRET_KEY": os.urandom(32).hex()}
    django.setup()


def _run(parts: tuple[str, ...], activities: int) -> None:
    from .databases import both_sizes  # noqa: PLC0415 (needs Django set up)

    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    needs_sizes = any(part not in _WITH_THEIR_OWN_DATA for part in parts)
    with both_sizes(activities) if needs_sizes else nullcontext() as sizes:
        print("\n| Work | Measured | Target | Verdict |\n|---|---|---|---|")
        for part, module in ((p, m) for p in parts for m in _MODULES.get(p, [p])):
            run = import_module(f"benchmarks.{module}").run
            gc.freeze()  # as the web server does, once it has loaded
            for row in run() if part in _WITH_THEIR_OWN_DATA else run(sizes):
                print(row, flush=True)


if __name__ == "__main__":
    main()
