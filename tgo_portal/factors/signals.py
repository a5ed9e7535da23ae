"""What the apps above may need to know about the library."""

from django.dispatch import Signal

# Sent with the `snapshot` of each submitted version that used a value which has just been
# corrected, and those values as `used`, inside the transaction that corrected it.
used_factors_corrected = Signal()
