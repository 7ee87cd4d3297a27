"""What a file says, as plain records in SI and world axes."""
