"""A plugin's state, as the JUCE hosts (pedalboard and dawdreamer) wrap it."""

import json
import struct
from typing import Any
from xml.etree import ElementTree

Json = dict[str, Any]

MAGIC = b"VC2!"
# JUCE's own base 64: this alphabet, the lowest bits first, after the length and a dot.
ALPHABET = ".ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+"


def program(text: str) -> Json:
    """A BASICally preset."""
    return {"plugin": "StochasticTelegraph", "model": "BASICally", "data": {"text": text}}


def wrap(preset: Json) -> bytes:
    """The host's state for a plugin that holds this preset."""
    state = json.dumps({"params": {}, "fields": {"preset": json.dumps(preset)}}).encode()
    bits = int.from_bytes(state, "little")
    digits = "".join(ALPHABET[bits >> at & 63] for at in range(0, 8 * len(state), 6))
    xml = f"<VST3PluginState><IComponent>{len(state)}.{digits}</IComponent></VST3PluginState>".encode()
    return MAGIC + struct.pack("<I", len(xml)) + xml + b"\0"


def unwrap(wrapped: bytes) -> Json:
    """The plugin's own state, with its `params` and `fields`."""
    (length,) = struct.unpack_from("<I", wrapped, len(MAGIC))
    component = ElementTree.fromstring(wrapped[8 : 8 + length]).findtext("IComponent", "")
    size, digits = component.split(".", 1)
    bits = sum(ALPHABET.index(digit) << 6 * place for place, digit in enumerate(digits))
    state: Json = json.loads(bits.to_bytes(int(size), "little"))
    return state


def preset_in(wrapped: bytes) -> Json:
    """The preset that a host's state holds."""
    preset: Json = json.loads(unwrap(wrapped)["fields"]["preset"])
    return preset
