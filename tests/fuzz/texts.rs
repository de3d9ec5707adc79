//! Programs, formulas and Venn's diagram.

use serde_json::json;
use sounder_assist::{Source, problems, toggle_comments};
use sounder_rack::{PLUGIN, decode};
use sounder_signal::Random;

use super::{corpus, fuzz, mutations, one_of, oracle};
use crate::harness::program;

const FORMULAS: [&str; 5] = [
    "distance * within + x / y",
    "limit(scale(pointx, leftx, rightx, -5, 5), bottomy, topy)",
    "x > 0 AND NOT within ? pow(2, y) : mod(pointy, 0.25) - c#4",
    "max(abs(sin(x * 6.28)), sign(y)) + floor(log2(distance)) * ceiling(-x)",
    "min(loge(x), log10(y)) <= 1 OR x != y ' a comment",
];

fn mutants(texts: &[impl AsRef<str>]) -> impl Fn(&mut Random) -> Vec<u8> {
    |random| {
        let [original, donor] = [(); 2].map(|()| one_of(random, texts).as_ref());
        match random.below(8) {
            0 => mutations::bytes(random, original.as_bytes()),
            _ => mutations::code(random, original, donor).into(),
        }
    }
}

fn check_diagram(diagram: &str) -> bool {
    let data = json!({"diagram": diagram, "only_compute_math1_within": 0});
    oracle::check(&json!({"plugin": PLUGIN, "model": "Venn", "data": data}).to_string())
}

#[test]
fn programs() {
    fuzz("programs", 100, mutants(&corpus::programs()), |bytes| {
        oracle::check(&program(&decode(bytes)).to_string())
    });
}

/// The help in the editor works on whatever has been typed so far, wherever the caret is.
#[test]
fn editing() {
    fuzz("editing", 100, mutants(&corpus::programs()), |bytes| {
        let text = decode(bytes);
        let (source, mut random) = (Source::new(&text), Random::new(0));
        for _ in 0..20 {
            let at = text.floor_char_boundary(random.below(text.len() + 1));
            let _ = (source.complete(at), source.hover(at), source.partners(at), source.align_closer(at));
            let _ = (source.line_break(at..at, "  "), toggle_comments(&text, at..text.len()));
            let _ = source.literal(at).map(|literal| literal.stepped(-1000));
        }
        let problems = problems(&text);
        for place in problems.iter().filter_map(|(_, problem)| problem.place.as_ref()) {
            assert!(text.get(place.span.clone()).is_some(), "{place:?} is not in the text");
        }
        problems.is_empty()
    });
}

#[test]
fn formulas() {
    fuzz("formulas", 100, mutants(&FORMULAS), |bytes| {
        check_diagram(&format!("[] x = 1 y = 1 radius = 6 math1 = \"{}\"", decode(bytes)))
    });
}

#[test]
fn diagrams() {
    fuzz("diagrams", 40, mutants(&corpus::stored("Venn", "diagram")), |bytes| check_diagram(&decode(bytes)));
}
