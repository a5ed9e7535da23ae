#!/usr/bin/env python
"""Django's command line, for a checkout."""

from tgo_portal.cli import main

if __name__ == "__main__":
    main()
