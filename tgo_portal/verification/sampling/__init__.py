"""Sampling a submission's readings and log rows, with chances that follow their tonnes."""
