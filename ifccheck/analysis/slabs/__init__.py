"""Concrete slabs and walls: what they do to the members that they meet, and the strips that stand for them."""
