//! A place to run the command in, and files to give it.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// An empty folder to run the command in.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The interleaved samples of a WAV file, and its format.
    pub fn wav(&self, name: &str) -> (Vec<f32>, hound::WavSpec) {
        let mut reader = hound::WavReader::open(self.0.path().join(name)).unwrap();
        (reader.samples().map(Result::unwrap).collect(), reader.spec())
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sounder"));
        command.current_dir(self.0.path()).args(line.split(' '));
        command
    }

    /// Runs the command, expects this exit status, and gives all that it printed.
    #[track_caller]
    pub fn run(&self, status: i32, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{printed}");
        printed
    }
}

/// A WAV file at 44.1 kHz, with a chunk of odd length before its audio.
pub fn wav(format: u16, channels: u16, bits: u16, audio: &[u8]) -> Vec<u8> {
    let frame = channels * bits / 8;
    let words = [format, channels, 44_100, 0, 0, 0, frame, bits].map(u16::to_le_bytes).concat();
    let length = (audio.len() as u32).to_le_bytes();
    [b"RIFF\0\0\0\0WAVEfmt \x10\0\0\0", &words[..], b"note\x03\0\0\0abc\0data", &length, audio].concat()
}
