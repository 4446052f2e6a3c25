//! Exit statuses, and how failures are shown.

use std::io::{self, IsTerminal, Write};

use eigenroot::{Error, ErrorKind, Location};
use unicode_width::UnicodeWidthStr;

use super::wording::for_the_shell;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answered = 0,
    No = 1,
    Usage = 2,
    NotApplicable = 3,
    Limit = 4,
    Interrupted = 130,
}

pub struct Failure {
    status: Status,
    message: String,
    location: Option<Location>,
    /// The input at fault, unless that is the main one.
    source: Option<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::NotApplicable => Status::NotApplicable,
            ErrorKind::Limit => Status::Limit,
            ErrorKind::Cancelled => Status::Interrupted,
            ErrorKind::ShardDone => Status::Answered,
            _ => Status::Usage,
        };
        Self { location: error.location().cloned(), ..Self::new(status, for_the_shell(error.message())) }
    }
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), location: None, source: None }
    }

    /// The answer to a yes-or-no question, which has been written, is no.
    pub fn no() -> Self {
        Self::new(Status::No, "")
    }

    pub fn in_source(self, source: String) -> Self {
        Self { source: Some(source), ..self }
    }

    /// The failure as that of one row of a table.
    pub fn in_row(self, table: &str, number: usize, line: usize) -> Self {
        let source = if self.location.is_some() { table.to_owned() } else { format!("{table}:{line}") };
        Self { message: format!("row {number}: {}", self.message), ..self.in_source(source) }
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(Status::Usage, message)
    }

    pub fn of_io(action: &str, error: &io::Error) -> Self {
        let status = match error.kind() {
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge
            | io::ErrorKind::OutOfMemory => Status::Limit,
            _ => Status::Usage,
        };
        Self::new(status, format!("cannot {action}: {error}"))
    }

    /// Writes the failure to standard error, as a fault of the input called `source`.
    pub fn report(self, source: Option<&str>) -> Status {
        let has_colour = io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let red = |text: &str| if has_colour { format!("\x1b[1;31m{text}\x1b[0m") } else { text.to_owned() };
        let mut text = format!("{} ", red("error:"));
        match (self.source.as_deref().or(source), &self.location) {
            (Some(source), Some(place)) => text += &format!("{source}:{}:{}: ", place.line, place.column),
            (Some(source), None) => text += &format!("{source}: "),
            _ => {}
        }
        text += &self.message;
        if let Some(Location { line, column, before, after, .. }) = &self.location {
            let before = format!("{}{before}", if before.chars().count() + 1 < *column { "..." } else { "" });
            let margin = " ".repeat(line.to_string().len());
            text += &format!("\n {line} | {before}{after}\n {margin} | {}{}", " ".repeat(before.width()), red("^"));
        }
        if self.status > Status::No {
            // There is nowhere left to report that standard error is closed.
            let _ = writeln!(io::stderr(), "{text}");
        }
        self.status
    }
}
