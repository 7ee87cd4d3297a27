"""What the steel codes share in their view of a batch of bars."""
