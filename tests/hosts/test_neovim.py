"""`sounder lsp` with a real client."""

import json
import os
import shutil
import subprocess
from pathlib import Path


def test_neovim_gets_errors_warnings_hover_and_completion_at_the_right_places(sounder, tmp_path):
    line = 's$ = "größer 🎹" OUT1 = floor(levl) +'
    (tmp_path / "song.bas").write_text(f"level = 1\n{line}\nWAIT 1\n", encoding="utf-8")
    shutil.copy(Path(__file__).with_name("neovim.lua"), tmp_path)
    folders = ["HOME", "XDG_RUNTIME_DIR", *(f"XDG_{kind}_HOME" for kind in ("CONFIG", "DATA", "STATE", "CACHE"))]
    environment = {"PATH": os.environ["PATH"], "SOUNDER": sounder, **dict.fromkeys(folders, str(tmp_path))}
    neovim = ["nvim", "--headless", "--clean", "-n", "song.bas", "-c", "luafile neovim.lua"]
    subprocess.run(neovim, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, check=True, timeout=180)
    report = json.loads((tmp_path / "report.json").read_text(encoding="utf-8"))

    assert "failure" not in report
    assert [problem["severity"] for problem in report["opened"]] == [1]
    assert "floor(x)" in report["hover"]["contents"]["value"]
    [warning] = report["mended"]
    assert (warning["severity"], warning["lnum"]) == (2, 1)
    assert line.encode()[warning["col"] : warning["end_col"]] == b"levl"
    assert "level" in warning["message"]
    assert report["line"] == 's$ = "größer 🎹" OUT1 = floor(level)'
    assert report["completed"] == []
    assert report["status"] == 0
