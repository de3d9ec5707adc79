//! BASICally and TTY in one host.

use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::harness::{Plugin, program, signals};

/// A TTY that stores its log, so that the host can read it.
fn tty(jacks: Option<Value>) -> Plugin {
    let mut preset = json!({"plugin": "StochasticTelegraph", "model": "TTY", "data": {"preserve_output": 1}});
    if let Some(jacks) = jacks {
        preset["data"]["sounder"] = json!({"format": 1, "jacks": jacks});
    }
    let mut plugin = Plugin::new("tty");
    plugin.load_preset(&preset);
    plugin
}

fn log(tty: &mut Plugin) -> String {
    tty.preset()["data"]["text"].as_str().unwrap().to_owned()
}

#[test]
fn with_no_set_up_a_print_on_any_output_reaches_a_tty_by_text_channel() {
    let (mut tty, removed) = (tty(None), tty(None));
    let mut basically = Plugin::running(r#"print(OUT1, "first é") print(OUT6, "sixth") WAIT 9000"#);
    tty.run(100);
    drop(removed);
    assert_eq!(basically.run(100)[0], [0.0; 100], "no Tipsy is heard on a scaled channel");
    drop(basically);
    let deadline = Instant::now() + Duration::from_secs(30);
    while !["first é\n", "sixth\n"].iter().all(|line| log(&mut tty).contains(line)) {
        assert!(Instant::now() < deadline, "the log is {:?}", log(&mut tty));
        thread::sleep(Duration::from_millis(5));
    }
}

#[test]
fn a_print_reaches_a_tty_over_an_audio_channel_only_if_that_is_raw() {
    for (scale, logged) in [("raw", "by wire é€\n"), ("10V", "")] {
        let jack = json!({"kind": "audio", "bus": 0, "side": "left", "scale": scale});
        let mut preset = program(r#"print(OUT1, "by wire é€") WAIT 9000"#);
        preset["data"]["sounder"] = json!({"format": 1, "jacks": {"outputs": {"OUT1": [jack]}}});
        let (mut basically, mut tty) =
            (Plugin::new("basically"), tty(Some(json!({"inputs": {"TEXT2": jack}}))));
        basically.load_preset(&preset);
        tty.block = 7;
        tty.process(&basically.run(100));
        assert_eq!(log(&mut tty), logged);
    }
}

#[test]
fn tty_and_fermata_pass_audio_through_untouched() {
    for id in ["tty", "fermata"] {
        assert_eq!(Plugin::new(id).process(&signals(2, 600)), signals(2, 600), "{id}");
    }
}
