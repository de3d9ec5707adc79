//! How a new BASICally is connected.

use sounder_jacks::{Audio, Channel, Destination, Form, Jacks, Source, Wired};
use sounder_signal::{Module, Saved};

use crate::{Basically, RUN_INPUT, STYLE_PARAM, rack_jacks};

impl Wired for Basically {
    /// The numbered ports sit on the buses' channels in order, as far as the form has channels. Every
    /// output prints to the text channel that a new TTY listens to.
    fn jacks(form: Form) -> Jacks {
        let (inputs, outputs) = match form {
            Form::Plain => (4, 2),
            Form::Multi => (RUN_INPUT, Self::SPEC.outputs.len()),
        };
        let mut jacks = Jacks::none(Self::SPEC);
        for (source, channel) in jacks.sources[..inputs].iter_mut().zip(Audio::channels()) {
            *source = Some(Source::Audio(channel));
        }
        for (destinations, channel) in jacks.destinations[..outputs].iter_mut().zip(Audio::channels()) {
            destinations.push(Destination::Audio(channel));
        }
        for destinations in &mut jacks.destinations {
            destinations.push(Destination::Text(Channel::default()));
        }
        jacks
    }

    fn rack_jacks(form: Form, saved: &Saved, params: &[f32]) -> Jacks {
        let text = saved.rack.get("text").and_then(|text| text.as_str()).unwrap_or_default();
        rack_jacks::suit(form, text, params[STYLE_PARAM])
    }
}
