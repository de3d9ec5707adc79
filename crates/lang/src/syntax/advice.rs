//! Warnings about programs that are valid but probably not what was meant.

use std::collections::{BTreeMap, BTreeSet};

use sounder_signal::Problem;

use super::tree::{Name, Span};

/// More would be noise, and each takes a pass over the text to locate.
const MOST_WARNINGS: usize = 20;

/// The global names of a program, as they are spelled with `[]` and `$`, and what it does with them.
#[derive(Default)]
pub(super) struct Mentions {
    /// The first place at which each is read.
    read: BTreeMap<String, Span>,
    set: BTreeSet<String>,
    /// The block being read; 0 for the loose statements.
    pub block: usize,
    /// The counter of each FOR, with its block, and whether the loop lets other blocks run.
    counters: Vec<(Name, usize, bool)>,
}

impl Mentions {
    pub fn note(&mut self, name: &Name, suffix: &str, is_set: bool) {
        let key = name.key() + suffix;
        if is_set {
            self.set.insert(key);
        } else {
            self.read.entry(key).or_insert_with(|| name.span.clone());
        }
    }

    pub fn note_counter(&mut self, name: &Name, takes_time: bool) {
        self.counters.push((name.clone(), self.block, takes_time));
    }

    /// `others` are further names that a slip may have meant.
    pub fn advice<'n>(&'n self, text: &str, others: impl Iterator<Item = &'n str> + Clone) -> Vec<Problem> {
        let mut advice: Vec<_> = self
            .never_set(others)
            .take(MOST_WARNINGS)
            .chain(self.shared_counters().take(MOST_WARNINGS))
            .collect();
        advice.sort_by_key(|(span, _)| span.start);
        advice.into_iter().map(|(span, message)| Problem::at(text, span, message)).collect()
    }

    fn never_set<'n>(
        &'n self,
        others: impl Iterator<Item = &'n str> + Clone,
    ) -> impl Iterator<Item = (Span, String)> {
        self.read.iter().filter(|(name, _)| !self.set.contains(*name)).map(move |(name, span)| {
            let bare = |name: &str| name.trim_end_matches(['[', ']', '$']).to_ascii_lowercase();
            let known = self
                .set
                .iter()
                .map(String::as_str)
                .chain(others.clone())
                .filter(|known| known.len() < 100 && name.len() < 100);
            let distances = known.map(|known| (strsim::osa_distance(&bare(name), &bare(known)), known));
            let hint = distances.min().filter(|&(distance, _)| distance <= bare(name).len() / 3);
            let hint = hint.map_or(String::new(), |(_, meant)| format!("; did you mean {meant}?"));
            (span.clone(), format!("{name} is read but never set{hint}"))
        })
    }

    /// A loop that takes no time is over before another block runs, so two of those can share a counter.
    fn shared_counters(&self) -> impl Iterator<Item = (Span, String)> {
        let mut earlier = BTreeMap::<String, (usize, bool, bool)>::new();
        self.counters.iter().filter_map(move |(name, block, takes_time)| {
            let (first_block, any_takes_time, is_told) =
                earlier.entry(name.key()).or_insert((*block, false, false));
            *any_takes_time |= takes_time;
            let clashes = first_block != block && *any_takes_time && !std::mem::replace(is_told, true);
            let message = || {
                format!(
                    "another block counts with {} too, so each loop disturbs the other: rename one",
                    name.typed
                )
            };
            clashes.then(|| (name.span.clone(), message()))
        })
    }
}
