//! FUNCTIONs, SUBs and handlers. Each call is pasted in, which is what gives it its own STATICs and lets two
//! blocks be inside one SUB.

use super::Builder;
use crate::ir::{Binary, Exit, Label, RoutineKind, Service, Site, Slot, Temp};
use crate::syntax::tree::{Definition, DefinitionKind, Expr};

/// One pasted call.
pub(super) struct Frame {
    /// The chain of calls that leads to it, such as `voice#2/smooth#1/`.
    pub chain: String,
    /// Its arguments, and then its LOCALs.
    pub locals: Vec<Slot>,
    pub result: Slot,
    pub after: Label,
    pub kind: DefinitionKind,
}

impl Builder {
    /// Whether no time can pass here.
    pub(super) fn is_timeless(&self) -> bool {
        self.frames.iter().any(|frame| frame.kind != DefinitionKind::Sub)
    }

    /// Pastes a call in. `ordinal` counts the calls of this definition from the same place.
    pub(super) fn paste(&mut self, definition: &Definition, ordinal: usize, arguments: &[Temp]) -> Temp {
        let (zero, site) = (self.constant(0.0), self.site);
        if !self.descend() {
            return zero;
        }
        let chain =
            format!("{}{}#{ordinal}/", self.frames.last().map_or("", |frame| &frame.chain), definition.name);
        self.steps += chain.len() + definition.bytes / 8;
        let (locals, result, after) =
            ((0..definition.locals).map(|_| self.local()).collect::<Vec<_>>(), self.local(), self.label());
        for (place, &slot) in locals.iter().chain([&result]).enumerate() {
            self.store(
                slot,
                arguments.get(place).copied().filter(|_| place < definition.arguments).unwrap_or(zero),
            );
        }
        self.frames.push(Frame { chain, locals, result, after, kind: definition.kind });
        self.body(&definition.body, None);
        self.frames.pop();
        self.then(Exit::Jump(after), after);
        (self.site, self.depth) = (site, self.depth - 1);
        self.load(result)
    }

    /// RETURN, EXIT SUB and EXIT ON.
    pub(super) fn leave_definition(&mut self, value: Option<&Expr>) {
        let Some(&Frame { result, after, .. }) = self.frames.last() else { return };
        if let Some(value) = value {
            let value = self.number(value);
            self.store(result, value);
        }
        self.leave(Exit::Jump(after));
    }

    /// The routine that takes this sample's MIDI events one by one, and runs the handlers of each.
    pub(super) fn handlers(&mut self, definitions: &[Definition]) {
        let handlers: Vec<_> = definitions.iter().filter(|definition| definition.kind.is_handler()).collect();
        if handlers.is_empty() {
            return;
        }
        self.routine(RoutineKind::Handlers, |builder| {
            let has_events = builder.load(Slot::HAS_EVENTS);
            builder.when_rarely(has_events, |builder| {
                let [next, found, done] = [(); 3].map(|()| builder.label());
                builder.then(Exit::Jump(next), next);
                let kind = builder.serve(Service::NextEvent, &[]);
                let is_any = builder.on(Binary::Less, 0.0, kind);
                builder.then(Exit::Branch(is_any, found, done), found);
                for (ordinal, handler) in handlers.into_iter().enumerate() {
                    builder.handle(handler, ordinal + 1, kind);
                }
                builder.then(Exit::Jump(next), done);
            });
        });
    }

    fn handle(&mut self, handler: &Definition, ordinal: usize, kind: Temp) {
        let is_note = handler.kind == DefinitionKind::OnNote;
        self.usage().takes_notes |= is_note;
        self.usage().takes_controllers |= !is_note;
        self.site = Site::of(&handler.span);
        let is_its_kind =
            self.with(Binary::Equal, kind, if is_note { Service::NOTE } else { Service::CONTROLLER });
        self.when(is_its_kind, |builder| {
            builder.whole_block(|builder, _| {
                let arguments = Slot::EVENT.map(|slot| builder.load(slot));
                builder.paste(handler, ordinal, &arguments);
            });
        });
    }

    /// The channel that MIDI is sent on unless one is given.
    pub(crate) fn usual_channel(&mut self) -> Temp {
        if self.kind == RoutineKind::Handlers { self.load(Slot::EVENT[2]) } else { self.constant(1.0) }
    }
}
