//! The built-ins that reach the host's clock and MIDI.

use super::{Builtin, Nature, Origin, Takes};
use crate::ir::{Binary, Service, Site, Slot, Temp, Timeline};
use crate::lower::{Builder, Given};
use crate::reference::Group;

const BEATS: &[(&str, Takes)] = &[("beats", Takes::Number)];
const PITCH: (&str, Takes) = ("pitch", Takes::Number);
const VELOCITY: (&str, Takes) = ("velocity", Takes::Number);
const NUMBER: (&str, Takes) = ("number", Takes::Number);
const DELAY: (&str, Takes) = ("delay_ms?", Takes::Number);
const CHANNEL: (&str, Takes) = ("channel?", Takes::Number);

const fn entry(
    name: &'static str,
    params: &'static [(&'static str, Takes)],
    (group, nature): (Group, Nature),
    [about, example]: [&'static str; 2],
    lower: fn(&mut Builder, &Given) -> Temp,
) -> Builtin {
    Builtin { name, params, about, example, group, nature, origin: Origin::Sounder, lower }
}

const CLOCK: (Group, Nature) = (Group::Time, Nature::Live);
const SENDS: (Group, Nature) = (Group::Midi, Nature::Statement);

/// Calls a service with the `required` values, a delay and a channel.
fn send(b: &mut Builder, service: fn(Site) -> Service, given: &Given, required: usize) -> Temp {
    let mut values = given.numbers.clone();
    values.extend([b.constant(0.0), b.usual_channel()].into_iter().skip(values.len() - required));
    b.serve(service(b.site), &values)
}

pub const TABLE: &[Builtin] = &[
    entry("tempo", &[], CLOCK, ["The host's beats per minute.", "beat_ms = 60000 / tempo()"], |b, _| {
        b.load(Slot::TEMPO)
    }),
    entry(
        "playing",
        &[],
        CLOCK,
        ["1 while the host's transport runs.", "OUT1 = playing() ? IN1 : 0"],
        |b, _| {
            let playing = b.load(Slot::PLAYING);
            b.with(Binary::And, playing, 1.0)
        },
    ),
    entry(
        "beat",
        &[],
        CLOCK,
        ["The host's position, in quarter notes.", "bar = floor(beat() / 4) + 1"],
        |b, _| b.timeline(Timeline::Beat),
    ),
    entry(
        "phase",
        BEATS,
        CLOCK,
        ["Climbs from 0 up to 1 across every so many beats.", "OUT1 = IN1 * (1 - phase(1))"],
        |b, x| b.by_period(x[0], Timeline::Phase, Service::Phase),
    ),
    entry(
        "every",
        BEATS,
        (Group::Time, Nature::Reading),
        [
            "1 in the first sample of every so many beats, while the host plays.",
            "WHEN every(0.5)\n  play(c4, 100, 50)\nEND WHEN",
        ],
        |b, x| b.by_period(x[0], Timeline::Every, Service::Every),
    ),
    entry(
        "play",
        &[PITCH, VELOCITY, ("length_ms", Takes::Number), DELAY, CHANNEL],
        SENDS,
        ["Sends a MIDI note and, after its length, its release.", "play(c4, 100, 200)\nWAIT 1 BEATS"],
        |b, given| send(b, Service::Play, given, 3),
    ),
    entry(
        "send_note",
        &[PITCH, VELOCITY, DELAY, CHANNEL],
        SENDS,
        [
            "Sends one MIDI note event. Velocity 0 is a release.",
            "ON NOTE(pitch, velocity)\n  send_note(pitch + 1, velocity)\nEND ON",
        ],
        |b, given| send(b, Service::SendNote, given, 2),
    ),
    entry(
        "send_cc",
        &[NUMBER, ("value", Takes::Number), DELAY, CHANNEL],
        SENDS,
        ["Sends one MIDI controller event.", "send_cc(74, 127 * phase(4))\nWAIT 20"],
        |b, given| send(b, Service::SendController, given, 2),
    ),
    entry(
        "cc",
        &[NUMBER],
        (Group::Midi, Nature::Live),
        ["The last value, 0 to 127, that a controller has sent.", "OUT1 = IN1 * cc(1) / 127"],
        |b, x| b.controller(x[0]),
    ),
];
