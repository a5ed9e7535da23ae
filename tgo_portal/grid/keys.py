"""Checking the cell keys that the grid's script sends."""

import re

from methodologies.engine.cells import Cell

# An item is the user's own name for a meter or a plot, so it may itself hold a bar.
_KEY = re.compile(r"([\w.]{1,60})\|([^\0]{0,80})\|([0-9]{4}(?:-(?:0[1-9]|1[0-2]))?)")


def cell_of(key: object) -> Cell:
    if not (found := _KEY.fullmatch(str(key))):
        raise ValueError("A cell is written parameter|item|slot, as in EG_PJ||2024-03.")
    return Cell(*found.groups())
