//! Audio and MIDI through a JACK server, whose library is loaded at run time.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use jack::{
    AudioIn, AudioOut, Client, ClientOptions, ClientStatus, Control, Error, LoggerType, MidiIn, MidiOut,
    NotificationHandler, Port, PortFlags, PortSpec, ProcessHandler, ProcessScope, RawMidi,
};
use sounder_host::Performer;
use sounder_signal::{MidiEvent, MidiEvents};

use super::{Device, trouble, wire};
use crate::arguments::Play;
use crate::failure::Outcome;

/// A client of the server, if JACK is installed and running.
pub fn join() -> Option<Client> {
    jack::jack_sys::library().ok()?;
    jack::set_logger(LoggerType::None);
    Client::new("sounder", ClientOptions::NO_START_SERVER).ok().map(|(client, _)| client)
}

pub fn open(client: Client, arguments: &Play, mut performer: Box<dyn Performer>) -> Outcome<Device> {
    let refused = |error: Error| trouble(format!("the JACK server refused: {error}"));
    let rate = client.sample_rate();
    performer.start(rate as f32, arguments.tempo);
    let ports = Ports::register(&client, performer).map_err(refused)?;
    let is_lost = Arc::new(AtomicBool::new(false));
    let active = client.activate_async(Loss(is_lost.clone()), ports).map_err(refused)?;

    let client = active.as_client();
    let own = |port: &str| format!("{}:{port}", client.name());
    let (audio, midi) = (AudioIn::default(), MidiIn::default());
    let hardware = |kind: &str, way| client.ports(None, Some(kind), way | PortFlags::IS_PHYSICAL);
    let speakers = hardware(audio.jack_port_type(), PortFlags::IS_INPUT);
    let mut cables: Vec<_> = ["out_left", "out_right"].map(own).into_iter().zip(speakers).collect();
    if arguments.input {
        let microphones = hardware(audio.jack_port_type(), PortFlags::IS_OUTPUT);
        cables.extend(microphones.into_iter().cycle().zip(["in_left", "in_right"].map(own)));
    }
    let keyboards = hardware(midi.jack_port_type(), PortFlags::IS_OUTPUT);
    let keyboards = keyboards.into_iter().filter(|name| super::midi_ports::is_keyboard(name));
    cables.extend(keyboards.map(|keyboard| (keyboard, own("midi_in"))));
    if let Some(wanted) = &arguments.midi_out {
        let mut names = client.ports(None, Some(midi.jack_port_type()), PortFlags::IS_INPUT);
        names.retain(|name| *name != own("midi_in"));
        let place = super::midi_ports::choose("--midi-out", wanted, &names)?;
        cables.push((own("midi_out"), names.swap_remove(place)));
    }
    for (from, to) in cables {
        match client.connect_ports_by_name(&from, &to) {
            // A patchbay may have been quicker.
            Ok(()) | Err(Error::PortAlreadyConnected(..)) => {}
            Err(error) => return Err(refused(error)),
        }
    }
    Ok(Device { name: "JACK".to_owned(), rate, is_lost, _streams: Box::new(active) })
}

struct Ports {
    performer: Box<dyn Performer>,
    inputs: [Port<AudioIn>; 2],
    outputs: [Port<AudioOut>; 2],
    midi_in: Port<MidiIn>,
    midi_out: Port<MidiOut>,
    arrivals: MidiEvents,
}

impl Ports {
    fn register(client: &Client, performer: Box<dyn Performer>) -> Result<Self, Error> {
        let input = |name| client.register_port(name, AudioIn::default());
        let output = |name| client.register_port(name, AudioOut::default());
        Ok(Self {
            performer,
            inputs: [input("in_left")?, input("in_right")?],
            outputs: [output("out_left")?, output("out_right")?],
            midi_in: client.register_port("midi_in", MidiIn::default())?,
            midi_out: client.register_port("midi_out", MidiOut::default())?,
            arrivals: MidiEvents::default(),
        })
    }
}

impl ProcessHandler for Ports {
    fn process(&mut self, _: &Client, cycle: &ProcessScope) -> Control {
        self.arrivals.clear();
        for event in self.midi_in.iter(cycle).filter_map(|raw| wire::read(raw.time as usize, raw.bytes)) {
            self.arrivals.push(event);
        }
        let mut track = self.outputs.each_mut().map(|port| port.as_mut_slice(cycle));
        for (side, input) in track.iter_mut().zip(&self.inputs) {
            side.copy_from_slice(input.as_slice(cycle));
        }
        let mut writer = self.midi_out.writer(cycle);
        let mut send = |event: MidiEvent| {
            writer.write(&RawMidi { time: event.frame as u32, bytes: wire::trim(&event.bytes()) }).is_ok()
        };
        self.performer.perform(track, &self.arrivals, &mut send);
        Control::Continue
    }
}

struct Loss(Arc<AtomicBool>);

#[allow(unsafe_code, reason = "JACK calls this like a signal handler, in which an atomic store is allowed")]
impl NotificationHandler for Loss {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.0.store(true, Relaxed);
    }
}
