//! The command's readers of CSV, WAV and MIDI.

use sounder_signal::Random;

use super::{fuzz, mutations, one_of};
use crate::folder::{Folder, wav};

/// A file gives finite volts, or else an error that names it.
fn fuzz_inputs(extension: &str, originals: &[Vec<u8>]) {
    let make = |random: &mut Random| {
        let original = one_of(random, originals);
        mutations::bytes(random, original)
    };
    fuzz(extension, 40, make, |bytes| {
        let name = format!("in.{extension}");
        let folder = Folder::new().with("a.bas", "OUT1 = IN1 + IN2 + beat()").with(&name, bytes);
        let line = format!(
            "render a.bas --engine interpreter --inputs {name} --samples 300 --ports OUT1 --output o.csv --output o.mid"
        );
        let output = folder.command(&line).output().unwrap();
        let complaint = String::from_utf8(output.stderr).unwrap();
        match output.status.code() {
            Some(0) => {
                let volts = folder.read("o.csv");
                assert!(volts.lines().skip(1).all(|volts| volts.parse().is_ok_and(f32::is_finite)));
            }
            Some(1) => assert!(complaint.starts_with(&name), "{complaint}"),
            _ => panic!("{}: {complaint}", output.status),
        }
        assert!(!complaint.contains(|character: char| character.is_control() && !"\n\t".contains(character)));
        output.status.success()
    });
}

#[test]
fn csv_files() {
    let tables = [
        "sample,IN1,IN2.3\n0,0,1.5\n48,10,-1e-3\n",
        "\u{feff}A title\r\n\r\nin1;\"in2\";\r\n0,5;−1;\r\n;;\r\n2;3\r\n",
        "IN1\t\tSample\r1\t\t5.0\r",
    ];
    fuzz_inputs("csv", &tables.map(Vec::from));
}

#[test]
fn wav_files() {
    let audio: Vec<u8> = (0..96).map(|at: u8| at.wrapping_mul(37)).collect();
    let formats = [(1, 1, 8), (1, 2, 16), (1, 4, 24), (3, 2, 32), (3, 1, 64)];
    fuzz_inputs("wav", &formats.map(|(format, channels, bits)| wav(format, channels, bits, &audio)));
}

#[test]
fn midi_files() {
    let track =
        |events: &[u8]| [b"MTrk\0\0\0", &[events.len() as u8 + 4][..], events, b"\0\xFF\x2F\0"].concat();
    let tempos = track(b"\0\xFF\x51\x03\x07\xA1\x20\x01\xFF\x51\x03\0\x10\0");
    let notes =
        track(b"\0\x90\x3C\x64\x01\x40\x50\0\xF0\x02\x01\xF7\x01\xB0\x40\x7F\0\xE0\0\x60\x81\0\x80\x3C\0");
    let files = [
        [&b"MThd\0\0\0\x06\0\x01\0\x02\x01\xE0"[..], &tempos, &notes].concat(),
        [&b"MThd\0\0\0\x06\0\0\0\x01\xE7\x28"[..], &notes].concat(),
    ];
    fuzz_inputs("mid", &files);
}
