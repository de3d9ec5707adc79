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
fn a_runaway_block_leaves_a_loop_alone_that_runs_in_the_very_sample_that_it_starts() {
    on_both("CONTINUE ALL ALSO FOR i = 1 TO 8 NEXTHIGHCPU OUT1 = OUT1 + 1 END ALSO", |rig| {
        assert_eq!(rig.run(4).out(1), [1.0, 2.0, 3.0, 4.0]);
    });
}

#[test]
fn a_long_loop_comes_to_its_end_behind_a_runaway_block() {
    on_both("CONTINUE ALL ALSO FOR i = 1 TO 30000 NEXTHIGHCPU OUT1 = 1 END ALSO", |rig| {
        assert_eq!(rig.run(300).last()[0], 1.0);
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

/// The passes that a runaway loop makes in a sample, once it has used up the reserve and taken so many pages.
fn passes_in_a_sample(pages: usize, start: &str, end: &str) -> f32 {
    let text = format!(
        "FUNCTION spin() WHILE 1 x = t[x + 1] n = n + 1 END WHILE END FUNCTION
         ALSO FOR p = 1 TO {pages} t[p * 4096] = 0 NEXT {start} n = n + 1 {end} END ALSO
         ALSO OUT1 = n END ALSO
         ALSO FOR k = 1 TO 8 NEXTHIGHCPU OUT2 = OUT2 + 1 END ALSO"
    );
    let [native, interpreted] = ENGINES.map(|engine| {
        let mut rig = Rig::new(engine, 48_000.0, json!({"text": text, "clamp": {"0": 0, "1": 0}}));
        let (before, after) = (rig.run(pages + 2000).last(), rig.run(1000).last());
        assert!(start.contains("spin") || after[1] - before[1] == 1000.0, "the other block was held up");
        (after[0] - before[0]) / 1000.0
    });
    assert_eq!(native, interpreted);
    native
}

#[test]
fn a_runaway_that_jumps_about_in_a_large_array_gets_fewer_passes_but_one_that_walks_does_not() {
    let slowing = |start, end| passes_in_a_sample(4, start, end) / passes_in_a_sample(1000, start, end);
    for (start, end) in [
        ("FOR i = 0 TO 1 STEP 0 x = t[x + 1]", "NEXTHIGHCPU"),
        ("FOR i = 0 TO 1 STEP 0 x = t[i] i = x", "NEXTHIGHCPU"),
        ("WHILE 1 x = spin()", "END WHILE"),
    ] {
        assert!((5.0..30.0).contains(&slowing(start, end)), "{start}");
    }
    assert!((slowing("FOR i = 0 TO 16000000 x = t[i]", "NEXTHIGHCPU") - 1.0).abs() < 0.01);
}
