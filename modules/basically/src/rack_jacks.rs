//! Jacks for a program that was written for cables. What each port is for can only be guessed.

use sounder_jacks::{Audio, Channel, Controller, Destination, Form, Jacks, Keys, Knob, Side, Source};
use sounder_lang::Symbols;
use sounder_lang::ir::Usage;
use sounder_signal::Module;

use crate::{Basically, RUN_INPUT};

/// OUT1's controller, if it needs one. MIDI defines none from here to 119.
const FIRST_CONTROLLER: u8 = 102;
const BAR: f64 = 4.0;

/// A program's lines in lower case, without spaces or comments.
struct Lines(Vec<String>);

impl Lines {
    fn of(text: &str) -> Self {
        let code = |line: &str| line.split('\'').next().unwrap_or_default().replace([' ', '\t', '\r'], "");
        Self(text.to_lowercase().lines().map(code).collect())
    }

    fn any(&self, input: usize, test: impl Fn(&str, &str) -> bool) -> bool {
        let name = format!("in{}", input + 1);
        self.0.iter().any(|line| test(line, &name))
    }

    /// As in `WHEN start() OR trigger(IN9)`.
    fn resets_on(&self, input: usize) -> bool {
        self.any(input, |line, name| line.contains("start()") && line.contains(&format!("trigger({name})")))
    }

    /// As in `pow(2, IN1)`.
    fn takes_pitch_from(&self, input: usize) -> bool {
        self.any(input, |line, name| line.contains(&format!("pow(2,{name}")))
    }

    /// As in `tape[at] = IN7`.
    fn records(&self, input: usize) -> bool {
        self.any(input, |line, name| line.contains(&format!("]={name}")) && !line.starts_with("out"))
    }
}

pub fn suit(form: Form, text: &str, style: f32) -> Jacks {
    let usage = match sounder_lang::compile(text, &mut Symbols::default()) {
        Ok(program) => program.usage,
        // It is to be mended here, most likely into an effect on the track.
        Err(_) => return suit(form, "OUT1 = IN1  OUT2 = IN2", style),
    };
    let (lines, mut jacks) = (Lines::of(text), Jacks::none(Basically::SPEC));
    feed(&mut jacks, &usage, &lines);
    jacks.sources[RUN_INPUT] = match style as u8 {
        0 => None,
        // It runs once for each trigger.
        2 => Some(Source::Trigger { beats: BAR }),
        _ => Some(Source::Playing),
    };
    send(&mut jacks, &usage, form, (0..RUN_INPUT).any(|input| lines.records(input)));
    jacks
}

/// The track's sides for so many ports.
fn sides(ports: usize, alone: Side) -> impl Iterator<Item = Side> {
    if ports == 1 { [alone; 2] } else { [Side::Left, Side::Right] }.into_iter().cycle()
}

fn feed(jacks: &mut Jacks, usage: &Usage, lines: &Lines) {
    let (mut signals, mut beats) = (Vec::new(), [1.0, BAR, 2.0 * BAR, 4.0 * BAR].into_iter().cycle());
    for (input, source) in jacks.sources[..RUN_INPUT].iter_mut().enumerate() {
        if usage.triggers[input] && lines.resets_on(input) {
            *source = Some(Source::Playing);
        } else if usage.triggers[input] {
            *source = beats.next().map(|beats| Source::Trigger { beats });
        } else if lines.takes_pitch_from(input) {
            *source = Some(Source::Pitch(Keys::default()));
        } else if usage.reads[input] != 0 || usage.inspects[input] {
            signals.push(input);
        }
    }
    let mut audio: Vec<_> = signals.iter().copied().filter(|&input| lines.records(input)).collect();
    if audio.is_empty() {
        audio.clone_from(&signals);
    }
    audio.truncate(2);
    for (&input, side) in audio.iter().zip(sides(audio.len(), Side::Left)) {
        let side = if audio.len() == 1 && usage.reads[input] > 1 { Side::Both } else { side };
        jacks.sources[input] = Some(Source::Audio(Audio::new(0, side)));
    }
    for (slot, input) in (1..).zip(signals.into_iter().filter(|input| !audio.contains(input))) {
        jacks.sources[input] = Some(Source::Knob(Knob::new(slot, Basically::SPEC.inputs[input].name)));
    }
}

/// `all_audio` says that the outputs are most likely the taps of a delay.
fn send(jacks: &mut Jacks, usage: &Usage, form: Form, all_audio: bool) {
    let written: Vec<_> = (0..usage.writes.len()).filter(|&output| usage.writes[output] != 0).collect();
    for (place, (&output, side)) in written.iter().zip(sides(written.len(), Side::Both)).enumerate() {
        let audio = |bus| Destination::Audio(Audio { block_dc: true, ..Audio::new(bus, side) });
        jacks.destinations[output].push(match form {
            Form::Multi => audio(place as u8 / 2),
            Form::Plain if place < 2 || all_audio => audio(0),
            Form::Plain => Destination::Controller(Controller::new(FIRST_CONTROLLER + output as u8)),
        });
    }
    for destinations in &mut jacks.destinations {
        destinations.push(Destination::Text(Channel::default()));
    }
}
