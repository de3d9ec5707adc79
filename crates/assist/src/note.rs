//! The spelling of notes, which are counted here as MIDI counts them.

use std::ops::RangeInclusive;

/// From `c-1` to `b10`: all that the language can spell.
pub const RANGE: RangeInclusive<i64> = 0..=143;
pub const MIDDLE_C: i64 = 60;

const SHARPS: [&str; 12] = ["c", "c#", "d", "d#", "e", "f", "f#", "g", "g#", "a", "a#", "b"];
const FLATS: [&str; 12] = ["c", "db", "d", "eb", "e", "f", "gb", "g", "ab", "a", "bb", "b"];

fn is_flat(note: &str) -> bool {
    note.get(1..2).is_some_and(|sign| sign.eq_ignore_ascii_case("b"))
}

pub fn number(note: &str) -> Option<i64> {
    let letter = note.get(..1)?;
    let natural = SHARPS.iter().position(|name| name.eq_ignore_ascii_case(letter))? as i64;
    let accidental = i64::from(note.contains('#')) - i64::from(is_flat(note));
    let octave: i64 = note.get(1 + usize::from(accidental != 0)..)?.parse().ok()?;
    Some((octave + 1) * 12 + natural + accidental)
}

/// Spells a note with the letter case and the kind of accidental that `like` has.
pub fn spell(number: i64, like: &str) -> String {
    let name = (if is_flat(like) { FLATS } else { SHARPS })[number.rem_euclid(12) as usize];
    let mut note = format!("{name}{}", number.div_euclid(12) - 1);
    if like.starts_with(char::is_uppercase) {
        note[..1].make_ascii_uppercase();
    }
    note
}
