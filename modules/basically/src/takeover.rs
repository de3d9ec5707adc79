//! When and how an edit takes over from the program that plays.

use sounder_signal::{Data, DataError, Fields};

const TAKEOVER: &str = "takeover";
const CROSSFADE: &str = "crossfade";

/// When an edit that compiles begins to play.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Takeover {
    /// At once.
    #[default]
    AsTyped,
    /// When the user asks for it.
    OnRequest,
    /// In the first sample of the next bar, or at once while the host is stopped.
    NextBar,
}

impl Takeover {
    /// The default is stored by leaving the key out.
    const STORED: [(Self, &str); 2] = [(Self::OnRequest, "request"), (Self::NextBar, "bar")];
}

/// The choices about edits, which Rack has no keys for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Editing {
    /// When an edit takes over.
    pub takeover: Takeover,
    /// Whether audio glides over the jump that it makes.
    pub crossfade: bool,
}

impl Editing {
    pub(crate) fn read(own: &Data) -> Result<Self, DataError> {
        let name = Fields(own).text(TAKEOVER)?;
        let known = Takeover::STORED.into_iter().find(|&(_, stored)| Some(stored) == name);
        Ok(Self {
            takeover: known.map(|(takeover, _)| takeover).unwrap_or_default(),
            crossfade: Fields(own).switch(CROSSFADE)?.unwrap_or(false),
        })
    }

    pub(crate) fn write(self, own: &mut Data) {
        let stored = Takeover::STORED.into_iter().find(|&(takeover, _)| takeover == self.takeover);
        own.extend(stored.map(|(_, name)| (TAKEOVER.to_owned(), name.into())));
        own.extend(self.crossfade.then(|| (CROSSFADE.to_owned(), true.into())));
    }
}
