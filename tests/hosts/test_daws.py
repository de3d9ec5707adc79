"""Two real DAWs, without a sound card."""

import os
import re
import shutil
import subprocess
from pathlib import Path


def installed(pattern):
    """A program that a DAW keeps beside its libraries, off the PATH."""
    found = [*Path("/usr/lib").glob(pattern), *Path("/usr/lib").glob(f"*/{pattern}")]
    assert found, f"{pattern} is not installed"
    return found[0]


def scan_clap(folder):
    scanner = shutil.which("qtractor_plugin_scan") or installed("qtractor/qtractor_plugin_scan")
    return subprocess.check_output([scanner], input=f"CLAP:{folder}/Sounder.clap\n", text=True, timeout=60)


def test_qtractor_scans_both_forms_of_the_clap(bundles):
    listing = scan_clap(bundles)
    assert "CLAP|BASICally|" in listing
    assert "CLAP|BASICally Multi|" in listing


def test_ardour_runs_it_on_a_track(vst3, tmp_path):
    scanner = installed("ardour*/ardour-vst3-scanner")
    bundle = shutil.copytree(vst3, tmp_path / ".vst3" / vst3.name)
    # Ardour trusts a scan only if it is a whole second younger than the library.
    for file in bundle.rglob("*"):
        os.utime(file, (0, file.stat().st_mtime - 60))
    environment = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    environment |= {"HOME": str(tmp_path), "LD_LIBRARY_PATH": str(scanner.parent)}
    subprocess.run([scanner, bundle], env=environment, check=True, timeout=60)
    command = [f"{scanner.parent.name}-lua", Path(__file__).with_name("ardour.lua"), tmp_path / "song"]
    printed = subprocess.check_output(command, env=environment, text=True, timeout=120)
    level = {name: float(decibels) for name, decibels in re.findall(r"^level (\w+) (\S+)$", printed, re.MULTILINE)}
    for side in ("left", "right"):
        assert level[f"dry_{side}"] > -30, printed
        assert abs(level[f"running_{side}"] - level[f"dry_{side}"]) < 0.5, printed
        assert level[f"muted_{side}"] < -60, printed
