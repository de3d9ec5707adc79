"""Bundles for the tests, built once in debug form, so that any allocation on the audio thread aborts."""

import os
import subprocess
from pathlib import Path

import pytest

# With no DISPLAY, JUCE tries :0, which may be a virtual screen; it ends the process when that goes away.
os.environ["DISPLAY"] = "none"


def bundle(*flags):
    command = ["cargo", "xtask", "bundle", "--debug", *flags]
    return Path(subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True).strip())


@pytest.fixture(scope="session")
def bundles():
    return bundle()


@pytest.fixture(scope="session")
def vst3(bundles):
    return bundles / "Sounder.vst3"


@pytest.fixture(scope="session")
def multi_alone():
    return bundle("--only", "BASICally Multi") / "Sounder.vst3"
