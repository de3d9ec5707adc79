//! The commands and their flags. The comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum, value_parser};
use clap_complete::Shell;
use sounder_signal::{Engine, MAX_CHANNELS, MAX_FRAMES, Setup};

pub const DEFAULT_RATE: u32 = 48_000;
pub const DEFAULT_TEMPO: f64 = 120.0;
pub const MAX_RATE: u32 = 10_000_000;

#[derive(Parser)]
#[command(
    name = "sounder",
    version,
    about = "Plays, renders, checks, converts and times Sounder's programs (.bas), presets (.vcvm) and patches (.vcv)",
    after_help = "To hear something at once: sounder render --demo --output demo.wav"
)]
pub enum Command {
    /// Run a program, a preset or a patch offline, to WAV, CSV or MIDI
    Render(Render),
    /// Play a file on the sound card and MIDI ports, and reload it when it is saved
    Play(Play),
    /// Report the errors in programs, presets and patches
    Check(Check),
    /// Convert among .bas, .vcvm and .vstpreset, or among .vcv, .vcvs and .vstpreset
    Convert(Convert),
    /// List the factory presets; factory:NAME stands for a file in the other commands
    Presets(Presets),
    /// Measure how long a sample takes
    Bench(Bench),
    /// Give another editor errors, completion and hover help, as a language server
    Lsp {
        /// Talk on standard input and output, as it does anyway; some editors pass this
        #[arg(long)]
        stdio: bool,
    },
    /// Print the script with which a shell completes these commands
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Write the man pages
    #[command(hide = true)]
    Manual {
        /// The folder for them
        folder: PathBuf,
    },
}

#[derive(Args)]
pub struct Render {
    /// A program, a preset, a patch, or factory:NAME
    #[arg(required_unless_present = "demo")]
    pub file: Option<PathBuf>,
    /// Play the built-in piece in place of a file
    #[arg(long, conflicts_with = "file")]
    pub demo: bool,
    /// The sample rate [default: the input's, or 48000]
    #[arg(long, value_name = "HZ", value_parser = value_parser!(u32).range(1..=i64::from(MAX_RATE)))]
    pub rate: Option<u32>,
    /// How many samples to run [default: the input's length]
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    pub samples: Option<u64>,
    /// How long to run
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub seconds: Option<f64>,
    /// A .csv of volts for the ports that it names, or a .wav or .mid for the track (may be repeated)
    #[arg(long, value_name = "FILE")]
    pub inputs: Vec<PathBuf>,
    /// A .csv, .wav or .mid to write (may be repeated)
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// Draw the outputs in a .png or .svg
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
    /// The outputs to write, such as OUT1,OUT2.4 or, in a patch, 7:OUT1; without --output or --plot they go to the terminal as CSV
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub ports: Vec<String>,
    /// Write printed text here, as JSON lines, in place of the terminal
    #[arg(long, value_name = "FILE")]
    pub text: Option<PathBuf>,
    /// Set a param or a knob, or hold an input at a voltage (may be repeated)
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// Beats per minute, unless a MIDI input has tempos of its own [default: 120]
    #[arg(long, value_name = "BPM", value_parser = tempo)]
    pub tempo: Option<f64>,
    /// The seed of all randomness
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// The samples in a block, which never changes the result
    #[arg(long, value_name = "N", default_value_t = MAX_FRAMES as u64, value_parser = value_parser!(u64).range(1..))]
    pub block: u64,
    /// What runs programs; both give the same result
    #[arg(long, default_value = "jit")]
    pub engine: EngineName,
}

impl Render {
    /// Whether standard output carries CSV.
    pub fn prints_ports(&self) -> bool {
        self.output.is_empty() && self.plot.is_none() && !self.ports.is_empty()
    }
}

#[derive(Args)]
pub struct Play {
    /// A program, a preset or a patch [default: the built-in piece]
    pub file: Option<PathBuf>,
    /// Open no window
    #[arg(long)]
    pub no_editor: bool,
    /// Feed the track from the sound card's input
    #[arg(long)]
    pub input: bool,
    /// Part of a sound card's name [default: a running JACK server, or the system's card]
    #[arg(long, value_name = "NAME")]
    pub device: Option<String>,
    /// Part of the name of a MIDI port to send to
    #[arg(long, value_name = "NAME")]
    pub midi_out: Option<String>,
    /// List the sound cards and the MIDI ports, and play nothing
    #[arg(long, exclusive = true)]
    pub list: bool,
    /// Beats per minute
    #[arg(long, value_name = "BPM", default_value_t = DEFAULT_TEMPO, value_parser = tempo)]
    pub tempo: f64,
}

#[derive(Args)]
pub struct Check {
    /// Programs, presets or patches
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Also refuse what the original Rack module cannot run
    #[arg(long)]
    pub rack: bool,
}

#[derive(Args)]
pub struct Convert {
    /// A program, a preset, a patch, or factory:NAME
    pub from: PathBuf,
    /// The file to write; its extension says what kind
    pub to: PathBuf,
    /// Make it for the module's Multi plugin
    #[arg(long)]
    pub multi: bool,
}

#[derive(Args)]
pub struct Presets {
    /// List only those with these words in their module, name, category or description
    pub words: Vec<String>,
}

#[derive(Args)]
pub struct Bench {
    /// A program, a preset, a patch, or factory:NAME
    pub file: PathBuf,
    /// How many samples to time, rounded up to whole blocks
    #[arg(long, value_name = "N", default_value_t = 4_800_000, value_parser = value_parser!(u64).range(1..))]
    pub samples: u64,
    /// How many channels the first input has
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u8).range(1..=MAX_CHANNELS as i64))]
    pub channels: u8,
    /// What runs programs
    #[arg(long, default_value = "jit")]
    pub engine: EngineName,
    /// Print {"ns_per_sample": …, "compile_ms": …}
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EngineName {
    Jit,
    Interpreter,
}

impl EngineName {
    pub fn setup(self) -> Setup {
        let engine = match self {
            Self::Jit => Engine::Jit,
            Self::Interpreter => Engine::Interpreter,
        };
        Setup { engine }
    }
}

fn tempo(text: &str) -> Result<f64, &'static str> {
    let tempo = text.replace(',', ".").parse().ok();
    tempo.filter(|tempo| (1.0..=100_000.0).contains(tempo)).ok_or("give beats per minute, from 1 to 100000")
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.replace(',', ".").parse().ok();
    seconds.filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0).ok_or("give a number, 0 or more")
}
