"""`round_trip.py SOUNDER FOLDER` checks that every Rack preset and patch in a folder loads and survives conversion."""

import io
import json
import subprocess
import sys
import tarfile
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


def contents(file: Path) -> object:
    """A preset's JSON; or an archive's, with its other files, as the zstd command and Python unpack it."""
    if file.suffix == ".vcvm":
        return json.loads(file.read_bytes())
    unpacked = subprocess.run(["zstd", "--decompress", "--stdout", file], check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(unpacked.stdout)) as archive:
        files = {member.name.removeprefix("./"): archive.extractfile(member) for member in archive}
        return {name: json.load(it) if name == "patch.json" else it.read() for name, it in files.items() if it}


def round_trip(sounder: str, preset: Path, folder: Path) -> Iterator[str]:
    original = contents(preset)
    direct, back = (folder / f"{name}{preset.suffix}" for name in ("direct", "back"))
    hosted = folder / "hosted.vstpreset"
    if preset.suffix == ".vcvm":
        subprocess.run([sounder, "check", "--rack", preset], check=True)
    for source, target in [(preset, direct), (preset, hosted), (hosted, back)]:
        subprocess.run([sounder, "convert", source, target], check=True)
    subprocess.run([sounder, "render", back, "--seconds", "0.1", "--output", folder / "out.wav"], check=True)
    for result in (direct, back):
        yield from losses(original, contents(result), f"{preset.name}, {result.stem}: ")


def main(sounder: str, folder: str) -> int:
    presets = sorted(file for file in Path(folder).rglob("*") if file.suffix in (".vcvm", ".vcv"))
    with tempfile.TemporaryDirectory() as scratch:
        lost = [place for preset in presets for place in round_trip(sounder, preset, Path(scratch))]
    print(*lost, f"{len(presets)} files, {len(lost)} values lost", sep="\n")
    return int(bool(lost) or not presets)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
