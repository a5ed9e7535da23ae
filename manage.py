#!/usr/bin/env python
from tgo_portal.cli import main

if __name__ == "__main__":
    main()
