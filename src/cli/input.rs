//! Where systems come from: files, standard input, or the command line.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use eigenroot::{Circuit, Progress, ReadOptions, read_circuit, read_circuit_expressions};

use super::args::{Common, Shared};
use super::failure::{Failure, Status};
use super::progress::Reporter;

pub enum Source<'a> {
    File(&'a Path),
    StandardInput,
    Expressions(&'a [String]),
}

pub fn read_options(shared: &Shared) -> Result<ReadOptions, Failure> {
    let mut options = ReadOptions::default();
    options.format = shared.input_format.map(Into::into);
    options.variables.clone_from(&shared.vars);
    options.parameters.clone_from(&shared.parameters);
    options.at = (!shared.at.is_empty()).then(|| shared.at.join(","));
    if let Some(field) = &shared.field {
        options = options.field_with_parameters(field)?;
    }
    options.order = shared.order.as_deref().map(str::parse).transpose()?;
    Ok(options)
}

impl<'a> Source<'a> {
    pub fn all(common: &'a Common) -> Result<Vec<Self>, Failure> {
        match (&common.files[..], &common.expressions[..]) {
            ([], []) => Ok(vec![Self::StandardInput]),
            ([], expressions) => Ok(vec![Self::Expressions(expressions)]),
            (files, []) => Ok(files.iter().map(|path| Self::of(path)).collect()),
            _ => Err(Failure::usage("give files or -e, not both; an expression with blanks needs quotes")),
        }
    }

    pub fn of(path: &'a Path) -> Self {
        if path.as_os_str() == "-" { Self::StandardInput } else { Self::File(path) }
    }

    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::StandardInput => "<stdin>".to_owned(),
            Self::Expressions(_) => "<-e>".to_owned(),
        }
    }

    /// `bytes` are this source's.
    pub fn circuit(&self, bytes: &[u8], options: &ReadOptions) -> eigenroot::Result<Circuit> {
        match self {
            Self::Expressions(expressions) => read_circuit_expressions(expressions, options),
            _ => read_circuit(bytes, options),
        }
    }

    /// Expressions count as lines.
    pub fn bytes(&self, progress: &Reporter) -> Result<Vec<u8>, Failure> {
        let unreadable = |error: io::Error| Failure::of_io("read it", &error);
        let bytes = match self {
            Self::Expressions(expressions) => Ok(expressions.join("\n").into_bytes()),
            Self::StandardInput => {
                if io::stdin().is_terminal() {
                    progress.say("reading from the terminal; end the input with Ctrl-D");
                }
                read_bounded(io::stdin(), 0)
            }
            Self::File(path) => {
                let file = File::open(path).map_err(unreadable)?;
                let length = file.metadata().map_err(unreadable)?.len();
                if length > ReadOptions::MOST_BYTES as u64 {
                    return Err(Failure::new(
                        Status::Limit,
                        format!("the file is larger than the limit of {} MiB", ReadOptions::MOST_BYTES >> 20),
                    ));
                }
                read_bounded(file, length as usize)
            }
        };
        progress.phase("reading");
        bytes.map_err(unreadable)
    }
}

/// Stops one byte past the limit, which the library then reports.
fn read_bounded(reader: impl Read, expected: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected + 1);
    reader.take(ReadOptions::MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
