"""The audit log: every change, in hash chains."""
