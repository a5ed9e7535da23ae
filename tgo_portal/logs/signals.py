"""What the apps above may need to know about logs."""

from django.dispatch import Signal

# Sent with the `period`, the `log`, the `user` and their `reason` when rows or settings that a
# submitted period counted have changed, inside the transaction that changed them.
submitted_log_changed = Signal()
