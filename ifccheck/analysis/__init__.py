"""Solve a frame, and find what holds each of its bars."""
