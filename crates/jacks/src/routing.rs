//! Jacks in the form in which the audio thread carries them out.

use sounder_signal::Volts;

use crate::{Audio, Destination, Jacks, Source};

/// A choice of [`Jacks`], with what would otherwise be worked out from it for every block.
#[derive(Debug, Clone)]
pub struct Routing {
    jacks: Jacks,
    /// The channel count of each input that is on the audio buses, and 0 for the rest.
    pub(crate) widths: Vec<usize>,
    pub(crate) pickups: Vec<Pickup>,
    /// Whether any source is of another kind.
    pub(crate) takes_more: bool,
    /// What goes to the audio buses, in the order of the outputs: through the filter that blocks DC, and not.
    pub(crate) filtered: Vec<Feed>,
    pub(crate) direct: Vec<Feed>,
    /// As [`Daw::exact_outputs`](sounder_signal::Daw::exact_outputs).
    pub(crate) exact_outputs: u32,
    pub(crate) makes_midi: bool,
}

/// What one channel of an input takes from a channel of a bus.
#[derive(Debug, Clone)]
pub(crate) struct Pickup {
    pub input: usize,
    pub place: usize,
    /// The bus's channel, by its number among those of all.
    pub channel: usize,
    pub full_scale: Volts,
}

/// What one output sends to one channel of a bus.
#[derive(Debug, Clone)]
pub(crate) struct Feed {
    pub output: usize,
    pub audio: Audio,
    /// Whether the channel is the destination's first or its second.
    pub place: usize,
    /// The channel's number among those of all buses.
    pub channel: usize,
}

impl Routing {
    /// The jacks that it was made from.
    pub fn jacks(&self) -> &Jacks {
        &self.jacks
    }
}

impl From<Jacks> for Routing {
    fn from(jacks: Jacks) -> Self {
        let (mut widths, mut pickups, mut feeds) = (vec![0; jacks.sources.len()], Vec::new(), Vec::new());
        for (input, source) in jacks.sources.iter().enumerate() {
            if let Some(Source::Audio(audio)) = *source {
                widths[input] = audio.bus_channels().count();
                let (channels, full_scale) = (audio.bus_channels().enumerate(), audio.scale.volts());
                pickups.extend(channels.map(|(place, channel)| Pickup { input, place, channel, full_scale }));
            }
        }
        for (output, destinations) in jacks.destinations.iter().enumerate() {
            for &audio in destinations.iter().filter_map(Destination::audio) {
                let channels = audio.bus_channels().enumerate();
                feeds.extend(channels.map(|(place, channel)| Feed { output, audio, place, channel }));
            }
        }
        let (filtered, direct) = feeds.into_iter().partition(|feed| feed.audio.block_dc);
        let is_midi = |to: &Destination| matches!(to, Destination::Notes(_) | Destination::Controller(_));
        let is_heard =
            |to: &[Destination]| to.iter().any(|to| to.audio().is_some()) && !to.iter().any(is_midi);
        Self {
            widths,
            pickups,
            takes_more: jacks.sources.iter().flatten().any(|source| !matches!(source, Source::Audio(_))),
            filtered,
            direct,
            exact_outputs: jacks
                .destinations
                .iter()
                .rfold(0, |bits, to| bits << 1 | u32::from(!is_heard(to))),
            makes_midi: jacks.destinations.iter().flatten().any(is_midi),
            jacks,
        }
    }
}
