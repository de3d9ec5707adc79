"""Real keys, typed into the real editor in a real host."""

import numpy as np
import screen
from daw import Daw, signals
from numpy.testing import assert_allclose
from plugin_state import preset_in, program, unwrap, wrap


def type_over(editor, text):
    width, height = editor.size()
    editor.click(width // 2, height * 2 // 5)
    editor.press("ctrl+a")
    editor.type(text)


def test_typing_changes_the_audio_and_the_saved_state_and_marks_the_project(vst3, tmp_path):
    typed = "OUT1 = IN2 / 4 OUT2 = 5"
    with screen.editor(vst3, wrap(program("OUT1 = 0")), tmp_path) as editor:
        type_over(editor, typed)
    state = (tmp_path / "after.state").read_bytes()
    assert preset_in(state)["data"]["text"] == typed
    assert unwrap(state)["params"]["sounder.edits"] != {"i32": 0}
    left, right = np.load(tmp_path / "after.npy")
    assert_allclose(left, signals(2)[1] / 4, atol=1e-6)
    assert_allclose(right, 0.5)


def test_a_project_saved_in_the_middle_of_a_typo_still_sounds_when_reopened(vst3, tmp_path):
    with screen.editor(vst3, wrap(program("OUT1 = 5")), tmp_path) as editor:
        type_over(editor, "OUT1 = ")
    assert_allclose(np.load(tmp_path / "after.npy")[0], 0.5)
    reopened = Daw(vst3)
    reopened.load((tmp_path / "after.state").read_bytes())
    assert preset_in(reopened.save())["data"]["text"] == "OUT1 = "
    assert_allclose(reopened.render(signals(4))[0], 0.5)


def test_the_editor_keeps_the_keyboard_when_the_host_answers_the_same_click_late(vst3, tmp_path):
    with screen.editor(vst3, wrap(program("OUT1 = ")), tmp_path) as editor:
        editor.click(600, 400)
        ours = editor.keyboard_owner()
        editor.xdotool("click", 1, "sleep", 0.1, "windowfocus", editor.window, "sleep", 2)
        assert editor.keyboard_owner() == ours != editor.window
        editor.press("End")
        editor.type("5")
        editor.xdotool("windowfocus", editor.window, "sleep", 1)
        assert editor.keyboard_owner() != ours
    assert preset_in((tmp_path / "after.state").read_bytes())["data"]["text"] == "OUT1 = 5"


def test_a_completion_is_taken_with_tab_and_a_dragged_knob_is_heard(vst3, tmp_path):
    text = "PARAM level FROM 0 TO 5 DEFAULT 1\nOUT1 = "
    with screen.editor(vst3, wrap(program(text)), tmp_path) as editor:
        editor.click(600, 400)
        editor.type("lev")
        editor.press("Tab")
        editor.drag(201, 114, 400, 0)
    assert preset_in((tmp_path / "after.state").read_bytes())["data"]["text"] == text + "level"
    assert_allclose(np.load(tmp_path / "after.npy")[0, -100:], 0.5)


def test_the_shortcuts_for_comments_and_the_reference_get_through_a_real_window(vst3, tmp_path):
    with screen.editor(vst3, wrap(program("OUT1 = 5")), tmp_path) as editor:
        editor.click(600, 400)
        editor.press("ctrl+k")
        editor.press("ctrl+r")
        editor.type("clear")
        editor.press("Return")
    text = preset_in((tmp_path / "after.state").read_bytes())["data"]["text"]
    assert text.startswith("' OUT1 = 5\n")
    assert "CLEAR ALL" in text
