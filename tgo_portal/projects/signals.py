"""What the apps above may need to know about an activity's set-up."""

from django.dispatch import Signal

# Sent with the `project` when the options, sources or fixed values of any of its activities have
# changed, inside the transaction that changed them and with the project locked.
setup_changed = Signal()


# Sent with the `user` and the new `activities` of one methodology, once they have their values.
sites_added = Signal()


# Sent with the `activity` and the `user` when the set-up of an activity that has or had a log is
# saved, before `setup_changed`.
methods_changed = Signal()
