"""Whatever the file holds besides its figures, and no other step has understood.

The other steps ask about words that they know to matter. These ask about all the rest, so that a
word which no list has is shown and not dropped.
"""
