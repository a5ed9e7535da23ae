"""What the apps above may need to know about periods and readings.

A change is sent inside the transaction that made it, with the project locked.
"""

from django.dispatch import Signal

period_opened = Signal()  # with the `period`, and the `previous` one or None
period_dated = Signal()  # with the `period` and the `user`, when it is opened or moved
period_reopened = Signal()  # with the `period`, when it is returned or withdrawn
readings_typed = Signal()  # with the `period`, the `activity`, the changed `cells` and the `user`

# A question, with a returned `period` and an `activity_id`. The answer is a list of FindingMarks.
finding_marks_asked = Signal()
