"""Bundles and the command, built once in debug form, so that any allocation on the audio thread aborts."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pedalboard._pedalboard
import pytest

# With no DISPLAY, JUCE tries :0, which may be a virtual screen; it ends the process when that goes away.
os.environ["DISPLAY"] = "none"
# VST3 carries controllers as 2,080 hidden parameters, which pedalboard would take minutes to probe.
pedalboard._pedalboard.PARAMETER_NAME_REGEXES_TO_IGNORE.add(re.compile("MIDI Ch"))

ROOT = Path(__file__).parents[2]
SHOWCASE = sorted((ROOT / "docs/showcase").glob("*.vcv*"))


def bundle(*flags):
    command = ["cargo", "xtask", "bundle", "--debug", *flags]
    return Path(subprocess.check_output(command, cwd=ROOT, text=True).strip())


@pytest.fixture(scope="session")
def bundles():
    return bundle()


@pytest.fixture(scope="session")
def vst3(bundles):
    return bundles / "Sounder.vst3"


@pytest.fixture(scope="session")
def multi_alone():
    return bundle("--only", "BASICally Multi") / "Sounder.vst3"


@pytest.fixture(scope="session")
def sounder(tmp_path_factory):
    """A copy of the command with its audio devices, which a later build cannot replace."""
    # As in xtask, --workspace and --examples reuse the libraries that were built for the tests.
    build = ["cargo", "build", "--workspace", "--examples", "--bin", "sounder", "--features", "jack"]
    messages = subprocess.check_output([*build, "--message-format", "json-render-diagnostics"], cwd=ROOT, text=True)
    built = [message for message in map(json.loads, messages.splitlines()) if message.get("executable")]
    path = next(message["executable"] for message in built if message["target"]["name"] == "sounder")
    return shutil.copy(path, tmp_path_factory.mktemp("command"))
