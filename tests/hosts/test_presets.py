"""Converted presets in a real host, and the browser in a real editor."""

import json
import subprocess

import numpy as np
import pedalboard
import plugin_state
import pytest
import screen
from daw import RATE, signals
from numpy.testing import assert_array_equal
from pedalboard.io import AudioFile

# Long enough for an echo to come back.
TRACK = signals(2, RATE)
NOISY = "OUT1 = IN2 * random(0, 1) + 1  OUT2 = IN1 / 3"


@pytest.mark.parametrize(
    ("source", "plugin_name"),
    [
        ("noisy.bas", "BASICally"),
        ("from-rack.vcvm", "BASICally"),
        ("factory:Stereo echo", "BASICally"),
        ("factory:Warm waveshaper", "Drifter"),
    ],
)
def test_a_converted_preset_gives_the_samples_that_render_does(sounder, vst3, tmp_path, source, plugin_name):
    (tmp_path / "noisy.bas").write_text(NOISY)
    (tmp_path / "from-rack.vcvm").write_text(json.dumps(plugin_state.program(NOISY)))
    source = source if source.startswith("factory:") else tmp_path / source
    with AudioFile(str(tmp_path / "in.wav"), "w", RATE, 2, bit_depth=32) as file:
        file.write(TRACK)
    subprocess.check_call([sounder, "convert", source, "a.vstpreset"], cwd=tmp_path)
    subprocess.check_call([sounder, "render", source, "--inputs", "in.wav", "--output", "out.wav"], cwd=tmp_path)
    with AudioFile(str(tmp_path / "out.wav")) as file:
        rendered = file.read(file.frames)
    plugin = pedalboard.load_plugin(str(vst3), plugin_name=plugin_name)
    plugin.load_preset(str(tmp_path / "a.vstpreset"))
    assert not np.array_equal(rendered, TRACK)
    assert_array_equal(plugin(TRACK, RATE), rendered)


def test_a_browsed_preset_reaches_the_project_with_its_name_params_and_unknown_keys(vst3, tmp_path):
    preset = plugin_state.program("OUT1 = IN5") | {"params": [{"id": 1, "value": 3.0}]}
    preset["data"]["sounder"] = {"module": {"later": 7}}
    folder = tmp_path / "Rack2/presets/StochasticTelegraph/BASICally"
    folder.mkdir(parents=True)
    (folder / "Zither.vcvm").write_text(json.dumps(preset))
    with screen.editor(vst3, plugin_state.wrap(plugin_state.program("")), tmp_path, playing=True) as editor:
        editor.browse("zither")
        editor.press("Return")
    after = (tmp_path / "after.state").read_bytes()
    state, data = plugin_state.unwrap(after), plugin_state.preset_in(after)["data"]
    assert (state["fields"]["name"], state["params"]["style"]) == ("Zither", {"i32": 3})
    assert (data["text"], data["sounder"]["module"]) == ("OUT1 = IN5", {"later": 7})
    assert data["sounder"]["jacks"]["inputs"]["IN5"]["kind"] == "audio"
