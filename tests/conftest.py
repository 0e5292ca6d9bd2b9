import os
from pathlib import Path

import pytest

from csg.cli import main

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """Reference cases and other people's data, which live beside the checkout."""
    if not (SHARED / "cases").is_dir():
        if os.environ.get("CSG_REQUIRE_SHARED"):
            pytest.fail(f"{SHARED} is missing")
        pytest.skip("the reference data is not beside this checkout")
    return SHARED


@pytest.fixture
def cli(capsys):
    """Run the command in this process; return (exit status, stdout, stderr)."""

    def call(*args):
        try:
            status = main([str(arg) for arg in args])
        except SystemExit as stop:
            status = stop.code
        return (status, *capsys.readouterr())

    return call
