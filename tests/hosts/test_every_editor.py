"""Each module's editor opens in a real host, with its preset from docs/showcase."""

import json

import pytest
import screen
from conftest import SHOWCASE, bundle
from plugin_state import preset_in, unwrap, wrap


def models(preset):
    return [module["model"] for module in preset.get("modules", [preset])]


@pytest.mark.parametrize("path", SHOWCASE, ids=lambda path: path.stem)
def test_the_editor_draws_and_looking_at_it_changes_nothing(path, vst3, tmp_path):
    preset = json.loads(path.read_text("utf-8"))
    # The host loads only a bundle's first plugin. Any other costs a link, but no more.
    plugin = vst3 if path.stem == "basically" else bundle("--only", path.stem) / "Sounder.vst3"
    with screen.editor(plugin, wrap(preset), tmp_path) as editor:
        editor.xdotool("sleep", 1)
        assert editor.is_drawn()
    state = (tmp_path / "after.state").read_bytes()
    assert models(preset_in(state)) == models(preset)
    assert unwrap(state)["params"]["sounder.edits"] == {"i32": 0}
