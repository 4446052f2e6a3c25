//! The one error type of the library.

use std::fmt;

/// The result of any fallible operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, in the terms that a caller acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option cannot be read.
    Input,
    /// The input is valid, but the request does not apply to it.
    NotApplicable,
    /// A limit of size was reached.
    Limit,
    /// [`Progress::is_cancelled`](crate::Progress::is_cancelled) returned true.
    Cancelled,
    /// No failure: a [shard](crate::Checkpoint::shard) has saved its part, and has no result.
    ShardDone,
}

/// A place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The end of the line's text before the place.
    pub before: String,
    /// The start of the line's text from the place on.
    pub after: String,
}

impl Location {
    const EXCERPT_CHARACTERS: usize = 48;

    /// The place of byte `offset` in `text`, whose lines end in `\n`.
    pub(crate) fn new(text: &str, offset: usize) -> Self {
        let mut offset = offset.min(text.len());
        while !text.is_char_boundary(offset) {
            offset -= 1;
        }
        let (head, tail) = text.split_at(offset);
        let before = head.rsplit('\n').next().unwrap_or_default();
        let after = tail.split('\n').next().unwrap_or_default();
        let length = before.chars().count();
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let hidden = length.saturating_sub(Self::EXCERPT_CHARACTERS);
        Self {
            line: head.matches('\n').count() + 1,
            column: length + 1,
            before: before.chars().skip(hidden).map(printable).collect(),
            after: after.chars().take(Self::EXCERPT_CHARACTERS).map(printable).collect(),
        }
    }
}

/// A failure, with its cause and, for unreadable input, its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    location: Option<Box<Location>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), location: None }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn not_applicable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotApplicable, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// Places the error at byte `offset` of `text`, unless it has a place.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        self.location.get_or_insert_with(|| Box::new(Location::new(text, offset)));
        self
    }

    /// Places the error at byte `offset` of `text`, wherever it was.
    pub(crate) fn moved_to(self, text: &str, offset: usize) -> Self {
        Self { location: None, ..self }.at(text, offset)
    }

    /// The same failure in a text that has so many more lines above.
    pub(crate) fn lowered(mut self, lines: usize) -> Self {
        self.location.iter_mut().for_each(|place| place.line += lines);
        self
    }

    /// The same failure at the same place, in other words.
    pub(crate) fn reworded(self, message: String) -> Self {
        Self { message, ..self }
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause and what to do about it, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place in the input, if the failure has one.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.location {
            write!(f, "line {}, column {}: ", place.line, place.column)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
