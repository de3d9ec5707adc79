//! TTY's log and its editor.

mod editor;
mod log;

use std::sync::Arc;

use serde_json::Value;
use sounder_signal::tipsy::Message;
use sounder_signal::{Block, Cable, Control, Module, NoText, Processor, Saved, Setup};
use sounder_tty::{Tty, TtyControl, TtyProcessor};

const V1: usize = 0;
const TEXT1: usize = 3;

/// A TTY at 1 kHz with RATE at 0.
struct Rig {
    control: Arc<TtyControl>,
    processor: TtyProcessor,
    params: [f32; 3],
    block: usize,
}

impl Rig {
    fn new(data: Value) -> Self {
        let (control, mut processor) = Tty::create(&Setup::default());
        control.load(&Saved { rack: data.as_object().unwrap().clone(), ..Saved::default() }).unwrap();
        processor.prepare(1000.0);
        Self { control: Arc::new(control), processor, params: [0.0; 3], block: 256 }
    }

    fn feed(&mut self, input: usize, volts: impl IntoIterator<Item = f32>) {
        let mut inputs = Cable::unplugged(6);
        inputs[input].connect(1);
        for volts in volts.into_iter().collect::<Vec<_>>().chunks(self.block) {
            inputs[input].channel_mut(0)[..volts.len()].copy_from_slice(volts);
            let (frames, params) = (volts.len(), &self.params);
            self.processor.process(&mut Block {
                frames,
                inputs: &inputs,
                outputs: &mut [],
                params,
                text: &mut NoText,
                daw: &mut sounder_signal::Daw::new(48_000.0),
            });
        }
    }

    fn print(&mut self, text: impl AsRef<[u8]>) {
        self.feed(TEXT1, Message::text(text.as_ref()).samples());
    }
}
