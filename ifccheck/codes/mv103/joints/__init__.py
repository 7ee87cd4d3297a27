"""Chapters 7 to 9: joints, bases and bearings."""
