"""What a code and a clause are, the calculation sheet, and verdicts. It names no code."""
