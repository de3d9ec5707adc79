//! `sounder play`.

mod card;
mod follow;
#[cfg(feature = "jack")]
mod jack;
mod midi_ports;
mod wire;

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;
use std::{process, thread};

use signal_hook::consts::TERM_SIGNALS;
use sounder_host::{Performer, Standalone};
use sounder_plugins::PLUGINS;

use self::follow::Follower;
use crate::arguments::Play;
use crate::document::Document;
use crate::failure::{Failure, Outcome};
use crate::terminal;

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);
/// Time for the ends of notes to reach a synthesizer.
const LAST_BLOCKS: Duration = Duration::from_millis(200);

/// Audio and MIDI that run until this is dropped.
struct Device {
    name: String,
    rate: u32,
    /// Set when the device is unplugged or its server ends.
    is_lost: Arc<AtomicBool>,
    _streams: Box<dyn Any + Send>,
}

pub fn run(arguments: &Play) -> Outcome {
    if arguments.list {
        card::list()?;
        return midi_ports::list();
    }
    let document = arguments.file.as_deref().map_or_else(Document::demo, Document::open)?;
    let module = document.module.spec.name;
    let plugin = PLUGINS.iter().find(|plugin| plugin.spec.name == module && plugin.form == document.form);
    let (instance, performer) = (plugin.expect("a document is for one of the plugins").standalone)();
    let follower = Follower::start(&instance, document, arguments)?;

    let should_stop = Arc::new(AtomicBool::new(false));
    for &signal in TERM_SIGNALS {
        // Without a handler, the signal still ends the process.
        let _ = signal_hook::flag::register(signal, should_stop.clone());
    }
    let device = open(arguments, performer)?;
    terminal::complain(&format!("Playing on {} at {} Hz. Ctrl+C stops.", device.name, device.rate));
    let play = || attend(&instance, follower, device, &should_stop);
    if arguments.no_editor {
        return play();
    }
    let is_closed = AtomicBool::new(false);
    thread::scope(|scope| {
        scope.spawn(|| {
            let outcome = play().inspect_err(|failure| _ = failure.report());
            // Only its own thread can close the window, and that waits for the user.
            if !is_closed.load(Relaxed) {
                process::exit(outcome.is_err().into());
            }
        });
        let shown = instance.show_editor();
        is_closed.store(true, Relaxed);
        should_stop.store(true, Relaxed);
        shown.map_err(|error| {
            trouble(format!("the editor cannot be shown ({error}); --no-editor plays without it"))
        })
    })
}

/// A JACK server that is running, or else the sound card.
fn open(arguments: &Play, performer: Box<dyn Performer>) -> Outcome<Device> {
    #[cfg(feature = "jack")]
    if arguments.device.is_none()
        && let Some(client) = jack::join()
    {
        return jack::open(client, arguments, performer);
    }
    card::open(arguments, performer)
}

/// Follows the file until it is time to stop.
fn attend(
    instance: &Standalone,
    mut follower: Follower,
    device: Device,
    should_stop: &AtomicBool,
) -> Outcome {
    while !should_stop.load(Relaxed) {
        if device.is_lost.load(Relaxed) {
            let failure = trouble(format!("{} has gone away", device.name));
            // Closing a client whose server is gone can wait for ever.
            std::mem::forget(device);
            return Err(failure);
        }
        thread::sleep(BETWEEN_LOOKS);
        follower.look();
    }
    instance.mute();
    thread::sleep(LAST_BLOCKS);
    Ok(())
}

/// A fault of the machine, not of a file or of the command line.
fn trouble(message: String) -> Failure {
    Failure::Input(format!("error: {message}"))
}
