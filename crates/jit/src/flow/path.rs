//! One way through a turn, and joining several into one.

use std::collections::BTreeMap;

use sounder_lang::ir::{Binary, TRUE, Unary};

use super::graph::{Graph, Id, Node, State};

/// A mask, and whether it is set.
pub type Choice = (Id, bool);

#[derive(Debug, Clone, Default)]
pub struct Path {
    /// The branches that lead here, from the outermost.
    pub choices: Vec<Choice>,
    /// What has been stored so far in this frame.
    pub stores: BTreeMap<State, Id>,
}

/// The mask of all these choices being made.
pub fn mask_of(graph: &mut Graph, choices: &[Choice]) -> Id {
    let always = graph.constant(TRUE);
    choices.iter().fold(always, |all, &(mask, is_set)| {
        let holds = if is_set { mask } else { graph.add(Node::Unary(Unary::Not, mask)) };
        graph.add(Node::Binary(Binary::And, all, holds))
    })
}

impl Path {
    /// The path that is this one or `other`, whichever is taken. `before` gives a state's value as the frame
    /// began.
    pub fn join(
        mut self,
        mut other: Self,
        graph: &mut Graph,
        before: impl Fn(&mut Graph, State) -> Id,
    ) -> Self {
        let shared =
            self.choices.iter().zip(&other.choices).take_while(|(ours, theirs)| ours == theirs).count();
        let (ours, theirs) = (self.choices.split_off(shared), other.choices.split_off(shared));
        // Where the two part at one branch, that alone tells them apart.
        let parting = ours.first().zip(theirs.first()).is_some_and(|(a, b)| a.0 == b.0);
        let is_ours = mask_of(graph, if parting { &ours[..1] } else { &ours });
        if !(parting && ours.len() == 1 && theirs.len() == 1) {
            let (a, b) = (mask_of(graph, &ours), mask_of(graph, &theirs));
            self.choices.push((graph.add(Node::Binary(Binary::Or, a, b)), true));
        }
        for &state in other.stores.keys() {
            self.stores.entry(state).or_insert_with(|| before(graph, state));
        }
        for (&state, value) in &mut self.stores {
            let theirs = other.stores.get(&state).copied().unwrap_or_else(|| before(graph, state));
            *value = graph.add(Node::Select(is_ours, *value, theirs));
        }
        self
    }

    /// Learns that these choices are never all made, so that the opposite of the last needs no test.
    pub fn rule_out(&mut self, choices: &[Choice]) {
        if let Some((&(mask, is_set), earlier)) = choices.split_last()
            && self.choices.starts_with(earlier)
            && self.choices.get(earlier.len()) == Some(&(mask, !is_set))
        {
            self.choices.remove(earlier.len());
        }
    }
}
