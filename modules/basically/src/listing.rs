//! A compiled program, as the editor needs to know it.

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use sounder_lang::ir::{Program, Slot};
use sounder_lang::{Kept, Symbols};

#[derive(Default)]
pub(crate) struct Listing {
    /// Counts the programs that have been sent to the audio thread; 0 for one that was only checked.
    pub serial: u64,
    pub text: Arc<str>,
    pub program: Arc<Program>,
    symbols: Symbols,
    names: OnceLock<Vec<(String, Kept)>>,
}

impl Listing {
    pub fn new(serial: u64, text: &str, program: Arc<Program>, symbols: Symbols) -> Self {
        Self { serial, text: text.into(), program, symbols, names: OnceLock::new() }
    }

    /// Its variables, arrays and strings by the alphabet, then its STATICs, then its PARAMs.
    pub fn names(&self) -> &[(String, Kept)] {
        self.names.get_or_init(|| {
            // The symbols also have every name that earlier edits used, half-typed ones among them.
            let mut own = Symbols::default();
            _ = sounder_lang::compile(&self.text, &mut own);
            let own: HashSet<_> = own.names().map(|(name, _)| name).collect();
            let mut names: Vec<_> = self.symbols.names().filter(|(name, _)| own.contains(name)).collect();
            names.sort_by_cached_key(|(name, _)| (name.contains('/'), name.clone()));
            let knobs = self.program.knobs.iter().enumerate();
            names.extend(
                knobs.map(|(place, knob)| (knob.name.to_lowercase(), Kept::Number(Slot::knob(place)))),
            );
            names
        })
    }
}
