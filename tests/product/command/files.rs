//! Files as people really save them.

use std::fs;

use serde_json::json;

use super::{Folder, wav};
use crate::harness::program;

/// A text in each encoding, with each kind of line end.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let encodings = |text: String| {
        let marked = format!("\u{feff}{text}");
        let utf_16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        [
            utf_16(&marked, u16::to_le_bytes),
            utf_16(&marked, u16::to_be_bytes),
            utf_16(&text, u16::to_le_bytes),
            text.chars().map(|letter| if letter == '€' { 0x80 } else { letter as u8 }).collect(),
            marked.into_bytes(),
        ]
    };
    ["\n", "\r\n", "\r"].into_iter().flat_map(|end| encodings(text.replace('\n', end))).collect()
}

#[test]
fn every_kind_of_text_file_is_read_however_it_was_saved() {
    let text = "' Café\nprint(OUT1, \"é€\")\nEXIT ALL";
    let mut module = program(text);
    module["id"] = json!(1);
    let (preset, patch) = (format!("{module:#}"), format!("{:#}", json!({"modules": [module]})));
    for (extension, text) in [("BAS", text), ("VCVM", &preset), ("Vcv", &patch), ("VCVS", &patch)] {
        for bytes in savings(text) {
            let (name, is_patch) = (format!("Mon été 2.{extension}"), text == patch);
            let folder = Folder::new().with(&name, &bytes);
            let target = if is_patch { "out.vcvs" } else { "out.vcvm" };
            assert!(folder.command("convert").args([&name, target]).status().unwrap().success(), "{bytes:?}");
            assert!(folder.read(target).contains(r#""' Café\nprint(OUT1, \"é€\")\nEXIT ALL""#), "{bytes:?}");
        }
    }
}

#[test]
fn code_from_a_web_page_runs_and_a_preset_from_one_says_what_is_wrong() {
    let folder =
        Folder::new().with("a.bas", "’ Pasted\nx\u{a0}=\u{a0}−2 – 1\nprint(OUT1, “x is ”, x) EXIT ALL");
    assert_eq!(folder.run(0, "render a.bas --samples 50"), "x is -3\n");
    for (text, cause) in [
        ("{“plugin”: 1}", ":1:2: this preset is damaged: it has a curly quote"),
        ("{\n\u{a0}\"plugin\": 1}", ":2:1: this preset is damaged: it has a non-breaking space"),
        ("{\"id\": −1}", ":1:8: this preset is damaged: it has a typographic minus"),
        ("\n", "it is empty"),
    ] {
        let printed = Folder::new().with("a.vcvm", text).run(1, "check a.vcvm");
        assert!(printed.contains(cause), "{printed}");
    }
}

#[test]
fn csv_from_any_spreadsheet_gives_the_same_volts() {
    for table in [
        "IN1,IN2\n0.5,-1\n",
        "\u{feff}in1;in2;\r\n0,5;−1;\r\n;;\r\n",
        "My take, second try\n\n\"IN1\", IN2\n\"0,5\", -1e0\n",
        "IN1\tIN2\r0,5\t-1\r",
        "sep=;\nSample;IN1;IN2\n0,0;0,5;-1\n",
        "IN2,IN1,sample\n-1,0.5,0\n",
        ";;\n;IN1;;IN2\n7;0,5;;-1\n",
    ] {
        let folder = Folder::new().with("Ü.BAS", "OUT1 = IN1 + IN2").with("IN.CSV", table);
        assert_eq!(folder.run(0, "render Ü.BAS --inputs IN.CSV --ports OUT1"), "OUT1\n-0.5\n", "{table}");
    }
}

/// A mono WAV file that states its format in the longer way.
fn extensible(format: u16, bits: u16, audio: &[u8]) -> Vec<u8> {
    let mut file = wav(0xFFFE, 1, bits, audio);
    let extension = [22, bits, 4, 0, format, 0, 0, 0x10, 0x80, 0xAA00, 0x3800, 0x719B].map(u16::to_le_bytes);
    file.splice(36..36, extension.concat());
    file[16] = 40;
    file
}

#[test]
fn wav_of_any_depth_gives_the_same_volts() {
    for file in [
        wav(1, 1, 8, &[0x40]),
        wav(1, 1, 16, &[0, 0xC0]),
        wav(1, 1, 24, &[0, 0, 0xC0]),
        wav(1, 1, 32, &[0, 0, 0, 0xC0]),
        wav(3, 1, 32, &(-0.5_f32).to_le_bytes()),
        wav(3, 1, 64, &(-0.5_f64).to_le_bytes()),
        extensible(1, 24, &[0, 0, 0xC0]),
        extensible(3, 32, &(-0.5_f32).to_le_bytes()),
        // Its lengths were never filled in.
        [wav(1, 1, 16, &[]), vec![0, 0xC0]].concat(),
        // RF64 keeps the length of its audio in a chunk of its own.
        [
            &b"RF64\xFF\xFF\xFF\xFFWAVEds64\x10\0\0\0"[..],
            &[99, 2].map(u64::to_le_bytes).concat(),
            &wav(1, 1, 16, &[])[12..36],
            b"data\xFF\xFF\xFF\xFF\0\xC0LIST\0\0\0\0",
        ]
        .concat(),
    ] {
        let folder = Folder::new().with("a.bas", "OUT1 = IN1").with("in.wav", file);
        assert_eq!(folder.run(0, "render a.bas --inputs in.wav --samples 2 --ports OUT1"), "OUT1\n-5\n0\n");
    }
}

#[test]
fn a_wav_that_cannot_be_read_says_why() {
    for (file, reason) in [
        (wav(2, 1, 16, &[]), "compressed"),
        (wav(1, 0, 16, &[]), "damaged"),
        (wav(1, 1, 16, &[])[..30].to_vec(), "damaged"),
        (b"ID3 and so on".to_vec(), "not a WAV"),
    ] {
        let folder = Folder::new().with("a.bas", "x = 1").with("in.wav", file);
        assert!(folder.run(1, "render a.bas --inputs in.wav").contains(reason));
    }
}

fn midi_file(format: u8, count: u8, tracks: &[&[u8]]) -> Vec<u8> {
    let track = |events: &&[u8]| [b"MTrk\0\0\0", &[events.len() as u8][..], events].concat();
    let header = [b"MThd\0\0\0\x06", &[0, format, 0, count, 0, 1][..]].concat();
    header.into_iter().chain(tracks.iter().flat_map(track)).collect()
}

#[test]
fn midi_from_any_sequencer_gives_the_same_notes() {
    const NOTE: &[u8] = b"\x01\x90\x48\x7F\x01\x48\0\0\xFF\x2F\0";
    let plain = midi_file(0, 1, &[NOTE]);
    let with_between = |event: &[u8]| midi_file(0, 1, &[&[&NOTE[..4], event, &NOTE[4..]].concat()]);
    for file in [
        midi_file(1, 2, &[b"\0\xC0\x05\0\xFF\x2F\0", NOTE]),
        midi_file(0, 1, &[b"", NOTE]),
        midi_file(0, 1, &[&NOTE[..7]]),
        midi_file(0, 1, &[&[NOTE, b"\0"].concat()]),
        with_between(b"\0\xFF\x05\x02la"),
        with_between(b"\0\xF0\x02\x7E\xF7"),
        with_between(b"\0\xFF\x54\x05\x60\0\x03\x63\0"),
        [&plain[..], &[0x1A; 99]].concat(),
        [&plain[..14], b"XFIH\0\0\0\x01x", &plain[14..]].concat(),
        [b"RIFF\0\0\0\0RMIDdata\0\0\0\0", &plain[..]].concat(),
        plain,
    ] {
        let folder = Folder::new().with("a.bas", "OUT1 = IN1 * IN2").with("IN.MID", &file);
        let printed = folder.run(0, "render a.bas --inputs IN.MID --rate 4 --ports OUT1");
        assert_eq!(printed, "OUT1\n0\n0\n10\n10\n0\n", "{file:x?}");
    }
}

#[test]
fn a_midi_file_that_cannot_be_read_says_why() {
    for (file, reason) in [
        (midi_file(1, 2, &[b""]), "cut short"),
        (midi_file(2, 2, &[b"", b""]), "separate songs"),
        (midi_file(1, 2, &[b"", b"\x07\x90\x48\x7F\0\x90\x90\0"]), "track 2 cannot be read after tick 7"),
        (wav(1, 1, 16, &[]), "not a MIDI file"),
    ] {
        let folder = Folder::new().with("a.bas", "x = 1").with("in.mid", file);
        assert!(folder.run(1, "render a.bas --inputs in.mid").contains(reason), "{reason}");
    }
}

#[cfg(unix)]
#[test]
fn a_users_text_stays_text_in_plots_csv_and_the_terminal() {
    let name = "<b>&\x1b.bas";
    let folder = Folder::new().with(name, "print(OUT2, \"=1+1\x1b[2J\") OUT1 = 1 EXIT ALL");
    let printed = folder.run(0, &format!("render {name} --samples 50 --plot a.svg --output a.csv"));
    assert_eq!(printed, "=1+1␛[2J\n");
    assert!(folder.read("a.svg").contains(">&lt;b&gt;&amp;\u{FFFD}.bas<"));
    let table = folder.read("a.csv");
    assert!(table.lines().skip(1).flat_map(|row| row.split(',')).all(|cell| cell.parse::<f32>().is_ok()));
    folder.run(2, &format!("render {name} --samples 1 --ports =OUT1 --output b.csv"));
}

#[cfg(unix)]
#[test]
fn a_save_that_runs_out_of_room_leaves_the_old_file_whole_and_nothing_beside_it() {
    let render = "render a.bas --samples 9999";
    for (line, old) in [
        (&*format!("{render} --output"), "old.wav"),
        (&format!("{render} --output"), "old.csv"),
        (&format!("{render} --output"), "old.mid"),
        (&format!("{render} --plot"), "old.svg"),
        (&format!("{render} --text"), "old.jsonl"),
        ("convert a.bas", "old.vcvm"),
        ("convert a.bas", "old.vstpreset"),
        ("convert factory:Crosstalk", "old.vcv"),
    ] {
        let folder = Folder::new().with("a.bas", "OUT1 = 1 print(OUT2, 1) WAIT 9").with(old, "precious");
        let script = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {line} {old}");
        let mut shell = std::process::Command::new("sh");
        shell.current_dir(&folder.0).args(["-c", &script, env!("CARGO_BIN_EXE_sounder")]);
        let complaint = String::from_utf8(shell.output().unwrap().stderr).unwrap();
        assert!(complaint.contains(&format!("{old}: this file cannot be written")), "{complaint}");
        assert_eq!((&*folder.read(old), fs::read_dir(&folder.0).unwrap().count()), ("precious", 2));
    }
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = Folder::new().with("a.bas", "x = 1").with("old.vcvm", "precious");
    let old = folder.0.path().join("old.vcvm");
    let mut permissions = fs::metadata(&old).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(old, permissions).unwrap();
    assert!(folder.run(1, "convert a.bas old.vcvm").contains("read-only"));
    assert_eq!(folder.read("old.vcvm"), "precious");
}
