"""The rows of the performance page, each measured beside its baseline."""
