//! Formulas: single expressions over named values, run by the same engines as programs.

use sounder_signal::vectors::carry;
use sounder_signal::{Cable, MAX_CHANNELS, Problem};

use crate::ir::{INPUTS, OUTPUTS, Program};
use crate::{Machine, Ports, Ready, lower, syntax};

/// Compiles a formula that may use up to [`MAX_CHANNELS`] `names`, given in lower case, and the functions of
/// numbers. A text with nothing in it gives 0.
///
/// # Errors
/// The first error in the text.
pub fn compile_formula(text: &str, names: &[&str]) -> Result<Program, Problem> {
    let names = &names[..names.len().min(MAX_CHANNELS)];
    crate::with_room(|| lower::lower_formula(text, &syntax::parse_formula(text, names)?))
}

/// Evaluates any number of formulas, a block at a time. Only [`new`](Self::new) allocates.
pub struct Calculator {
    machine: Machine,
    /// A formula reads its names from the channels of the first input, and writes to the first output.
    inputs: Vec<Cable>,
    outputs: Vec<Cable>,
}

impl Calculator {
    /// A calculator in which every name is 0.
    pub fn new() -> Self {
        let mut inputs = Cable::unplugged(INPUTS);
        inputs[0].connect(MAX_CHANNELS);
        Self { machine: Machine::new(), inputs, outputs: Cable::plugged(OUTPUTS) }
    }

    /// The frames of the name at this place in the list, to be filled with values that are not denormal.
    pub fn name(&mut self, index: usize) -> &mut [f32] {
        self.inputs[0].channel_mut(index)
    }

    /// A formula's value in so many frames, at least one. NaN and the infinities come out as 0.
    pub fn evaluate(&mut self, formula: &mut Ready, frames: usize) -> &[f32] {
        self.machine.end = frames;
        formula.run_on(&mut self.machine, &mut Ports { inputs: &self.inputs, outputs: &mut self.outputs });
        let values = &mut self.outputs[0].channel_mut(0)[..frames];
        carry(values);
        values
    }
}

impl Default for Calculator {
    fn default() -> Self {
        Self::new()
    }
}
