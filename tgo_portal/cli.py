"""The entry point of both `manage.py` and `tgo-portal`."""

import os
import sys
from argparse import ArgumentParser

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError, ProgrammingError

from . import site

# These work on files alone, so they must leave no trace of a site behind.
WITHOUT_A_SITE = {"calculate", "verify", "collectstatic", "translations", "help"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tgo_portal.settings")
    arguments = _take_data_folder(sys.argv[1:])
    if arguments in (["version"], ["--version"]):  # Django would print its own
        print(f"TGO Portal {site.version()}")
        return
    if _needs_a_site(arguments):
        try:
            site.prepare()
        except OSError as error:
            sys.exit(f"Cannot keep the site's data in {site.data_dir()}: {error.strerror}.")
    _run(arguments)


def _run(arguments: list[str]) -> None:
    """Run the command, and report an operator's mistake in a sentence unless `--traceback` is
    given.
    """
    try:
        execute_from_command_line([sys.argv[0], *arguments])
    except (ImproperlyConfigured, OperationalError, ProgrammingError) as error:
        if "--traceback" in arguments:
            raise
        if isinstance(error, ImproperlyConfigured):
            sys.exit(str(error))
        where = "at DATABASE_URL" if os.environ.get("DATABASE_URL") else f"in {site.data_dir()}"
        advice = "Check --data and DATABASE_URL. A new or upgraded site needs `serve` or `migrate`."
        sys.exit(f"Cannot use the database {where}: {error}\n{advice}")


def _take_data_folder(arguments: list[str]) -> list[str]:
    """Take `--data DIR` off the arguments before the settings, which depend on it, are read."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--data", metavar="DIR")
    known, others = parser.parse_known_args(arguments)
    if known.data:
        os.environ["DATA_DIR"] = known.data
    return others


def _needs_a_site(arguments: list[str]) -> bool:
    only_asks = {"-h", "--help", "--version"} & set(arguments)
    return bool(arguments) and arguments[0] not in WITHOUT_A_SITE and not only_asks
