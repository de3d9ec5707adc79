"""One plugin in dawdreamer, a VST3 host that enables every bus.

As a script, `daw.py BUNDLE FOLDER [--playing]` is the process behind `screen.editor`: it loads
FOLDER/before.state, shows the editor until its window is closed, and then writes FOLDER/after.state and
FOLDER/after.npy, which is what the same instance makes of `signals`.
"""

import ctypes
import itertools
import os
import signal
import sys
import tempfile
from pathlib import Path

import dawdreamer
import numpy as np
from numpy.typing import NDArray

Audio = NDArray[np.float32]

RATE = 48000
X_QUERY_TREE = 15


def signals(channels: int, frames: int = 4800) -> Audio:
    """A different sine on every channel."""
    cycles = np.outer(110 * np.arange(1, channels + 1), np.arange(frames) / RATE)
    return np.asarray(0.4 * np.sin(2 * np.pi * cycles + 1), dtype=np.float32)


class Daw:
    def __init__(self, bundle: Path) -> None:
        self.engine = dawdreamer.RenderEngine(RATE, 480)
        self.plugin = self.engine.make_plugin_processor("plugin", str(bundle))
        self.takes = itertools.count()

    def load(self, state: bytes) -> None:
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "state").write_bytes(state)
            self.plugin.load_state(f"{folder}/state")

    def save(self) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            self.plugin.save_state(f"{folder}/state")
            return (Path(folder) / "state").read_bytes()

    def render(self, audio: Audio) -> Audio:
        # The host plays a block past the end. Without more audio there, the meters would come to rest at 0 V.
        padded = np.pad(audio, ((0, 0), (0, RATE)), mode="wrap")
        source = self.engine.make_playback_processor(f"source {next(self.takes)}", padded)
        self.engine.load_graph([(source, []), (self.plugin, [source.get_name()])])
        self.engine.render(audio.shape[1] / RATE)
        return np.asarray(self.engine.get_audio(), dtype=np.float32)


class XError(ctypes.Structure):
    """The start of Xlib's `XErrorEvent`."""

    _fields_ = (
        ("type", ctypes.c_int),
        ("display", ctypes.c_void_p),
        ("resource", ctypes.c_ulong),
        ("serial", ctypes.c_ulong),
        ("error", ctypes.c_ubyte),
        ("request", ctypes.c_ubyte),
    )


def on_x_error(_display: int, event: "ctypes._Pointer[XError]") -> int:
    """On a change of focus, dawdreamer may ask for the parent of a frame that is gone. Other errors stay fatal."""
    if event.contents.request != X_QUERY_TREE:
        print(f"X error {event.contents.error} in request {event.contents.request}", file=sys.stderr, flush=True)
        os._exit(1)
    return 0


X_ERROR_HANDLER = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.POINTER(XError))(on_x_error)


def show_editor(bundle: Path, folder: Path, playing: bool) -> None:
    daw = Daw(bundle)
    daw.load((folder / "before.state").read_bytes())
    channels = daw.plugin.get_num_input_channels()
    if playing:
        # No other Python thread runs while the editor is open, but a signal's handler does.
        def play(*_: object) -> None:
            daw.render(signals(channels, 5 * RATE // 2))
            # A scope is filled only by audio that comes after the editor has asked for it.
            signal.setitimer(signal.ITIMER_REAL, 0.25)

        signal.signal(signal.SIGALRM, play)
        signal.setitimer(signal.ITIMER_REAL, 1)
    ctypes.CDLL("libX11.so.6").XSetErrorHandler(X_ERROR_HANDLER)
    daw.plugin.open_editor()
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    np.save(folder / "after.npy", daw.render(signals(channels)))
    (folder / "after.state").write_bytes(daw.save())


if __name__ == "__main__":
    show_editor(Path(sys.argv[1]), Path(sys.argv[2]), "--playing" in sys.argv[3:])
