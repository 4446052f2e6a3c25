//! Standard output, another stream, or a file that is replaced whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::destination::{self, Destination};
use super::failure::Failure;
use super::joined_csv::JoinedCsv;
use super::replacement::Replacement;

/// Large enough that the system calls cost nothing beside printing the numbers.
const BUFFER_BYTES: usize = 1 << 18;

enum Sink {
    Stream(File),
    /// A file of which nothing is written yet. A run that is killed now leaves no trace.
    Planned(PathBuf),
    Replacing(Replacement),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Open,
    /// The reader has closed the pipe, which is no failure. Further results are discarded.
    Closed,
    Failed,
}

pub struct Output {
    sink: Sink,
    name: String,
    state: State,
    table: Option<JoinedCsv>,
    is_kept: bool,
}

impl Output {
    /// Opening comes before the work, so that a bad path costs no time.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let path = path.filter(|path| path.as_os_str() != "-" && *path != Path::new("/dev/stdout"));
        let name = path.map_or("standard output".to_owned(), |path| path.display().to_string());
        let open = || match path.map(Destination::of).transpose()? {
            None => destination::duplicate(libc::STDOUT_FILENO).map(Sink::Stream),
            Some(Destination::Stream(file)) => Ok(Sink::Stream(file)),
            // A trial shows that the file can be replaced.
            Some(Destination::File(target)) => Replacement::begin(&target).map(|_| Sink::Planned(target)),
        };
        let sink = open().map_err(|error| Failure::of_io(&format!("write {name}"), &error))?;
        Ok(Self { sink, name, state: State::Open, table: None, is_kept: false })
    }

    /// From now on each result is a table in CSV, and all go under one heading.
    pub fn join_tables(&mut self) {
        self.table = Some(JoinedCsv::default());
    }

    pub fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let Some(joined) = &mut self.table else { return self.send(write) };
        let mut table = Vec::new();
        write(&mut table).map_err(|error| Failure::of_io("write the table", &error))?;
        let rows = joined.add(table)?;
        self.send(|out| out.write_all(&rows))
    }

    fn send(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        if self.state == State::Closed {
            return Ok(());
        }
        let outcome = self.file().and_then(|file| {
            let mut writer = BufWriter::with_capacity(BUFFER_BYTES, file);
            write(&mut writer).and_then(|()| writer.flush())
        });
        match outcome {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.state = State::Closed,
            Err(error) => {
                self.state = State::Failed;
                return Err(Failure::of_io(&format!("write {}", self.name), &error));
            }
        }
        Ok(())
    }

    fn file(&mut self) -> io::Result<File> {
        match &self.sink {
            Sink::Stream(file) => file.try_clone(),
            Sink::Replacing(replacement) => replacement.file(),
            Sink::Planned(target) => {
                self.sink = Sink::Replacing(Replacement::begin(target)?);
                self.file()
            }
        }
    }

    /// Says that the output is complete, although the run ends with a failure of some part.
    pub fn keep(&mut self) {
        self.is_kept = true;
    }

    pub fn is_kept(&self) -> bool {
        self.is_kept
    }

    pub fn state(&self) -> State {
        self.state
    }

    pub fn commit(self) -> Result<(), Failure> {
        let outcome = match self.sink {
            Sink::Stream(_) => Ok(()),
            Sink::Planned(target) => Replacement::begin(&target).and_then(Replacement::commit),
            Sink::Replacing(replacement) => replacement.commit(),
        };
        outcome.map_err(|error| Failure::of_io(&format!("write {}", self.name), &error))
    }
}
