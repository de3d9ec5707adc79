//! Diagrams and params by chance.

use sounder_signal::{ParamKind, Random};

use crate::spec::SPEC;
use crate::{Circle, Diagram, Disc};

const EDGE: f32 = 4.8;
const TIMBRES: &[&str] =
    &["Warm", "Glassy", "Dusty", "Hollow", "Bright", "Velvet", "Brittle", "Deep", "Silver"];
const INSTRUMENTS: &[&str] = &[
    "Cello", "Kick", "Choir", "Bells", "Organ", "Flute", "Bass", "Harp", "Gong", "Drone", "Piano", "Marimba",
];
const EFFECTS: &[&str] = &["Echo", "Reverb", "Fuzz", "Chorus", "Shimmer", "Tremolo", "Phaser", "Swell"];
const FORMULAS: &[&str] = &[
    "distance / 2",
    "10 - distance",
    "abs(x)",
    "x * y / 5",
    "5 * sin(distance)",
    "floor(distance) / 12",
    "x < y ? c4 : g4",
    "max(x, y)",
    "mod(distance, 2)",
    "pointx + y",
    "limit(x + y, 0, 5)",
];

/// Three to twelve circles, each with a name and a formula.
pub fn diagram(random: &mut Random) -> Diagram {
    let mut diagram = Diagram::default();
    for _ in 0..((3.0 + 10.0 * middling(random)) as usize).min(12) {
        let centre = [random.between(-EDGE, EDGE), random.between(-EDGE, 5.1)];
        let disc = Disc::edited(centre, 0.1 + 3.0 * middling(random));
        let words = [perhaps(random, TIMBRES), Some(pick(random, INSTRUMENTS)), perhaps(random, EFFECTS)];
        let name = words.into_iter().flatten().collect::<Vec<_>>().join(" ");
        diagram.add(Circle { disc, name, formula: pick(random, FORMULAS).into() });
    }
    diagram
}

pub fn point(random: &mut Random) -> [f32; 2] {
    [(); 2].map(|()| random.between(-EDGE, EDGE))
}

pub fn params(random: &mut Random) -> Vec<f32> {
    let value = |kind| match kind {
        ParamKind::Knob { min, max, .. } => random.between(min, max),
        _ => random.below(2) as f32,
    };
    SPEC.params.iter().map(|param| param.kind).map(value).collect()
}

/// From 0 to 1, and most often near the middle.
fn middling(random: &mut Random) -> f32 {
    (random.uniform() + random.uniform()) / 2.0
}

fn pick(random: &mut Random, words: &[&'static str]) -> &'static str {
    words[random.below(words.len())]
}

fn perhaps(random: &mut Random, words: &[&'static str]) -> Option<&'static str> {
    (random.below(2) == 0).then(|| pick(random, words))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_diagrams_have_three_to_twelve_named_circles_that_rack_can_run() {
        let mut random = Random::new(1);
        let diagrams: Vec<_> = (0..1000).map(|_| diagram(&mut random)).collect();
        let counts = || diagrams.iter().map(Diagram::highest);
        assert_eq!((counts().min(), counts().max()), (Some(3), Some(12)));
        assert!((7300..7700).contains(&counts().sum::<usize>()));
        for (_, Circle { disc, name, .. }) in diagrams.iter().flat_map(Diagram::circles) {
            assert!(disc.centre[0].abs() <= 4.8 && (-4.8..=5.1).contains(&disc.centre[1]));
            assert!((0.1..=3.1).contains(&disc.radius) && !name.is_empty());
        }
        assert!(FORMULAS.iter().all(|text| crate::formula::compile(text).unwrap().beyond_rack.is_none()));
    }
}
