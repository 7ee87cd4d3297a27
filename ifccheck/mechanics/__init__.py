"""Physics that the design codes share."""
