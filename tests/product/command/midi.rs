//! MIDI files, the tempo and knobs.

use midly::{MidiMessage, Smf, Timing, TrackEventKind};
use serde_json::json;

use super::Folder;

/// Format 1 at 2 ticks a beat. The tempo is 60, then 120 from beat 1. C5 lasts from beat 1 to beat 2, and
/// its release uses running status.
const SONG: &[u8] = b"MThd\0\0\0\x06\0\x01\0\x02\0\x02\
    MTrk\0\0\0\x12\0\xFF\x51\x03\x0F\x42\x40\x02\xFF\x51\x03\x07\xA1\x20\0\xFF\x2F\0\
    MTrk\0\0\0\x0B\x02\x90\x48\x7F\x02\x48\0\0\xFF\x2F\0";

/// The beat, key and velocity of each note event in `out.mid`.
fn notes(folder: &Folder) -> Vec<(f64, u8, u8)> {
    let bytes = std::fs::read(folder.0.path().join("out.mid")).unwrap();
    let (file, mut beat) = (Smf::parse(&bytes).unwrap(), 0.0);
    let Timing::Metrical(ticks) = file.header.timing else { panic!("it must count in beats") };
    let note = |event: &midly::TrackEvent<'_>| {
        beat += f64::from(event.delta.as_int()) / f64::from(ticks.as_int());
        let TrackEventKind::Midi { message, .. } = event.kind else { return None };
        let (MidiMessage::NoteOn { key, vel } | MidiMessage::NoteOff { key, vel }) = message else {
            return None;
        };
        Some((beat, key.as_int(), vel.as_int()))
    };
    file.tracks[0].iter().filter_map(note).collect()
}

#[test]
fn a_program_hears_a_file_by_its_tempo_map_and_the_notes_pass_through() {
    let folder = Folder::new().with("a.bas", "OUT1 = IN1 * IN2").with("in.mid", SONG);
    folder.run(0, "render a.bas --inputs in.mid --rate 4 --ports OUT1 --output out.csv --output out.mid");
    assert_eq!(folder.read("out.csv"), "OUT1\n0\n0\n0\n0\n10\n10\n0\n");
    assert_eq!(notes(&folder), [(1.0, 72, 127), (2.0, 72, 0)]);
}

#[test]
fn named_ports_become_notes_at_the_given_tempo_and_the_last_is_ended() {
    let folder = Folder::new().with("a.bas", "OUT1 = -1 OUT2 = 10");
    folder.run(0, "render a.bas --seconds 2 --tempo 90 --ports OUT1,OUT2 --output out.mid");
    assert_eq!(notes(&folder), [(0.0, 48, 100), (3.0, 48, 0)]);
}

#[test]
fn a_damaged_midi_file_is_refused_by_name() {
    let folder = Folder::new().with("a.bas", "").with("in.mid", &SONG[..30]);
    assert!(folder.run(1, "render a.bas --inputs in.mid").contains("in.mid: this MIDI file is damaged"));
}

#[test]
fn a_knob_has_its_stored_value_unless_it_is_set_by_name() {
    let mut preset = crate::harness::program("OUT1 = IN1");
    let knob = json!({"kind": "knob", "name": "Depth", "value": 3.3});
    preset["data"]["sounder"] = json!({"format": 1, "jacks": {"inputs": {"IN1": knob}}});
    let folder = Folder::new().with("a.vcvm", preset.to_string());
    assert_eq!(folder.run(0, "render a.vcvm --samples 1 --ports OUT1"), "OUT1\n3.3\n");
    assert_eq!(folder.run(0, "render a.vcvm --samples 1 --ports OUT1 --set depth=0.7"), "OUT1\n0.7\n");
}
