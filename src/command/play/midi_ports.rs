//! The system's MIDI ports, which reach the sound card's thread through queues.

use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use midir::{MidiInput, MidiInputConnection, MidiOutput};
use rtrb::{Consumer, Producer, RingBuffer};
use sounder_signal::{MidiEvent, MidiEvents};

use super::{trouble, wire};
use crate::failure::{Failure, Outcome};
use crate::terminal;

const CLIENT: &str = "sounder";
const BETWEEN_SENDS: Duration = Duration::from_millis(1);

/// Linux's loopback port is no keyboard: it would bring our own notes back.
pub fn is_keyboard(name: &str) -> bool {
    !name.contains("Midi Through") && !name.contains("Midi-Through")
}

/// The place of the name that is `wanted`, or else of the first that contains it.
pub fn choose(flag: &str, wanted: &str, names: &[String]) -> Outcome<usize> {
    let partly = || names.iter().position(|name| name.to_lowercase().contains(&wanted.to_lowercase()));
    names.iter().position(|name| name == wanted).or_else(partly).ok_or_else(|| {
        let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        Failure::Usage(format!("{flag} {wanted}: nothing has that name; this machine has {known}"))
    })
}

fn names(output: &MidiOutput) -> Vec<String> {
    output.ports().iter().map(|port| output.port_name(port).unwrap_or_default()).collect()
}

pub fn list() -> Outcome {
    terminal::say("For --midi-out:")?;
    MidiOutput::new(CLIENT).iter().flat_map(names).try_for_each(|name| terminal::say(&format!("  {name}")))
}

/// What every keyboard plays, for as long as the connections are kept. A machine may have no MIDI at all.
pub fn listen() -> (Consumer<MidiEvent>, Vec<MidiInputConnection<()>>) {
    let (queue, arrivals) = RingBuffer::new(MidiEvents::CAPACITY);
    let queue = Arc::new(Mutex::new(queue));
    let connect = |port| {
        let (input, queue) = (MidiInput::new(CLIENT).ok()?, queue.clone());
        let name = input.port_name(&port).ok().filter(|name| is_keyboard(name))?;
        let hear = move |_, bytes: &[u8], (): &mut ()| {
            if let (Some(event), Ok(mut queue)) = (wire::read(0, bytes), queue.lock()) {
                // It is full only if the audio has stopped.
                let _ = queue.push(event);
            }
        };
        let connection = input.connect(&port, "in", hear, ());
        connection.inspect_err(|error| terminal::complain(&format!("warning: {name}: {error}"))).ok()
    };
    let ports = MidiInput::new(CLIENT).map(|input| input.ports()).unwrap_or_default();
    (arrivals, ports.into_iter().filter_map(connect).collect())
}

/// A queue that is sent to the port with this name until it is dropped.
pub fn speak(wanted: &str) -> Outcome<Producer<MidiEvent>> {
    let failed = |error: &dyn std::fmt::Display| trouble(format!("--midi-out {wanted}: {error}"));
    let output = MidiOutput::new(CLIENT).map_err(|error| failed(&error))?;
    let place = choose("--midi-out", wanted, &names(&output))?;
    let port = output.ports().into_iter().nth(place).ok_or_else(|| failed(&"it has gone away"))?;
    let mut connection = output.connect(&port, "out").map_err(|error| failed(&error))?;
    let (queue, mut departures) = RingBuffer::<MidiEvent>::new(MidiEvents::CAPACITY);
    thread::spawn(move || {
        while !departures.is_abandoned() {
            while let Ok(event) = departures.pop() {
                // The audio goes on if the synthesizer is unplugged.
                let _ = connection.send(wire::trim(&event.bytes()));
            }
            thread::sleep(BETWEEN_SENDS);
        }
    });
    Ok(queue)
}
