//! The ways in which a command fails, and their exit statuses.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::terminal;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// A file is missing or wrong. The message starts with its name.
    Input(String),
    /// The command line is wrong.
    Usage(String),
    /// Whatever read our output has had enough, as `head` does. That is no error.
    PipeClosed,
}

impl Failure {
    pub fn in_file(path: &Path, message: impl Display) -> Self {
        Self::Input(format!("{}: {message}", path.display()))
    }

    pub fn at(path: &Path, line: usize, column: usize, message: impl Display) -> Self {
        Self::Input(format!("{}:{line}:{column}: {message}", path.display()))
    }

    pub fn reading(path: &Path, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::in_file(path, "there is no such file"),
            io::ErrorKind::IsADirectory => Self::in_file(path, "this is a folder, not a file"),
            _ => Self::in_file(path, format_args!("this file cannot be read: {error}")),
        }
    }

    pub fn writing(path: &Path, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            io::ErrorKind::NotFound => {
                Self::in_file(path, "this file cannot be written: its folder does not exist")
            }
            _ => Self::in_file(path, format_args!("this file cannot be written: {error}")),
        }
    }

    pub fn printing(error: io::Error) -> Self {
        Self::writing(Path::new("standard output"), &error)
    }

    /// Tells the user, and gives the exit status.
    pub fn report(&self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message.clone(), 1),
            Self::Usage(message) => (format!("error: {message}"), 2),
            Self::PipeClosed => return ExitCode::SUCCESS,
        };
        terminal::complain(&message);
        ExitCode::from(status)
    }
}
