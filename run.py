"""Runs ifccheck from a checkout, and sets up its environment in .venv when that is needed.

python run.py check MODEL ...   any ifccheck command
python run.py test [PYTEST ARGUMENTS]
python run.py lint
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / "python")
LINTERS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])


def install(extra: str = "") -> None:
    """Installs once for each version of pyproject.toml."""
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.is_file() and stamp.read_text() == wanted:
        return
    print(f"Setting up {ENVIRONMENT} ...", file=sys.stderr)
    if not any(ENVIRONMENT.glob("installed-*")):
        venv.create(ENVIRONMENT, with_pip=True)
    target = f".[{extra}]" if extra else "."
    command = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target]
    if subprocess.call(command, cwd=ROOT):
        sys.exit("The installation failed; see pip's message above.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("ifccheck needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install("test")
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "auto", "--dist", "loadfile", *arguments[1:]], cwd=ROOT)
    if arguments == ["lint"]:
        install("lint")
        return max(subprocess.call([str(TOOLS / tool), *rest], cwd=ROOT) for tool, *rest in LINTERS)
    install()
    return subprocess.call([PYTHON, "-m", "ifccheck", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
