"""The rack, worked with a real mouse and real keys in a real host."""

import numpy as np
import pytest
import screen
from conftest import bundle
from numpy.testing import assert_allclose
from plugin_state import preset_in, program, unwrap, wrap

ZSTANDARD = bytes.fromhex("28b52ffd")

# An uncabled program and an Audio module, which the window shows at 100 %.
PATCH = {
    "version": "2.6.6",
    "modules": [
        {"id": 1, "pos": [0, 0], **program("OUT1 = 5")},
        {"id": 2, "pos": [30, 0], "plugin": "Core", "model": "AudioInterface2", "data": {"dcFilter": False}},
    ],
    "cables": [],
}
OUT1, IN1, CODE = (808, 223), (856, 223), (460, 400)
NEXT_PRESET, UNDO, OPEN, EXPORT = (1061, 23), (1104, 23), (448, 219), (526, 219)


@pytest.fixture(scope="module")
def patch():
    return bundle("--only", "patch") / "Sounder.vst3"


def lay_cable(editor):
    editor.drag(*OUT1, IN1[0] - OUT1[0], IN1[1] - OUT1[1])


def retype(editor, text):
    editor.click(*CODE)
    editor.press("ctrl+a")
    editor.type(text)


def test_a_dragged_cable_and_a_typed_program_change_the_sound(patch, tmp_path):
    with screen.editor(patch, wrap(PATCH), tmp_path) as editor:
        lay_cable(editor)
        retype(editor, "OUT1 = -2.5")
    assert_allclose(np.load(tmp_path / "after.npy")[:, -100:], -0.25)
    state = (tmp_path / "after.state").read_bytes()
    saved = preset_in(state)
    assert saved["modules"][0]["data"]["text"] == "OUT1 = -2.5"
    assert [(cable["outputModuleId"], cable["inputModuleId"]) for cable in saved["cables"]] == [(1, 2)]
    assert unwrap(state)["params"]["sounder.edits"] != {"i32": 0}


def test_a_patch_is_exported_as_an_archive_and_opened_again(patch, tmp_path):
    def use_file(editor, button, name):
        editor.browse("")
        editor.click(*button)
        editor.press("ctrl+a")
        editor.type(name)
        editor.press("Return")
        editor.press("Escape")

    with screen.editor(patch, wrap(PATCH), tmp_path) as editor:
        lay_cable(editor)
        use_file(editor, EXPORT, "song")
        editor.click(*NEXT_PRESET)
        use_file(editor, OPEN, "song.vcv")
    assert (tmp_path / "song.vcv").read_bytes().startswith(ZSTANDARD)
    assert_allclose(np.load(tmp_path / "after.npy")[:, -100:], 0.5)


def test_undo_goes_back_over_a_load_and_on_through_the_edits_before_it(patch, tmp_path):
    with screen.editor(patch, wrap(PATCH), tmp_path) as editor:
        lay_cable(editor)
        editor.drag(*IN1, 200, 200)
        editor.click(*NEXT_PRESET)
        editor.click(*UNDO)
        editor.click(*UNDO)
    assert_allclose(np.load(tmp_path / "after.npy")[:, -100:], 0.5)
