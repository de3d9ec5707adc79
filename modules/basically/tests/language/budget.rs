//! The loop budget.

use serde_json::json;

use crate::rig::{ENGINES, Rig, on_both};

#[test]
fn a_one_off_loop_of_100000_small_passes_ends_within_its_sample() {
    on_both(
        "FOR i = 1 TO 100000 t[i] = sin(i / 100) * random(0, 1) NEXTHIGHCPU OUT1 = i / 100001 EXIT ALL",
        |rig| {
            assert_eq!((rig.run(1).out(1), rig.warnings()), (vec![1.0], vec![]));
        },
    );
}

#[test]
fn a_suspended_loop_goes_on_where_it_was_and_gives_the_right_answer() {
    on_both("FOR i = 1 TO 3000000 n = n + 1 NEXTHIGHCPU OUT1 = n / 3000000 EXIT ALL", |rig| {
        let out = rig.run(4000).out(1);
        assert_eq!((out[0], out[3999]), (0.0, 1.0));
    });
}

#[test]
fn a_runaway_block_leaves_the_loops_and_prints_of_others_alone() {
    let text = "CONTINUE ALL
        ALSO WAIT 100 FOR i = 1 TO 8 n = n + 1 NEXTHIGHCPU OUT1 = n print(OUT2, n) EXIT ALL END ALSO";
    on_both(text, |rig| {
        let take = rig.run(130);
        assert_eq!((&take.out(1)[99..=100], take.texts()), (&[0.0, 8.0][..], vec!["8"]));
    });
}

#[test]
fn a_heavy_body_gets_fewer_passes_and_both_engines_the_same() {
    let passes = |body: &str| {
        ENGINES.map(|engine| {
            let text = format!("IF time_millis() > 1 THEN OUT1 = OUT1 + 1 END IF {body} CONTINUE ALL");
            Rig::new(engine, 48_000.0, json!({"text": text, "clamp": {"0": 0}})).run(500).last()[0]
        })
    };
    let (light, heavy) = (passes(""), passes("x = pow(sin(x), log2(mod(x, 3)))"));
    assert!(light[0] == light[1] && heavy[0] == heavy[1]);
    assert!(heavy[0] > 0.0 && heavy[0] * 5.0 < light[0], "{heavy:?} and {light:?}");
}

#[test]
fn an_edit_ends_the_warning() {
    on_both("CONTINUE ALL", |rig| {
        rig.run(1);
        assert_eq!(rig.warnings().len(), 1);
        rig.edit("OUT1 = 1");
        rig.run(1);
        assert_eq!(rig.warnings(), []);
    });
}
