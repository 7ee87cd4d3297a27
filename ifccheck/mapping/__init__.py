"""What the records mean: role, section, grade and action, with the user's overrides."""
