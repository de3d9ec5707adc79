"""`round_trip.py SOUNDER FOLDER` checks that every Rack preset in a folder loads and survives conversion."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


def losses(before: object, after: object, place: str) -> Iterator[str]:
    """The places at which `after` lacks a value of `before`, or has it with another type."""
    if isinstance(before, dict) and isinstance(after, dict):
        for key, value in before.items():
            yield from losses(value, after.get(key), f"{place}.{key}")
    elif isinstance(before, list) and isinstance(after, list) and len(after) >= len(before):
        for index, value in enumerate(before):
            yield from losses(value, after[index], f"{place}[{index}]")
    elif type(before) is not type(after) or before != after:
        yield place


def round_trip(sounder: str, preset: Path, folder: Path) -> Iterator[str]:
    original = json.loads(preset.read_bytes())
    direct, hosted, back = folder / "direct.vcvm", folder / "hosted.vstpreset", folder / "back.vcvm"
    subprocess.run([sounder, "check", "--rack", preset], check=True)
    for source, target in [(preset, direct), (preset, hosted), (hosted, back)]:
        subprocess.run([sounder, "convert", source, target], check=True)
    subprocess.run([sounder, "render", back, "--seconds", "0.1", "--output", folder / "out.wav"], check=True)
    for result in (direct, back):
        yield from losses(original, json.loads(result.read_bytes()), f"{preset.name}, {result.stem}: ")


def main(sounder: str, folder: str) -> int:
    presets = sorted(Path(folder).rglob("*.vcvm"))
    with tempfile.TemporaryDirectory() as scratch:
        lost = [place for preset in presets for place in round_trip(sounder, preset, Path(scratch))]
    print(*lost, f"{len(presets)} presets, {len(lost)} values lost", sep="\n")
    return int(bool(lost) or not presets)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
