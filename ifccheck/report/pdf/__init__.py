"""The calculation report, on A4."""
