"""`sounder play` on a JACK server of the test's own, with the dummy driver. What comes out is recorded."""

import json
import os
import shutil
import signal
import subprocess
import time
import uuid
import wave
from contextlib import contextmanager

import numpy as np
import pytest
import screen
from conftest import ROOT, SHOWCASE
from plugin_state import program

RATE = 48000


def sine(hertz):
    return f"angle = mod(angle + {hertz} / sample_rate(), 1)\nOUT1 = 5 * sin(6.2831853 * angle)\nOUT2 = OUT1\n"


def eventually(check):
    deadline = time.monotonic() + 30
    while not check():
        assert time.monotonic() < deadline
        time.sleep(0.2)


class Studio:
    def __init__(self, sounder, folder):
        self.sounder, self.folder = sounder, folder
        self.server = f"sounder-test-{uuid.uuid4().hex[:8]}"
        # ALSA is told of no device, so that no test can reach a real one.
        (folder / "alsa.conf").write_text("")
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "ALSA_CONFIG_PATH": str(folder / "alsa.conf"),
            "JACK_DEFAULT_SERVER": self.server,
            "JACK_NO_START_SERVER": "1",
            "JACK_NO_AUDIO_RESERVATION": "1",
        }

    def run(self, *command):
        return subprocess.run(
            command, env=self.environment, cwd=self.folder, capture_output=True, text=True, timeout=60
        )

    def write(self, name, text):
        (self.folder / "next").write_text(text)
        (self.folder / "next").rename(self.folder / name)

    def log(self):
        return (self.folder / "log").read_text()

    @contextmanager
    def play(self, *words):
        with (self.folder / "log").open("w") as log:
            player = subprocess.Popen([self.sounder, "play", *words], env=self.environment, cwd=self.folder, stderr=log)
        try:
            eventually(lambda: "Playing on" in self.log() or player.poll() is not None)
            assert "Playing on" in self.log()
            yield player
        finally:
            player.terminate()
            try:
                player.wait(10)
            finally:
                player.kill()

    def record(self):
        """A second of what reaches the left speaker."""
        self.run("jack_rec", "-f", "take.wav", "-d", "1", "-B", "262144", "system:monitor_1").check_returncode()
        with wave.open(str(self.folder / "take.wav")) as take:
            return np.frombuffer(take.readframes(RATE), np.int16) / 32768

    def hear(self, hertz):
        """Waits for this tone, at 5 V."""

        def is_heard():
            take = self.record()
            loudest = np.abs(np.fft.rfft(take, RATE)).argmax()
            print(f"{loudest} Hz, peak {take.max():.3f}")
            return abs(loudest - hertz) <= 3 and abs(take.max() - 0.5) < 0.01

        eventually(is_heard)


@pytest.fixture
def silent_studio(sounder, tmp_path):
    return Studio(sounder, tmp_path)


@pytest.fixture
def studio(silent_studio):
    server = ["jackd", "--name", silent_studio.server, "--no-realtime", "--sync"]
    driver = ["-d", "dummy", "--rate", str(RATE), "--period", "1024", "--monitor"]
    with screen.running(server + driver, silent_studio.environment) as silent_studio.jackd:
        silent_studio.run("jack_wait", "--wait", "--timeout", "30").check_returncode()
        yield silent_studio


def test_a_program_follows_its_file_keeps_its_variables_and_plays_on_through_an_error(studio):
    studio.write("song.bas", "base = 440\n" + sine("base"))
    with studio.play("song.bas", "--no-editor") as player:
        studio.hear(440)
        (studio.folder / "song.bas").write_text(sine("base * 1.5"))
        studio.hear(660)
        studio.write("song.bas", "OUT1 = (")
        eventually(lambda: "song.bas:1:" in studio.log())
        studio.hear(660)
        studio.write("song.bas", sine("base * 2"))
        studio.hear(880)
        player.send_signal(signal.SIGINT)
        assert player.wait(30) == 0


def test_a_preset_follows_its_file_and_plays_on_while_that_is_damaged_or_gone(studio):
    studio.write("song.vcvm", json.dumps(program(sine(300))))
    with studio.play("song.vcvm", "--no-editor"):
        studio.hear(300)
        studio.write("song.vcvm", "{")
        eventually(lambda: "song.vcvm:1:" in studio.log())
        (studio.folder / "song.vcvm").unlink()
        eventually(lambda: "no such file" in studio.log())
        studio.hear(300)
        studio.write("song.vcvm", json.dumps(program(sine(500))))
        studio.hear(500)


def test_with_no_window_each_warning_is_shown_once(studio):
    studio.write("song.bas", sine("(440 + detune)"))
    with studio.play("song.bas", "--no-editor"):
        studio.hear(440)
    assert studio.log().count("song.bas:1:28: warning:") == 1


