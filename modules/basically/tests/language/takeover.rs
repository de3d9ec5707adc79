//! When and how an edit takes over.

use sounder_basically::{Editing, Takeover};
use sounder_signal::Processor as _;
use sounder_signal::{Control, Store};

use crate::rig::{Rig, on_both};

fn choose(rig: &Rig, takeover: Takeover, crossfade: bool) {
    rig.control.set_editing(Editing { takeover, crossfade });
}

#[test]
fn an_edit_waits_out_a_block_whose_inputs_were_filled_for_the_program_before() {
    on_both("OUT1 = IN1", |rig| {
        rig.plug(1, |_| 1.0);
        rig.plug(2, |_| 2.0);
        rig.run(1);
        assert_eq!(rig.processor.ignored_inputs(), 0b1_1111_1110);
        rig.edit("OUT1 = IN2");
        assert_eq!(rig.run(1).out(1), [1.0]);
        assert_eq!(rig.processor.ignored_inputs(), 0);
        assert_eq!(rig.run(1).out(1), [2.0]);
    });
}

#[test]
fn a_cued_edit_takes_over_in_the_first_sample_of_the_bar_at_any_block_size() {
    for block in [1, 100, 256] {
        on_both("OUT1 = 1", |rig| {
            rig.block = block;
            rig.daw.transport.follow(Some(120.0), true, None);
            choose(rig, Takeover::NextBar, false);
            rig.run(300);
            rig.edit("a[0] = 2  OUT1 = a[0]");
            rig.edit("a[0] = 3  OUT1 = a[0]  OUT2 = beat()");
            assert_eq!(rig.control.pending(), Some(Takeover::NextBar));
            let take = rig.run(2000);
            assert_eq!(take.out(1), [vec![1.0; 1700], vec![3.0; 300]].concat());
            assert_eq!((take.out(2)[1700], rig.control.pending()), (4.0, None));
        });
    }
}

#[test]
fn a_cued_edit_takes_over_at_once_while_the_host_is_stopped() {
    on_both("OUT1 = 1", |rig| {
        choose(rig, Takeover::NextBar, false);
        rig.edit("OUT1 = 2");
        assert_eq!(rig.run(1).out(1), [2.0]);
    });
}

#[test]
fn a_cued_default_does_not_reach_the_program_that_plays() {
    on_both("PARAM p FROM 0 TO 9 DEFAULT 1\nOUT1 = p", |rig| {
        rig.daw.transport.follow(Some(120.0), true, None);
        choose(rig, Takeover::NextBar, false);
        rig.run(1998);
        rig.edit("PARAM p FROM 0 TO 9 DEFAULT 5\nOUT1 = p");
        assert_eq!(rig.run(3).out(1), [1.0, 1.0, 5.0]);
    });
}

#[test]
fn a_project_keeps_a_held_edit_held_and_a_preset_plays_it() {
    on_both("OUT1 = 1", |rig| {
        choose(rig, Takeover::OnRequest, false);
        rig.edit("OUT1 = 2");
        let [project, preset] = [Store::Project, Store::Preset].map(|store| rig.control.save(store));
        rig.control.load(&preset).unwrap();
        assert_eq!(rig.run(1).out(1), [2.0]);
        rig.control.load(&project).unwrap();
        assert_eq!((rig.run(1).out(1), rig.control.text()), (vec![1.0], "OUT1 = 2".into()));
        assert_eq!(rig.control.save(Store::Project), project);
        rig.control.take_over();
        rig.control.upkeep();
        assert_eq!((rig.run(1).out(1), rig.control.pending()), (vec![2.0], None));
    });
}

#[test]
fn the_crossfade_glides_audio_for_10_ms_but_not_gates_or_outputs_that_make_notes() {
    for block in [1, 256] {
        on_both("OUT1 = IN1  OUT2 = 0  OUT3 = IN1", |rig| {
            (rig.block, rig.daw.exact_outputs) = (block, 0b100);
            rig.plug(1, |sample| sample as f32 / 64.0);
            choose(rig, Takeover::AsTyped, true);
            rig.run(64);
            rig.edit("OUT1 = 5  OUT2 = 10  OUT3 = 5");
            let take = rig.run(11);
            assert_eq!([0, 5, 10].map(|sample| take.out(1)[sample]), [1.0, 3.0, 5.0]);
            assert_eq!((take.out(2), take.out(3)), (vec![10.0; 11], vec![5.0; 11]));
        });
    }
}

#[test]
fn the_crossfade_leaves_text_alone() {
    let takes = [false, true].map(|crossfade| {
        let mut rig = Rig::new(
            Default::default(),
            1000.0,
            serde_json::json!({"text": "print(OUT1, \"a long message\")"}),
        );
        choose(&rig, Takeover::AsTyped, crossfade);
        rig.run(9);
        rig.edit("OUT1 = 5");
        rig.run(200)
    });
    assert_eq!(takes[0], takes[1]);
}
