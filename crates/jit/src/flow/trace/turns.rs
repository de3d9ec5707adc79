//! Following all the ways through one routine's turn.
//!
//! The basic block that comes first in the text is always taken next. So both sides of a branch are done
//! before they meet, and a loop goes round until no path is left in it, which unrolls it.

use std::collections::BTreeMap;

use sounder_lang::ir::{Exit, Label, Routine, Temp, is_set};

use super::{Daring, MOST_NODES, Tracer};
use crate::flow::graph::{Id, Node};
use crate::flow::path::{Choice, Path, mask_of};

/// A loop whose length differs from frame to frame is followed until its tests have piled up this high.
const MOST_CHOICES: usize = 64;

/// The paths that have yet to go on, by where. `Err` is the end of the turn, which sorts last.
type Pending = BTreeMap<Result<Label, ()>, Vec<Path>>;

impl Tracer<'_> {
    /// Follows a turn that starts at `entry`, and gives the paths that come back there, joined.
    pub(super) fn turn(&mut self, routine: &Routine, entry: u32, start: Path) -> Option<Path> {
        let mut pending = Pending::from([(Ok(routine.entries[entry as usize]), vec![start])]);
        loop {
            let (place, paths) = pending.pop_first()?;
            let mut path = self.join(paths)?;
            let Ok(label) = place else {
                // Every other way has a guard, so this is the one that is taken.
                path.choices.clear();
                return Some(path);
            };
            self.steps += 1;
            if self.steps.max(self.trace.graph.len()) > MOST_NODES {
                return None;
            }
            let block = self.program.block(label);
            let can_follow = !block.rare && path.choices.len() <= MOST_CHOICES;
            let next = match block.exit {
                _ if !can_follow
                    || !block.insts.iter().all(|&temp| self.instruction(temp, &mut path).is_some()) =>
                {
                    None
                }
                Exit::Jump(next) => Some(Ok(next)),
                Exit::Branch(mask, yes, no) => {
                    Some(Ok(self.branch(label, mask, [yes, no], &mut path, &mut pending)))
                }
                Exit::Spend(work, paid, _) => {
                    self.trace.spends += i64::from(work);
                    Some(Ok(paid))
                }
                Exit::Wait(samples, next) => {
                    (next == entry && self.program.constant(samples) == Some(1.0)).then_some(Err(()))
                }
                Exit::End => (entry == 0).then_some(Err(())),
                Exit::Halt => None,
            };
            match next {
                Some(next) => pending.entry(next).or_default().push(path),
                None => self.give_up(&path.choices, &mut pending),
            }
        }
    }

    fn join(&mut self, mut paths: Vec<Path>) -> Option<Path> {
        // The most deeply nested part last, so they are the first to meet again.
        paths.sort_by_key(|path| std::cmp::Reverse(path.choices.len()));
        let before = |graph: &mut _, state| self.assumed.before(self.situation, graph, state);
        paths.into_iter().reduce(|joined, path| path.join(joined, &mut self.trace.graph, before))
    }

    /// Sends `path` one way, and if need be a copy of it the other.
    fn branch(
        &mut self,
        from: Label,
        mask: Temp,
        [yes, no]: [Label; 2],
        path: &mut Path,
        pending: &mut Pending,
    ) -> Label {
        let mask = self.node(mask);
        let graph = &mut self.trace.graph;
        let is_settled = graph.known(mask).is_some() || self.daring == Daring::Bold || yes.min(no) <= from;
        if let Some(expected) = graph.expected(mask).filter(|_| is_settled).map(is_set) {
            let otherwise = mask_of(graph, &[(mask, !expected)]);
            self.guard(otherwise);
            return if expected { yes } else { no };
        }
        if let Some(&(_, is_set)) = path.choices.iter().find(|(earlier, _)| *earlier == mask) {
            return if is_set { yes } else { no };
        }
        let mut other = path.clone();
        other.choices.push((mask, false));
        pending.entry(Ok(no)).or_default().push(other);
        path.choices.push((mask, true));
        yes
    }

    /// Leaves the frames in which these choices are made to the ordinary code.
    fn give_up(&mut self, choices: &[Choice], pending: &mut Pending) {
        let taken = mask_of(&mut self.trace.graph, choices);
        self.guard(taken);
        pending.values_mut().flatten().for_each(|path| path.rule_out(choices));
    }

    pub(super) fn guard(&mut self, mask: Id) {
        if self.trace.graph.known(mask).is_none_or(is_set) {
            self.effect(Node::Guard(mask));
        }
    }
}
