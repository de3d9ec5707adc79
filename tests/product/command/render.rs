use std::process::Stdio;

use super::{Folder, wav};

#[test]
fn csv_columns_address_ports_and_only_named_inputs_are_connected() {
    let folder = Folder::new()
        .with("a.bas", "OUT1 = IN2[3]  OUT2[2] = channels(IN2) + connected(IN1)")
        .with("in.csv", "sample,IN2.3\n1,0.1\n3,-2\n");
    folder.run(0, "render a.bas --inputs in.csv --ports OUT1,out2.2,OUT2.3 --output out.csv");
    assert_eq!(folder.read("out.csv"), "OUT1,out2.2,OUT2.3\n0,3,0\n0.1,3,0\n0.1,3,0\n-2,3,0\n");
}

#[test]
fn wav_goes_through_the_jacks_at_ten_volts_full_scale_and_keeps_its_rate() {
    let folder = Folder::new()
        .with("a.bas", "OUT1 = IN2 + 2.5  OUT2 = IN3")
        .with("track.wav", wav(1, 2, 16, &[0, 0, 0, 0x40]))
        .with("side.wav", wav(1, 1, 8, &[0x40]));
    folder.run(0, "render a.bas --inputs track.wav --inputs side.wav --output out.wav");
    let (samples, format) = folder.wav("out.wav");
    assert_eq!((samples, format.sample_rate), (vec![0.75, -0.5], 44_100));
}

#[test]
fn set_changes_a_param_or_holds_an_input() {
    let folder = Folder::new().with("a.bas", "OUT1 = IN5");
    assert_eq!(folder.run(0, "render a.bas --samples 1 --ports OUT1 --set in5=2.5"), "OUT1\n2.5\n");
    assert_eq!(
        folder.run(0, "render a.bas --samples 1 --ports OUT1 --set in5=2.5 --set STYLE=3"),
        "OUT1\n0\n"
    );
}

#[test]
fn the_seed_is_zero_unless_told() {
    let folder = Folder::new().with("a.bas", "OUT1 = random(0, 1)");
    let noise = |seed| folder.run(0, &format!("render a.bas --samples 4 --ports OUT1{seed}"));
    assert_eq!(noise(""), noise(" --seed 0"));
    assert_ne!(noise(""), noise(" --seed 1"));
}

#[test]
fn printed_text_is_exact_in_a_file_and_harmless_on_the_terminal() {
    let folder = Folder::new().with("a.bas", "WHEN start() print(OUT2, \"\x1b[2Jé\") END WHEN");
    assert_eq!(folder.run(0, "render a.bas --samples 99"), "␛[2Jé\n");
    assert_eq!(folder.run(0, "render a.bas --samples 99 --text t.jsonl"), "");
    let message: serde_json::Value = serde_json::from_str(&folder.read("t.jsonl")).unwrap();
    assert_eq!([&message["port"], &message["text"]], ["OUT2", "\x1b[2Jé"]);
}

#[test]
fn a_closed_pipe_ends_the_render_quietly() {
    let folder = Folder::new().with("a.bas", "OUT1 = 1");
    let mut command = folder.command("render a.bas --seconds 100000 --ports OUT1");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn the_demo_is_in_stereo_and_loud_enough_without_clipping() {
    let folder = Folder::new();
    assert_eq!(folder.run(0, "render --demo --seconds 3 --output demo.wav"), "");
    let (samples, _) = folder.wav("demo.wav");
    let peak = samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
    assert!((0.2..1.0).contains(&peak), "{peak}");
    assert!(samples.chunks(2).any(|frame| (frame[0] - frame[1]).abs() > 0.05));
}

#[test]
fn bench_reports_both_figures_as_json() {
    let printed = Folder::new()
        .with("a.bas", "OUT1 = IN1[16]")
        .run(0, "bench a.bas --samples 999 --channels 16 --json");
    let figures: serde_json::Value = serde_json::from_str(&printed).unwrap();
    assert!(["ns_per_sample", "compile_ms"].iter().all(|key| figures[key].as_f64() > Some(0.0)), "{printed}");
}
