"""A plugin's real editor, in a real host, on a virtual screen with a keyboard and a mouse."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

PATIENCE_SECONDS = 60


@dataclass
class Editor:
    environment: dict[str, str]
    window: str

    def xdotool(self, *words: object) -> str:
        command = ["xdotool", *map(str, words)]
        return subprocess.check_output(command, env=self.environment, text=True, timeout=PATIENCE_SECONDS)

    def size(self) -> tuple[int, int]:
        shape = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", self.window).split())
        return int(shape["WIDTH"]), int(shape["HEIGHT"])

    def keyboard_owner(self) -> str:
        return self.xdotool("getwindowfocus", "-f").strip()

    def click(self, x: int, y: int) -> None:
        self.xdotool("mousemove", "--window", self.window, x, y, "sleep", 0.3, "click", 1, "sleep", 0.7)

    def drag(self, x: int, y: int, right: int, down: int) -> None:
        self.xdotool("mousemove", "--window", self.window, x, y, "sleep", 0.3, "mousedown", 1, "sleep", 0.3)
        for step in range(1, 5):
            self.xdotool(
                "mousemove", "--window", self.window, x + right * step // 4, y + down * step // 4, "sleep", 0.2
            )
        self.xdotool("mouseup", 1, "sleep", 0.5)

    def press(self, keys: str) -> None:
        self.xdotool("key", keys, "sleep", 0.5)

    def type(self, text: str) -> None:
        self.xdotool("type", "--delay", 60, text)
        time.sleep(1)

    def browse(self, search: str) -> None:
        """Opens the preset browser of a window with a full header, and searches."""
        self.click(self.size()[0] - 300, 23)
        self.type(search)

    def photograph(self, image: Path) -> None:
        command = ["import", "-screen", "-window", self.window, "-strip", str(image)]
        subprocess.run(command, env=self.environment, check=True, timeout=PATIENCE_SECONDS)

    def is_drawn(self) -> bool:
        colours = ["import", "-screen", "-window", self.window, "-format", "%k", "info:"]
        try:
            return int(subprocess.check_output(colours, env=self.environment, timeout=3)) > 4
        except subprocess.SubprocessError:
            # The host replaces its first window. Given one that is gone, `import` waits for a click.
            return False


@contextmanager
def running(command: list[str], environment: dict[str, str]) -> Iterator["subprocess.Popen[str]"]:
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def wait_for_window(environment: dict[str, str], host: "subprocess.Popen[str]") -> Editor:
    """The host's window, once the plugin has drawn in it."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline and host.poll() is None:
        time.sleep(1)
        active = subprocess.run(["xdotool", "getactivewindow"], env=environment, capture_output=True, text=True)
        if active.returncode == 0:
            editor = Editor(environment, active.stdout.strip())
            if editor.is_drawn():
                return editor
    raise TimeoutError("the editor did not appear")


@contextmanager
def desktop(folder: Path) -> Iterator[dict[str, str]]:
    """The environment of a new screen, with `folder` as the home folder."""
    server = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1600x1100x24"]
    with running(server, dict(os.environ)) as xvfb:
        assert xvfb.stdout is not None
        environment = {**os.environ, "DISPLAY": f":{xvfb.stdout.readline().strip()}"}
        # The editor must not see the presets or the documents of whoever runs this.
        environment |= {name: str(folder) for name in ("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME")}
        with running(["openbox", "--sm-disable"], environment):
            yield environment


@contextmanager
def editor(bundle: Path, state: bytes, folder: Path, playing: bool = False) -> Iterator[Editor]:
    """Opens the editor of a bundle's first plugin. Afterwards `folder` has what `daw.py` writes."""
    (folder / "before.state").write_bytes(state)
    script = [sys.executable, str(Path(__file__).with_name("daw.py")), str(bundle), str(folder)]
    with desktop(folder) as environment, running(script + ["--playing"] * playing, environment) as host:
        opened = wait_for_window(environment, host)
        yield opened
        opened.xdotool("key", "alt+F4")
        if host.wait(PATIENCE_SECONDS) != 0:
            raise ChildProcessError(f"the host ended with status {host.returncode}")
