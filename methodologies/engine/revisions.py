"""The revisions of the engine's rules. A result records the one that it was calculated under.

A release that corrects a result, or refuses what was accepted, adds a revision. The earlier ones
are kept, so that what was submitted under them still recalculates to its own figures.
"""

RULES_1_0 = 1
RULES_1_1 = 2
CURRENT_RULES = RULES_1_1
RELEASES = {RULES_1_0: "1.0.0", RULES_1_1: "1.1.0"}  # the first release with each revision
