"""What the apps above may need to know about an organisation's members."""

from django.dispatch import Signal

# Sent with the `invitation` and the new `membership`, inside the transaction that makes it and
# before the invitation is deleted.
invitation_accepted = Signal()
