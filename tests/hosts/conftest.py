"""Bundles for the tests, built once in debug form, so that any allocation on the audio thread aborts."""

import subprocess
from pathlib import Path

import pytest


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
