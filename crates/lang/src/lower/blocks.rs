//! Whole programs, and what happens at the top and the end of a block.

use sounder_signal::Problem;

use super::Builder;
use crate::Symbols;
use crate::ir::{Exit, Program, RoutineKind, Service, Site, Slot};
use crate::syntax::tree::{Addition, Block, Formula, Scope, Source};

/// Lowers a program against the names so far, and gives those with its own added.
pub fn lower_program(text: &str, source: &Source, symbols: Symbols) -> Result<(Program, Symbols), Problem> {
    let mut builder = Builder::new(symbols);
    for block in &source.blocks {
        builder.note_assigned_inputs(&block.body);
    }
    let (when_blocks, main_blocks): (Vec<_>, Vec<_>) =
        source.blocks.iter().partition(|block| block.condition.is_some());
    for block in when_blocks.into_iter().chain(main_blocks) {
        builder.block(block);
    }
    builder.routine(RoutineKind::Prologue, Builder::prologue);
    complete(builder, text, source.addition.as_ref())
}

/// Lowers a formula to a program that puts its value on the first output.
pub fn lower_formula(text: &str, formula: &Formula) -> Result<Program, Problem> {
    let mut builder = Builder::new(Symbols::default());
    builder.routine(RoutineKind::Formula, |builder| {
        let value = builder.number(&formula.value);
        builder.store(Slot::output(0, 0), value);
        builder.usage().writes[0] = 1;
    });
    complete(builder, text, formula.addition.as_ref()).map(|(program, _)| program)
}

fn complete(
    builder: Builder,
    text: &str,
    addition: Option<&Addition>,
) -> Result<(Program, Symbols), Problem> {
    let excess = builder.symbols.excess().map(|excess| format!("this program has more than {excess}"));
    let size =
        builder.is_too_large().then(|| "this program is too large: split it between two modules".to_owned());
    if let Some(message) = excess.or(size) {
        return Err(Problem::at(text, builder.site.span(), message));
    }
    let beyond_rack = addition.map(|Addition { span, what }| {
        Problem::at(text, span.clone(), format!("Rack cannot run this: it does not have {what}"))
    });
    let (program, symbols) = builder.finish();
    Ok((Program { beyond_rack, ..program }, symbols))
}

impl Builder {
    fn block(&mut self, block: &Block) {
        self.site = Site::of(&block.span);
        let kind = if block.condition.is_some() { RoutineKind::When } else { RoutineKind::Main };
        self.routine(kind, |builder| {
            let (top, end) = (builder.label(), builder.label());
            let test = block.condition.as_ref().map(|condition| builder.condition(condition));
            builder.then(test.map_or(Exit::Jump(top), |test| Exit::Branch(test, top, end)), top);
            builder.in_loop(Scope::All, top, end, |builder| builder.body(&block.body, Some(end)));
            builder.then(Exit::Jump(end), end);
            if kind == RoutineKind::Main {
                let once = builder.load(Slot::ONCE);
                builder.when_rarely(once, Self::stop);
            }
        });
    }

    /// EXIT ALL: a main block stops, and a WHEN block becomes idle.
    pub(super) fn exit_block(&mut self) {
        if self.kind == RoutineKind::Main {
            self.stop();
        }
        self.leave(Exit::End);
    }

    fn stop(&mut self) {
        self.serve(Service::Stop(self.routine_number()), &[]);
    }
}
