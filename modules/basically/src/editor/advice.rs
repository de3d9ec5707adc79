//! The warnings that the editor shows.

use std::sync::Arc;

use sounder_lang::ir::INPUTS;
use sounder_lang::{TokenClass, highlight};
use sounder_signal::{Module, Problem};
use sounder_ui::Link;

use crate::listing::Listing;
use crate::{Basically, BasicallyControl};

#[derive(Default)]
pub struct Advice {
    checked: Arc<Listing>,
    /// The inputs that the text counts on, each with what to say if it has no source.
    needs: Vec<(usize, Problem)>,
}

impl Advice {
    /// Their places are in the latest text that compiled.
    pub fn warnings(&mut self, control: &BasicallyControl, link: &dyn Link) -> Vec<Problem> {
        let (checked, playing) = (control.checked(), control.playing());
        if !Arc::ptr_eq(&checked, &self.checked) {
            *self = Self { needs: needs(&checked), checked };
        }
        let is_same_text = playing.text == self.checked.text;
        let mishaps = control
            .mishaps(&playing)
            .map(|mishap| Problem { place: mishap.place.filter(|_| is_same_text), ..mishap });
        let sources = link.jacks().sources;
        // In a patch it is plain to see which inputs have no cable.
        let is_unmet = |input: usize| !link.is_in_patch() && sources.get(input).is_none_or(Option::is_none);
        let unmet = self.needs.iter().filter(|(input, _)| is_unmet(*input));
        mishaps
            .chain(self.checked.program.advice.iter().chain(unmet.map(|(_, problem)| problem)).cloned())
            .collect()
    }
}

/// A program that assigns to an input, or asks whether it is connected, is ready to do without.
fn needs(listing: &Listing) -> Vec<(usize, Problem)> {
    let (text, usage) = (&*listing.text, &listing.program.usage);
    let ports: Vec<_> = highlight(text).into_iter().filter(|(_, class)| *class == TokenClass::Port).collect();
    let is_needed = |&input: &usize| {
        (usage.reads[input] != 0 || usage.triggers[input]) && !usage.assigns[input] && !usage.inspects[input]
    };
    let need = |input: usize| {
        let name = Basically::SPEC.inputs[input].name;
        let (span, _) = ports.iter().find(|(span, _)| text[span.clone()].eq_ignore_ascii_case(name))?;
        let message = format!("{name} has no source, so it reads 0 V. Choose one in its row on the left.");
        Some((input, Problem::at(text, span.clone(), message)))
    };
    (0..INPUTS).filter(is_needed).filter_map(need).collect()
}
