//! A diagram as the text that Rack stores.

use pest::Parser as _;
use pest::error::InputLocation;
use pest::iterators::Pair;
use sounder_signal::{Place, Problem};

use self::grammar::{Grammar, Rule};
use crate::{Circle, Diagram, Disc};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "notation.pest"]
    pub struct Grammar;
}

/// Room for the longest formula in every circle, twice over.
const MAX_BYTES: usize = 128 * 1024;

pub fn read(text: &str) -> Result<Diagram, Problem> {
    if text.len() > MAX_BYTES {
        let limit = MAX_BYTES / 1024;
        return Err(Problem::anywhere(format!("the diagram is longer than {limit} kB, which is the limit")));
    }
    let records = Grammar::parse(Rule::diagram, text).map_err(|error| {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        refusal(text, at, "a circle is [] and then fields such as x = 1.5 or name = \"Bass\"")
    })?;
    let mut diagram = Diagram::default();
    for (slot, record) in diagram.slots.iter_mut().zip(records.filter(|pair| pair.as_rule() == Rule::record))
    {
        *slot = read_record(text, record)?;
    }
    Ok(diagram)
}

fn read_record(text: &str, record: Pair<'_, Rule>) -> Result<Option<Circle>, Problem> {
    let (mut circle, mut present) = (Circle::default(), 1.0);
    for field in record.into_inner().filter(|pair| pair.as_rule() == Rule::field) {
        let (mut key, mut sign) = (String::new(), 1.0);
        for part in field.into_inner() {
            let words = part.as_str();
            let string = || words[1..words.len() - 1].replace("\\n", "\n");
            let number = move |at| match words.parse::<f32>() {
                Ok(number) if number.is_finite() => Ok(sign * number),
                _ => Err(refusal(text, at, "this number is too large")),
            };
            let at = part.as_span().start();
            match (part.as_rule(), key.as_str()) {
                (Rule::key, _) => key = words.to_ascii_lowercase(),
                (Rule::minus, _) => sign = -1.0,
                (Rule::number, "x") => circle.disc.centre[0] = number(at)?,
                (Rule::number, "y") => circle.disc.centre[1] = number(at)?,
                (Rule::number, "radius") => circle.disc.radius = number(at)?,
                (Rule::number, "present") => present = number(at)?,
                (Rule::string, "name") => circle.name = string(),
                (Rule::string, "math1") => circle.formula = string(),
                _ => {}
            }
        }
    }
    Ok((present > 0.0).then_some(circle))
}

fn refusal(text: &str, at: usize, reason: &str) -> Problem {
    let Place { line, column, .. } = Place::new(text, at..at);
    Problem::anywhere(format!("the diagram cannot be read at line {line}, column {column}: {reason}"))
}

pub fn write(diagram: &Diagram) -> String {
    let deleted = Circle::default();
    let record = |slot: &Option<Circle>| {
        let circle = slot.as_ref().unwrap_or(&deleted);
        let Disc { centre: [x, y], radius } = circle.disc;
        let [x, y, radius, present] = [x, y, radius, f32::from(slot.is_some())].map(decimal);
        let [name, formula] = writable(circle).map(|text| text.replace('\n', "\\n"));
        format!(
            "[]\nx = {x}\ny = {y}\nradius = {radius}\npresent = {present}\nname = \"{name}\"\nmath1 = \"{formula}\"\n"
        )
    };
    diagram.slots[..diagram.highest()].iter().map(record).collect()
}

/// Six decimals, or more if it takes more to read the same number back.
fn decimal(number: f32) -> String {
    let six = format!("{number:.6}");
    if six.parse() == Ok(number) { six } else { number.to_string() }
}

/// The nearest name and formula that the notation can hold, which has no escape for a quote or a backslash.
/// In a formula an apostrophe could start a comment, and so change the meaning.
pub fn writable(circle: &Circle) -> [String; 2] {
    [(&circle.name, "'"), (&circle.formula, "`")]
        .map(|(text, quote)| text.replace('"', quote).replace("\\n", "\\ n"))
}