@pytest.mark.parametrize("path", SHOWCASE, ids=lambda path: path.stem)
def test_a_preset_of_any_module_is_played_and_reloaded(studio, path):
    song = f"song{path.suffix}"
    studio.write(song, path.read_text("utf-8"))
    with studio.play(song, "--no-editor") as player:
        studio.write(song, path.read_text("utf-8") + "\n")
        eventually(lambda: f"{song}: reloaded" in studio.log())
        player.send_signal(signal.SIGINT)
        assert player.wait(30) == 0


def test_a_patch_is_heard_and_follows_its_file(studio):
    shutil.copy(ROOT / "docs/showcase/patch.vcv", studio.folder / "song.vcv")
    with studio.play("song.vcv", "--no-editor"):
        eventually(lambda: studio.record().std() > 0.005)
        studio.write("song.vcv", json.dumps({"version": "2.0.0", "modules": [], "cables": []}))
        eventually(lambda: "song.vcv: reloaded" in studio.log())
        eventually(lambda: not studio.record().any())


def test_the_song_moves_at_the_tempo(studio):
    studio.write("song.bas", "IF beat() > 4 THEN hertz = tempo() END IF\n" + sine("hertz"))
    with studio.play("song.bas", "--no-editor", "--tempo", "333"):
        studio.hear(333)


def test_midi_plays_a_program_and_passes_on_to_another(studio):
    studio.write("synth.bas", sine("261.6256 * pow(2, IN1)"))
    keys = ["jack_midiseq", "keys", "24000", "0", "69", "23000"]
    with screen.running(keys, studio.environment), screen.running(["jack_midisine"], studio.environment):
        eventually(lambda: {"keys:out", "midisine:midi_in"} <= set(studio.run("jack_lsp").stdout.split()))
        with studio.play("synth.bas", "--no-editor", "--midi-out", "midisine"):
            studio.hear(262)
            studio.run("jack_connect", "keys:out", "sounder:midi_in").check_returncode()
            studio.hear(440)
            studio.run("jack_disconnect", "sounder:out_left", "system:playback_1").check_returncode()
            studio.run("jack_connect", "midisine:audio_out", "system:playback_1").check_returncode()
            eventually(lambda: studio.record().max() > 0.1)


def test_with_no_file_the_demo_plays(studio):
    with studio.play("--no-editor"):
        eventually(lambda: studio.record().std() > 0.005)


def test_a_sound_card_plays_what_it_hears_through_an_effect(studio):
    """The card is ALSA's bridge to the same server. Its input is a second player, on JACK itself."""
    ports = 'playback_ports { 0 "system:playback_1" 1 "system:playback_2" }'
    ports += ' capture_ports { 0 "sounder:out_left" 1 "sounder:out_right" }'
    (studio.folder / "alsa.conf").write_text(f'pcm.default {{ type jack {ports} hint.description "Bridge" }}')
    studio.write("tone.bas", sine(200))
    studio.write("octave.bas", "OUT1 = IN1 * IN1 / 2.5 - 5")
    with studio.play("tone.bas", "--no-editor"):
        studio.run("jack_disconnect", "sounder:out_left", "system:playback_1").check_returncode()
        with studio.play("octave.bas", "--no-editor", "--input", "--device", "bridge"):
            studio.hear(400)


def test_typing_in_the_window_changes_the_sound_and_closing_it_stops(studio):
    studio.write("song.bas", sine(440))
    with screen.desktop(studio.folder) as desktop:
        studio.environment["DISPLAY"] = desktop["DISPLAY"]
        with studio.play("song.bas") as player:
            editor = screen.wait_for_window(desktop, player)
            editor.click(editor.size()[0] // 2, 300)
            editor.press("ctrl+a")
            editor.type(sine(550))
            studio.hear(550)
            studio.write("song.bas", sine(660))
            eventually(lambda: "not reloaded" in studio.log())
            studio.hear(550)
            editor.press("alt+F4")
            assert player.wait(30) == 0


def test_with_no_screen_it_names_the_flag(studio):
    result = studio.run(studio.sounder, "play")
    assert result.returncode == 1
    assert "--no-editor" in result.stderr
    assert "panicked" not in result.stderr


def test_it_ends_when_the_server_does(studio):
    with studio.play("--no-editor") as player:
        studio.jackd.terminate()
        assert player.wait(30) == 1
    assert "JACK has gone away" in studio.log()


@pytest.mark.parametrize("has_library", [True, False])
def test_with_no_audio_device_it_says_so(silent_studio, has_library):
    if not has_library:
        (silent_studio.folder / "libjack.so.0").write_text("no library")
        silent_studio.environment["LD_LIBRARY_PATH"] = str(silent_studio.folder)
    result = silent_studio.run(silent_studio.sounder, "play", "--no-editor")
    assert result.returncode == 1
    assert "there is no audio device" in result.stderr


def test_the_plugins_link_to_no_audio_library(bundles):
    needed = subprocess.check_output(["readelf", "--dynamic", bundles / "Sounder.clap"], text=True)
    assert "libc.so" in needed
    assert "asound" not in needed
    assert "jack" not in needed
