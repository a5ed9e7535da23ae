"""The entry point of both `manage.py` and `tgo-portal`."""

import os
import sys

from django.core.management import execute_from_command_line

from . import site

# These work on files alone, so they must leave no trace of a site behind.
WITHOUT_A_SITE = {"calculate", "verify", "help", "--help", "--version"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tgo_portal.settings")
    if sys.argv[1:] and sys.argv[1] not in WITHOUT_A_SITE:
        site.prepare()
    execute_from_command_line(sys.argv)
