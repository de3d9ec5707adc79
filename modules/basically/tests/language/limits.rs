//! What happens at the limits of memory and names.

use serde_json::json;
use sounder_lang::limits::{MAX_ARRAYS, MAX_STRING_BYTES};
use sounder_signal::Engine;

use crate::rig::{Rig, on_both};

#[test]
fn an_array_has_two_to_the_24_cells() {
    on_both(
        "t[16777215] = 1 t[16777216] = 2 OUT1 = t[16777215] OUT2 = t[16777216] OUT3 = t[8000000]",
        |rig| {
            assert_eq!(rig.run(2).last()[..3], [1.0, 0.0, 0.0]);
            assert!(rig.warnings()[0].1.contains("last index is 16777215"));
        },
    );
}

#[test]
fn writes_beyond_the_memory_for_arrays_are_ignored_until_clear_all() {
    let fill = "FOR i = 0 TO 16777215 STEP 4096 a[i] = 1 b[i] = 1 c[i] = 1 d[i] = 1 e[i] = 1 NEXT";
    let text = format!(
        "{fill} OUT1 = e[0] OUT2 = e[16773120] CLEAR ALL f[5] = 2 OUT3 = f[5] + f[0] + e[0] EXIT ALL"
    );
    let mut rig = Rig::new(Engine::Jit, 48_000.0, json!({ "text": text }));
    assert_eq!(rig.run(40_000).last()[..3], [1.0, 0.0, 2.0]);
    assert!(rig.warnings().iter().any(|(_, message)| message.contains("arrays have used all")));
}

#[test]
fn a_string_that_feeds_on_itself_is_cut_between_characters() {
    on_both(
        r#"s$ = "€" FOR i = 1 TO 20 w$[0] = {s$, s$} s$ = debug(w$[], 0, 1) NEXT print(OUT1, s$) EXIT ALL"#,
        |rig| {
            let length = rig.run(23_000).texts()[0].len();
            assert!((MAX_STRING_BYTES - 2..=MAX_STRING_BYTES).contains(&length), "{length}");
            assert!(rig.warnings()[0].1.contains("cut short"));
        },
    );
}

#[test]
fn replaced_strings_give_their_memory_back() {
    let text = format!(r#"s$ = "{}" s$ = "" s$ = "x" OUT1 = 1"#, "a".repeat(3000));
    on_both(&text, |rig| assert_eq!((rig.run(12_000).last()[0], rig.warnings()), (1.0, vec![])));
}

#[test]
fn an_edit_whose_names_do_not_fit_beside_the_old_ones_starts_clean() {
    let arrays =
        |prefix: &str| (0..MAX_ARRAYS).map(|n| format!("x = x + {prefix}{n}[0]\n")).collect::<String>();
    let mut rig = Rig::new(Engine::Interpreter, 1000.0, json!({"text": arrays("p") + "p0[0] = 3"}));
    rig.run(2);
    rig.edit(&(arrays("q") + "OUT1 = x + 1"));
    assert_eq!(rig.run(1).out(1), [1.0]);
}
