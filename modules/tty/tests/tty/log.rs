use serde_json::{Value, json};
use sounder_signal::{Control, Heard, Processor, Store};
use sounder_tty::{CLEAR_PARAM, PAUSE_PARAM, RATE_PARAM};

use crate::{Rig, TEXT1, V1};

fn ramp(samples: u32) -> impl Iterator<Item = f32> {
    (0..samples).map(|sample| (sample % 1000) as f32)
}

#[test]
fn every_first_value_is_logged_with_six_decimals_and_ties_go_to_even() {
    let mut rig = Rig::new(json!({}));
    rig.feed(V1, [-1000.2935, 100.002, 100.0025, -0.0000001, 0.0078125]);
    assert_eq!(rig.control.text(), "-1000.293518\n100.001999\n-0.000000\n0.007812\n");
}

#[test]
fn readings_are_exactly_a_period_apart_at_any_block_size() {
    for block in [1, 7, 256] {
        let mut rig = Rig { block, ..Rig::new(json!({})) };
        rig.params[RATE_PARAM] = 2.5;
        rig.feed(V1, ramp(11));
        assert_eq!(rig.control.log().iter().map(|entry| entry.sample).collect::<Vec<_>>(), [3, 5, 8, 10]);
    }
}

#[test]
fn a_prefix_counts_from_the_modules_start_and_is_on_the_first_line_only() {
    let mut rig = Rig::new(json!({"timestamp": 1, "preface_outputs": 1}));
    rig.feed(TEXT1, vec![0.0; 62_000]);
    rig.processor.prepare(96_000.0);
    rig.print("go\non");
    assert_eq!(rig.control.text(), "00:01:02 TEXT1> go\non\n");
    assert_eq!(rig.control.log().len(), 1);
}

#[test]
fn with_no_window_the_log_keeps_every_line_until_a_thousand_and_then_forgets_a_hundred() {
    let mut rig = Rig::new(json!({}));
    rig.feed(V1, ramp(999));
    assert_eq!(rig.control.log().len(), 999);
    rig.print("last");
    assert_eq!((rig.control.log().len(), rig.control.log()[0].sample), (900, 100));
}

#[test]
fn a_clear_takes_effect_in_order_even_when_lines_are_being_dropped() {
    for lines in [10, 200_000] {
        let mut rig = Rig::new(json!({}));
        rig.feed(V1, ramp(lines));
        rig.print("!!CLEAR!!");
        rig.control.upkeep();
        rig.print("after");
        assert_eq!(rig.control.text(), "after\n");
    }
}

#[test]
fn the_log_says_how_many_lines_were_dropped() {
    let mut rig = Rig::new(json!({}));
    rig.feed(V1, ramp(65_536 + 40));
    rig.control.upkeep();
    rig.print("calm");
    rig.control.hear(TEXT1, Heard::Dropped(1));
    assert!(rig.control.text().ends_with("[40 messages dropped]\ncalm\n[1 message dropped]\n"));
}

#[test]
fn pause_and_a_held_clear_hold_for_text_channels_too() {
    for (param, left) in [(PAUSE_PARAM, "old\n"), (CLEAR_PARAM, "")] {
        let mut rig = Rig::new(json!({}));
        rig.control.hear(TEXT1, Heard::Message("old"));
        rig.params[param] = 1.0;
        rig.print("by cable");
        rig.control.hear(TEXT1, Heard::Message("by channel"));
        assert_eq!(rig.control.text(), left);
    }
}

#[test]
fn bad_bytes_are_replaced_and_every_key_is_saved() {
    let mut data = json!({
        "width": 40, "timestamp": 0, "preserve_output": 1, "text": "a\n", "screen_colors": 5,
        "font_choice": "fonts/veteran-typewriter.regular.ttf", "visible_lines": 6,
    });
    let mut rig = Rig::new(data.clone());
    rig.print(b"b\xFF");
    data["text"] = json!("a\nb\u{FFFD}\n");
    assert_eq!(Value::from(rig.control.save(Store::Preset).rack), data);
}
