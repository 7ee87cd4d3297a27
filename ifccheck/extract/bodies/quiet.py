"""The mesher prints the faces of each tapered solid, which would spoil JSON on the standard output."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_STANDARD_OUTPUT = 1


@contextmanager
def output_discarded() -> Iterator[None]:
    with ExitStack() as stack:
        with suppress(OSError):  # A program with no console has no output to spoil.
            kept = os.dup(_STANDARD_OUTPUT)
            stack.callback(os.close, kept)
            stack.callback(os.dup2, kept, _STANDARD_OUTPUT)
            os.dup2(stack.enter_context(Path(os.devnull).open("wb")).fileno(), _STANDARD_OUTPUT)
        yield
