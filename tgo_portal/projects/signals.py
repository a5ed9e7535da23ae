"""What the apps above may need to know about an activity's set-up."""

from django.dispatch import Signal

# Sent with the `activity` when its options, sources or fixed values have changed, inside the
# transaction that changed them and with the project locked.
setup_changed = Signal()
