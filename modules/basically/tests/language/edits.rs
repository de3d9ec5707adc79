//! Edits, loading, saving, Restart and bypass.

use serde_json::json;
use sounder_basically::{Basically, Status};
use sounder_signal::{Control, Engine, Module, Processor, Setup, Store};

use crate::rig::{Rig, on_both, saved};

#[test]
fn an_edit_keeps_everything_by_name_even_through_a_text_that_does_not_mention_it() {
    on_both(r#"x = 1 t[9] = 2 s$ = "a" w$[1] = "b" OUT5[3] = 4"#, |rig| {
        rig.run(1);
        rig.edit("other = 5 list[9] = 6");
        rig.run(1);
        rig.edit("OUT1 = X OUT2 = t[9] OUT3 = start() IF start() THEN print(OUT4, s$, w$[1]) END IF");
        let take = rig.run(20);
        assert_eq!((&take.last()[..2], &take.out(3)[..2]), (&[1.0, 2.0][..], &[1.0, 0.0][..]));
        assert_eq!((take.texts(), take.channels(5, 0)), (vec!["ab"], vec![0.0, 0.0, 4.0]));
    });
}

#[test]
fn a_broken_edit_leaves_the_program_running_where_it_was() {
    on_both("FOR OUT1 = 1 TO 9 NEXT", |rig| {
        rig.run(2);
        rig.edit("FOR OUT1 = 1 TO");
        assert!(matches!(rig.control.status(), Status::Fix(_)));
        assert_eq!(rig.run(2).out(1), [3.0, 4.0]);
    });
}

#[test]
fn an_edit_puts_detectors_low() {
    on_both("OUT1 = trigger(IN1)", |rig| {
        rig.plug(1, |_| 5.0);
        assert_eq!(rig.run(2).out(1), [1.0, 0.0]);
        rig.edit("OUT1 = trigger(IN1) ' again");
        assert_eq!(rig.run(2).out(1), [1.0, 0.0]);
    });
}

#[test]
fn a_load_that_an_edit_overtakes_still_starts_clean() {
    on_both("x = 5", |rig| {
        rig.run(1);
        rig.control.load(&saved(json!({"text": "t[0] = 1"}))).unwrap();
        rig.edit("t[0] = 2 OUT1 = y OUT2 = t[0]");
        assert_eq!(rig.run(1).last()[..2], [0.0, 2.0]);
    });
}

#[test]
fn a_project_saved_in_the_middle_of_a_typo_still_sounds() {
    on_both("OUT1 = 3", |rig| {
        rig.control.edit("OUT1 = 3 +");
        let (project, preset) = (rig.control.save(Store::Project), rig.control.save(Store::Preset));
        rig.control.load(&project).unwrap();
        assert_eq!((rig.control.text().as_str(), rig.run(1).out(1)), ("OUT1 = 3 +", vec![3.0]));
        assert_eq!(rig.control.save(Store::Project), project);
        rig.control.load(&preset).unwrap();
        assert_eq!((rig.control.problems().len(), rig.run(1).out(1)), (1, vec![0.0]));
    });
}

#[test]
fn restart_starts_clean_and_a_reset_also_repeats_the_randomness() {
    on_both("n = n + 1 OUT1 = n OUT2 = start() OUT3 = random(0, 1)", |rig| {
        rig.processor.reset(7);
        let first = rig.run(3);
        rig.processor.restart();
        let second = rig.run(3);
        assert_eq!((second.out(1), second.out(2)), (vec![1.0, 2.0, 3.0], vec![1.0, 0.0, 0.0]));
        assert_ne!(first.out(3), second.out(3));
        rig.processor.reset(7);
        assert_eq!(rig.run(3), first);
    });
}

#[test]
fn bypass_freezes_all_but_the_clock_and_zeroes_outputs_until_they_are_written() {
    on_both("OUT1[2] = 1 OUT1 = 2 WAIT 3 OUT2 = time_millis()", |rig| {
        rig.run(2);
        rig.bypassed = true;
        assert_eq!(rig.run(4).channels(1, 0), [0.0]);
        rig.bypassed = false;
        let take = rig.run(3);
        assert_eq!((take.out(1), take.out(2)), (vec![0.0, 0.0, 2.0], vec![0.0, 7.0, 7.0]));
    });
}

#[test]
fn the_button_is_a_level_and_a_change_of_style_revives_stopped_blocks() {
    on_both("OUT1 = OUT1 + 1", |rig| {
        rig.set_style(2);
        rig.press_run(true);
        assert_eq!(rig.run(3).out(1), [1.0, 2.0, 3.0]);
        rig.press_run(false);
        assert_eq!(rig.run(2).out(1), [3.0, 3.0]);
        assert!(rig.control.is_running(), "the light outlasts a short run");
        rig.run(50);
        assert!(!rig.control.is_running());
        rig.set_style(0);
        assert_eq!(rig.run(2).out(1), [4.0, 5.0]);
    });
}

#[test]
fn a_new_instance_copies_two_inputs_unclamped() {
    let (control, _) = Basically::create(&Setup::default());
    let mut rig = Rig::new(Engine::Jit, 48_000.0, control.save(Store::Preset).rack.into());
    rig.plug(1, |_| 25.0);
    rig.plug(2, |_| -25.0);
    assert_eq!(rig.run(1).last()[..2], [25.0, -25.0]);
}

#[test]
fn the_console_shows_what_is_printed() {
    on_both(r#"print(OUT3, "é€") print(OUT3, "") EXIT ALL"#, |rig| {
        rig.run(40);
        let shown = rig
            .control
            .with_console(|all| all.iter().map(|it| (it.output, it.text.clone())).collect::<Vec<_>>());
        assert_eq!(shown, [(2, "é€".to_owned()), (2, String::new())]);
    });
}
