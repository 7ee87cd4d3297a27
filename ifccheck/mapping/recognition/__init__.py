"""Standard shapes, recognised from their outlines."""

from ifccheck.mapping.recognition.recogniser import recognise

__all__ = ["recognise"]
