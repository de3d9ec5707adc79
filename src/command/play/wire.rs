//! MIDI as it is on a wire, where a message has two bytes or three.

use sounder_signal::MidiEvent;

pub fn read(frame: usize, bytes: &[u8]) -> Option<MidiEvent> {
    match *bytes {
        [status, first] => MidiEvent::from_bytes(frame, [status, first, 0]),
        [status, first, second] => MidiEvent::from_bytes(frame, [status, first, second]),
        _ => None,
    }
}

/// Drops the padding of a program change or of channel pressure.
pub fn trim(bytes: &[u8; 3]) -> &[u8] {
    if matches!(bytes[0], 0xc0..0xe0) { &bytes[..2] } else { bytes }
}
