"""The archive and the .deb, each unpacked outside the checkout."""

import subprocess
from pathlib import Path

import pedalboard
import pytest
from conftest import ROOT
from daw import RATE, signals
from numpy.testing import assert_allclose
from plugin_state import program, wrap
from test_daws import scan_clap


@pytest.fixture(scope="module")
def packages():
    listing = subprocess.check_output(["cargo", "xtask", "package", "--debug"], cwd=ROOT, text=True)
    return {Path(line).suffix: line for line in listing.splitlines()}


@pytest.fixture(scope="module", params=[".gz", ".deb"])
def tree(request, packages, tmp_path_factory):
    folder, package = tmp_path_factory.mktemp("unpacked"), packages[request.param]
    unpack = ["tar", "-xf", package, "-C"] if request.param == ".gz" else ["dpkg-deb", "--extract", package]
    subprocess.run([*unpack, folder], check=True)
    (tree,) = folder.iterdir()
    return tree


def test_the_plugins_run_in_hosts(tree):
    plugin = pedalboard.load_plugin(str(tree / "lib/vst3/Sounder.vst3"), plugin_name="BASICally")
    plugin.raw_state = wrap(program("OUT1 = IN1 / 2  OUT2 = IN2 / 2"))
    assert_allclose(plugin(signals(2), RATE), signals(2) / 2, atol=1e-6)
    assert "CLAP|Patch|" in scan_clap(tree / "lib/clap")


def test_the_command_renders_the_demo(tree, tmp_path):
    render = [tree / "bin/sounder", "render", "--demo", "--seconds", "2", "--output", "demo.wav"]
    subprocess.run(render, cwd=tmp_path, check=True)
    with pedalboard.io.AudioFile(str(tmp_path / "demo.wav")) as demo:
        assert demo.read(demo.frames).std() > 0.01


def test_bash_completes_a_flag(tree):
    script = (
        'source "$0"; COMP_WORDS=(sounder render --dem); COMP_CWORD=2; _sounder sounder --dem render; echo $COMPREPLY'
    )
    completions = tree / "share/bash-completion/completions/sounder"
    assert subprocess.check_output(["bash", "-c", script, completions], text=True) == "--demo\n"


def test_the_manual_and_the_licences_are_there(tree):
    assert r"\-\-seconds" in (tree / "share/man/man1/sounder-render.1").read_text()
    licences = (tree / "share/doc/sounder/THIRD-PARTY-LICENCES").read_text()
    for part in ("nice-plug v", "cranelift-codegen v", "SIL OPEN FONT LICENSE", "Bitstream", "Mozilla Public License"):
        assert part in licences


def test_the_deb_asks_for_what_the_editor_and_the_command_need(packages):
    depends = subprocess.check_output(["dpkg-deb", "--field", packages[".deb"], "Depends"], text=True)
    assert all(library in depends for library in ("libc6 (", "libgl1", "libasound2"))
