"""The product's settings, with two more routes."""

from tgo_portal.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
