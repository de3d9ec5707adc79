//! Past each limit of `docs/limits.md`, a file is refused clearly, under a cap on memory and processor time.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::process::Command;

use serde_json::{Value, json};

use super::Folder;
use crate::harness::program;

#[track_caller]
fn assert_refuses(folder: &Folder, line: &str, reason: &str) {
    let script = format!("ulimit -v 1000000; ulimit -t 30; exec \"$0\" {line}");
    let mut shell = Command::new("sh");
    shell.current_dir(&folder.0).args(["-c", &script, env!("CARGO_BIN_EXE_sounder")]);
    let output = shell.output().unwrap();
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(1) && complaint.contains(reason),
        "{}: {complaint:.300}",
        output.status
    );
}

#[track_caller]
fn assert_refused(name: &str, contents: impl AsRef<[u8]>, reason: &str) {
    let line = format!("render {name} --samples 1 --engine interpreter");
    assert_refuses(&Folder::new().with(name, contents), &line, reason);
}

/// A short program that pastes `body` in 2ⁿ times.
fn doubled(body: &str, times: usize) -> String {
    let subs: String = (0..times).map(|n| format!("SUB s{}() s{n}() s{n}() END SUB\n", n + 1)).collect();
    format!("SUB s0() {body} END SUB\n{subs}s{times}()")
}

fn venn(diagram: &str) -> Value {
    json!({"plugin": "StochasticTelegraph", "model": "Venn", "data": {"diagram": diagram}})
}

#[test]
fn a_program_that_is_too_long_or_too_deep_is_refused() {
    assert_refused("a.bas", "x = 1\n".repeat(90_000), "longer than 512 kB");
    assert_refused("a.bas", format!("x = {}1", "(".repeat(20_000)), "more than 128 deep");
}

#[test]
fn a_short_program_that_asks_for_too_much_code_is_refused() {
    let long = "y".repeat(60_000);
    for text in [
        doubled("x = sin(x)", 15),
        doubled("WAIT 1", 16),
        doubled("FOR i = 1 TO n NEXTHIGHCPU", 12),
        doubled(&format!("s$ = \"{long}\""), 15),
        doubled(&format!("{long} = 1"), 15),
    ] {
        assert_refused("a.bas", text, "this program is too large");
    }
}

#[test]
fn a_diagram_or_a_formula_that_is_too_long_is_refused() {
    assert_refused("a.vcvm", venn(&"[] x = 1 ".repeat(20_000)).to_string(), "longer than 128 kB");
    let circle = venn(&format!("[] math1 = \"x{}\"", " + y".repeat(1024)));
    assert_refuses(&Folder::new().with("a.vcvm", circle.to_string()), "check a.vcvm", "longer than 4 kB");
}

#[test]
fn json_that_would_fill_the_memory_is_refused_but_not_for_what_its_strings_hold() {
    for filling in ["{\"\":0},", "0,"] {
        let patch = format!("{{\"modules\": [{}0]}}", filling.repeat(2_100_000));
        assert_refused("a.vcvs", patch, "holds too much");
    }
    let note =
        json!({"plugin": "StochasticTelegraph", "model": "Fermata", "data": {"text": "\"{".repeat(600_000)}});
    assert_eq!(Folder::new().with("a.vcvm", note.to_string()).run(0, "check a.vcvm"), "");
    assert_refused("a.vcvm", "[".repeat(100_000), "damaged");
}

#[test]
fn a_patch_with_too_many_modules_or_too_much_to_compile_is_refused() {
    let patch = |module: Value, count| json!({"modules": vec![module; count]}).to_string();
    assert_refused("a.vcv", patch(program(""), 1001), "up to 1,000");
    assert_refused("a.vcv", patch(program(&doubled("x = sin(x)", 12)), 1000), "split the patch");
}

#[test]
fn a_small_archive_that_unpacks_to_gigabytes_is_refused() {
    // A Zstandard frame, in which each block of four bytes stands for 128 kB of zeros.
    let frame = [&b"\x28\xB5\x2F\xFD\0\x58"[..], &b"\x02\0\x10\0".repeat(80_000), b"\x03\0\x10\0"].concat();
    assert_refused("a.vcv", frame, "unpacked, it is larger than the limit of 128 MB");
}

#[test]
fn a_file_that_is_too_large_is_refused_unread() {
    for (name, megabytes) in [
        ("b.bas", 32),
        ("b.vcvm", 32),
        ("b.vcvs", 32),
        ("b.vstpreset", 256),
        ("b.vcv", 128),
        ("b.csv", 512),
        ("b.mid", 16),
    ] {
        let folder = Folder::new().with("a.bas", "x = 1");
        File::create(folder.0.path().join(name)).unwrap().set_len((megabytes << 20) + 1).unwrap();
        let before = if name.ends_with("csv") || name.ends_with("mid") { "a.bas --inputs" } else { "" };
        assert_refuses(&folder, &format!("render {before} {name}"), &format!("limit of {megabytes} MB"));
    }
}
