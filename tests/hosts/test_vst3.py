"""The samples that the VST3 gives in pedalboard (main bus only) and dawdreamer (every bus)."""

import numpy as np
import pedalboard
from daw import RATE, Daw, signals
from numpy.testing import assert_allclose, assert_array_equal
from plugin_state import preset_in, program, wrap

SWAP = "OUT1 = IN2 / 2  OUT2 = IN1 + IN3 / 2 - IN4 / 4"


def test_a_new_instance_passes_the_track_unchanged_in_pedalboard(vst3):
    plugin = pedalboard.load_plugin(str(vst3), plugin_name="BASICally")
    assert_array_equal(plugin(signals(2), RATE), signals(2))


def test_pedalboard_runs_a_restored_program_with_a_silent_sidechain(vst3):
    plugin = pedalboard.load_plugin(str(vst3), plugin_name="BASICally")
    plugin.raw_state = wrap(program(SWAP))
    left, right = signals(2)
    assert_allclose(plugin(signals(2), RATE, buffer_size=1000), [right / 2, left], atol=1e-6)
    assert preset_in(plugin.raw_state)["data"]["text"] == SWAP


def test_pedalboard_runs_it_on_a_mono_track(vst3):
    plugin = pedalboard.load_plugin(str(vst3), plugin_name="BASICally")
    plugin.raw_state = wrap(program(SWAP))
    assert_allclose(plugin(signals(1), RATE), signals(1) / 2, atol=1e-6)


def test_dawdreamer_runs_a_restored_program_with_its_sidechain(vst3):
    daw = Daw(vst3)
    daw.load(wrap(program(SWAP)))
    left, right, side_left, side_right = signals(4)
    assert_allclose(daw.render(signals(4)), [right / 2, left + side_left / 2 - side_right / 4], atol=1e-6)


def test_multi_bundled_alone_carries_nine_inputs_and_six_outputs(multi_alone):
    daw = Daw(multi_alone)
    daw.load(wrap(program("OUT1 = IN9 OUT2 = IN8 OUT3 = IN7 OUT4 = IN6 - IN1 OUT5 = IN5 - IN2 OUT6 = IN4 - IN3")))
    x = signals(10)
    expected = [x[8], x[7], x[6], x[5] - x[0], x[4] - x[1], x[3] - x[2], *np.zeros_like(x[:4])]
    assert_allclose(daw.render(x), expected, atol=1e-6)


def test_a_note_reaches_a_gate_in_its_very_sample_beside_a_stored_knob(vst3):
    preset = program("OUT1 = IN1  OUT2 = IN2")
    inputs = {"IN1": {"kind": "gate"}, "IN2": {"kind": "knob", "slot": 1, "value": 2.5}}
    outputs = {f"OUT{n}": [{"kind": "audio", "bus": 0, "side": side}] for n, side in [(1, "left"), (2, "right")]}
    preset["data"]["sounder"] = {"format": 1, "jacks": {"inputs": inputs, "outputs": outputs}}
    daw = Daw(vst3)
    daw.load(wrap(preset))
    daw.plugin.add_midi_note(60, 100, 100.25 / RATE, 200 / RATE)
    gate, knob = daw.render(signals(4))
    assert_array_equal(np.flatnonzero(gate), np.arange(100, 300))
    assert_array_equal(knob, 0.25)
