//! The way of an edit from the text to the program that plays.

use std::sync::Arc;

use sounder_signal::Problem;

use super::{BasicallyControl, Document, Status};
use crate::compiler::{Compiler, When};
use crate::listing::Listing;
use crate::{Editing, Takeover};

impl Document {
    /// Gives whether that changed the text.
    pub(super) fn edit(&mut self, text: &str) -> bool {
        let is_new = *self.text != *text;
        if is_new {
            (self.text, self.status) = (text.into(), Status::Compiling);
            self.revision += 1;
            self.text_revision += 1;
        }
        is_new
    }

    /// Whether the text compiles, and waits to be asked for.
    pub(super) fn is_held(&self) -> bool {
        self.checked.text != self.sent.text
    }
}

impl BasicallyControl {
    /// When and how edits take over.
    pub fn editing(&self) -> Editing {
        self.document.lock().editing
    }

    /// Changes that. An edit that is waiting follows the new rule.
    pub fn set_editing(&self, editing: Editing) {
        let is_waiting = self.pending().is_some_and(|waits| waits != editing.takeover);
        let mut document = self.document.lock();
        self.shared.set_crossfade(editing.crossfade);
        document.revision += u64::from(document.editing != editing);
        document.editing = editing;
        if is_waiting {
            document.status = Status::Compiling;
        }
    }

    /// What an edit that compiles is waiting for, if one is.
    pub fn pending(&self) -> Option<Takeover> {
        let is_held = self.document.lock().is_held();
        is_held.then_some(Takeover::OnRequest).or(self.shared.is_cued().then_some(Takeover::NextBar))
    }

    /// Has the text take over without waiting, if it compiles.
    pub fn take_over(&self) {
        let is_waiting = self.pending().is_some();
        let mut document = self.document.lock();
        if is_waiting || document.status == Status::Compiling {
            (document.is_requested, document.status) = (true, Status::Compiling);
            document.revision += 1;
        }
    }

    /// The program that is heard.
    pub(crate) fn playing(&self) -> Arc<Listing> {
        let document = self.document.lock();
        if self.shared.is_cued() { document.before.clone() } else { document.sent.clone() }
    }

    /// The latest text that compiled.
    pub(crate) fn checked(&self) -> Arc<Listing> {
        self.document.lock().checked.clone()
    }

    /// What has gone wrong while the program ran.
    pub(crate) fn mishaps(&self, playing: &Listing) -> impl Iterator<Item = Problem> {
        self.shared
            .warnings()
            .map(|(warning, site)| Problem::at(&playing.text, site.span(), warning.message()))
    }

    pub(super) fn compile_edit(&self, compiler: &mut Compiler) {
        let mut document = self.document.lock();
        if document.status != Status::Compiling {
            return;
        }
        let (text, text_revision) = (document.text.clone(), document.text_revision);
        let is_requested = std::mem::take(&mut document.is_requested);
        let takeover = if is_requested { Takeover::AsTyped } else { document.editing.takeover };
        drop(document);

        let outcome = match takeover {
            Takeover::AsTyped => compiler.edit(&text, When::Now),
            Takeover::NextBar => compiler.edit(&text, When::AtBar),
            Takeover::OnRequest => Compiler::check(&text),
        };
        let mut document = self.document.lock();
        let outcome = outcome.map(|listing| {
            document.checked = Arc::new(listing);
            if takeover != Takeover::OnRequest {
                let earlier = document.sent.clone();
                if !compiler.has_withdrawn(earlier.serial) {
                    document.before = earlier;
                }
                document.sent = document.checked.clone();
            }
        });
        if document.text_revision == text_revision && !document.is_requested {
            document.status = outcome.map_or_else(Status::Fix, |()| Status::Good);
        }
    }
}
