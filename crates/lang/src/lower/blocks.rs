//! Whole programs, and what happens at the top and the end of a block.

use sounder_signal::Problem;

use super::Builder;
use crate::Symbols;
use crate::ir::{Exit, Label, Program, RoutineKind, Service, Site, Slot};
use crate::syntax::tree::{Addition, Block, Formula, Scope, Source};

/// Lowers a program against the names so far, and gives those with its own added.
pub fn lower_program(text: &str, source: Source, symbols: Symbols) -> Result<(Program, Symbols), Problem> {
    let mut builder = Builder::new(symbols);
    for body in source
        .blocks
        .iter()
        .map(|block| &block.body)
        .chain(source.definitions.iter().map(|definition| &definition.body))
    {
        builder.note_assigned_inputs(body);
    }
    builder.definitions = source.definitions.into();
    builder.handlers(&builder.definitions.clone());
    let (when_blocks, main_blocks): (Vec<_>, Vec<_>) =
        source.blocks.iter().partition(|block| block.condition.is_some());
    for block in when_blocks.into_iter().chain(main_blocks) {
        builder.block(block);
    }
    builder.routine(RoutineKind::Prologue, Builder::prologue);
    let (program, symbols) = complete(builder, text, source.addition.as_ref())?;
    Ok((Program { knobs: source.knobs, advice: source.advice, ..program }, symbols))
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
    let pasted = if builder.definitions.is_empty() { "" } else { "with every call pasted in, " };
    let size = builder
        .is_too_large()
        .then(|| format!("{pasted}this program is too large: split it between two modules"));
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
        let routine = self.routine_number();
        self.keeps_time = self.waits_in_beats(&block.body);
        self.routine(kind, |builder| {
            let run = |builder: &mut Self| {
                builder.keep_time(Service::BeginPass(routine));
                builder.whole_block(|builder, end| builder.body(&block.body, Some(end)));
                builder.keep_time(Service::EndPass(routine));
            };
            if let Some(condition) = &block.condition {
                let is_met = builder.affordable_condition(condition);
                builder.when(is_met, run);
            } else {
                run(builder);
                let once = builder.load(Slot::ONCE);
                builder.when_rarely(once, Self::stop);
            }
        });
    }

    /// Writes what CONTINUE ALL goes back to the top of. `body` gets the label of its end.
    pub(super) fn whole_block(&mut self, body: impl FnOnce(&mut Self, Label)) {
        let (top, end) = (self.label(), self.label());
        self.then(Exit::Jump(top), top);
        self.in_loop(Scope::All, top, end, |builder| body(builder, end));
        self.then(Exit::Jump(end), end);
    }

    /// EXIT ALL: a main block stops, and a WHEN block becomes idle.
    pub(super) fn exit_block(&mut self) {
        if self.kind == RoutineKind::Main {
            self.stop();
        }
        // In a handler, the other events of the sample still have their turns.
        let end = self.end_of_block().filter(|_| self.kind == RoutineKind::Handlers);
        self.leave(end.map_or(Exit::End, Exit::Jump));
    }

    fn stop(&mut self) {
        self.serve(Service::Stop(self.routine_number()), &[]);
    }
}
