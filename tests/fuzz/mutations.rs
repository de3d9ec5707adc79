//! Small changes to bytes, to code and to JSON.

use serde_json::{Value, json};
use sounder_assist::Source;
use sounder_signal::Random;

use super::one_of;

const NUMBERS: &str = "0 -0 1 -1 2 16 17 0.5 127 128 255 4095 4096 65536 16777215 16777216 2147483648 \
                       0.0000001 0.00000000000000000000000000000000000001 300000000000000000000000000000000000000";
const ODDITIES: &[&str] = &[
    "\0",
    "\r",
    "\n",
    "\"",
    "'",
    "“",
    "−",
    "\u{a0}",
    "\u{feff}",
    "é",
    "𝄞",
    "İ",
    "\\n",
    "(",
    ")",
    "[",
    "]",
    "{",
    "$",
    ",",
    ";",
    "-",
    ".",
    "e99",
    " END ",
    "/ 0",
    "* pow(0, -1)",
    "+ mod(1, 0)",
];

/// Mostly one, and at most four.
fn a_few(random: &mut Random) -> std::ops::Range<usize> {
    0..*one_of(random, &[1, 1, 1, 2, 2, 3, 4])
}

fn number(random: &mut Random) -> &'static str {
    one_of::<&str>(random, &NUMBERS.split(' ').collect::<Vec<_>>())
}

pub fn bytes(random: &mut Random, original: &[u8]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in a_few(random) {
        // Headers are at the start.
        let reach = bytes.len().min(*one_of(random, &[64, usize::MAX]));
        let (at, from) = (random.below(reach), random.below(original.len()));
        let (replaced, new) = match random.below(12) {
            0 => (usize::MAX, Vec::new()),
            1 => (random.below(16), Vec::new()),
            2 => (0, original[from..].iter().copied().take(random.below(32)).collect()),
            3 => (0, one_of(random, ODDITIES).as_bytes().to_vec()),
            4 => (1, number(random).into()),
            5..=8 => {
                let width = *one_of(random, &[1, 2, 4]);
                (width, vec![*one_of(random, &[0, 1, 0x7F, 0x80, 0xFF]); width])
            }
            _ => (1, vec![random.bits() as u8]),
        };
        bytes.splice(at..at.saturating_add(replaced).min(bytes.len()), new);
    }
    bytes
}

/// Most changes put a token in the place of one of its own class, so that the result still compiles.
pub fn code(random: &mut Random, original: &str, donor: &str) -> String {
    let mut text = original.to_owned();
    for _ in a_few(random) {
        let (own, other) =
            (Source::new(&text), Source::new(if random.below(2) == 0 { &text } else { donor }));
        if own.tokens().is_empty() || other.tokens().is_empty() {
            return donor.to_owned();
        }
        let (span, class) = one_of(random, own.tokens()).clone();
        let lines: Vec<_> = other.text().split_inclusive('\n').collect();
        let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let (span, new) = match random.below(14) {
            0 => (span, String::new()),
            1 => (span.end..span.end, one_of(random, ODDITIES).to_string()),
            2 => (span, other.text()[one_of(random, other.tokens()).0.clone()].to_owned()),
            3 => (text.len()..text.len(), format!("\n{donor}")),
            4..=6 => (line_start..line_start, one_of(random, &lines).to_string()),
            7..=9 => {
                let is_number = |span: &&std::ops::Range<usize>| text[(*span).clone()].parse::<f32>().is_ok();
                let numbers: Vec<_> = own.tokens().iter().map(|token| &token.0).filter(is_number).collect();
                let chosen = numbers.get(random.below(numbers.len())).map_or(span, |&span| span.clone());
                (chosen, number(random).to_owned())
            }
            _ => {
                let alike: Vec<_> = other.tokens().iter().filter(|token| token.1 == class).collect();
                let Some((like, _)) = alike.get(random.below(alike.len())) else { continue };
                (span, other.text()[like.clone()].to_owned())
            }
        };
        text.replace_range(span, &new);
    }
    text
}

/// The pointer to each value within `value`.
fn pointers(value: &Value, path: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(keys) => keys.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(list) => list.iter().enumerate().map(|(at, child)| (at.to_string(), child)).collect(),
        _ => Vec::new(),
    };
    let within = children.into_iter().flat_map(|(key, child)| pointers(child, &format!("{path}/{key}")));
    within.chain([path.to_owned()]).collect()
}

pub fn json(random: &mut Random, original: &Value, donor: &Value) -> Value {
    let (mut whole, donations) = (original.clone(), pointers(donor, ""));
    let extremes = json!([i64::MIN, u64::MAX, 1e300, -1e300, -3e38, 1e-300, null, true, "", [], {}]);
    for _ in a_few(random) {
        let pointer = one_of(random, &pointers(&whole, "")).clone();
        let Some(value) = whole.pointer_mut(&pointer) else { continue };
        let key = pointer.rsplit('/').next().unwrap();
        let namesakes: Vec<_> = donations.iter().filter(|other| other.ends_with(key)).collect();
        let namesake = namesakes.get(random.below(namesakes.len())).and_then(|other| donor.pointer(other));
        match (random.below(8), value, namesake) {
            (0..=1, value, _) => *value = one_of(random, extremes.as_array().unwrap()).clone(),
            (2..=3, value, Some(namesake)) => *value = namesake.clone(),
            (_, Value::String(text), _) => *text = code(random, text, "x"),
            (4..=5, Value::Array(list), _) if !list.is_empty() => list.push(one_of(random, list).clone()),
            (_, Value::Array(list), _) => list.retain(|_| random.below(4) > 0),
            (_, Value::Object(keys), _) => keys.retain(|_, _| random.below(4) > 0),
            (_, Value::Bool(switch), _) => *switch = !*switch,
            (_, value, _) => *value = serde_json::from_str(number(random)).unwrap(),
        }
    }
    whole
}
