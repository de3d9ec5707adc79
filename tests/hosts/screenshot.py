"""`screenshot.py BUNDLE PRESET IMAGE [BROWSER_IMAGE]` photographs an editor, for `cargo xtask screenshots`."""

import json
import sys
import tempfile
import time
from pathlib import Path

import plugin_state
import screen


def main(bundle: Path, preset: Path, image: Path, browser_image: Path | None = None) -> None:
    state = plugin_state.wrap(json.loads(preset.read_text("utf-8")))
    with tempfile.TemporaryDirectory() as folder, screen.editor(bundle, state, Path(folder), playing=True) as editor:
        editor.xdotool("mousemove", 0, 0)
        # Time for the host to play, so that the meters and the console have something to show.
        time.sleep(3)
        editor.photograph(image)
        if browser_image:
            editor.browse("")
            editor.xdotool("mousemove", 0, 0, "sleep", 1)
            editor.photograph(browser_image)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
