//! What a command needs to turn one input into one result.

use std::io::{self, Write};
use std::path::Path;

use eigenroot::{Checkpoint, Circuit, Format, Options, Polynomial, ReadOptions, Report, System};

use super::args::Shared;
use super::failure::Failure;
use super::input::Source;
use super::output::Output;
use super::progress::Reporter;

pub struct Job<'a> {
    pub source: &'a Source<'a>,
    pub shared: &'a Shared,
    pub read_options: &'a ReadOptions,
    /// The command and those of its options that decide what is computed.
    pub request: &'a str,
    pub options: Options,
    pub progress: &'a Reporter,
    pub output: &'a mut Output,
    pub label: Option<&'a str>,
}

/// A system that is expanded unless its method does without.
#[expect(clippy::large_enum_variant, reason = "a run has one")]
pub enum Input {
    Expanded(System),
    Unexpanded(Circuit),
}

impl Input {
    pub fn equations(&self) -> eigenroot::Equations<'_> {
        match self {
            Self::Expanded(system) => system.into(),
            Self::Unexpanded(circuit) => circuit.into(),
        }
    }

    pub fn expanded(self) -> eigenroot::Result<System> {
        match self {
            Self::Expanded(system) => Ok(system),
            Self::Unexpanded(circuit) => circuit.expand(),
        }
    }

    pub fn ring(&self) -> &System {
        match self {
            Self::Expanded(system) => system,
            Self::Unexpanded(circuit) => circuit.ring(),
        }
    }
}

impl Job<'_> {
    pub fn system(&mut self) -> Result<System, Failure> {
        self.expanded(self.circuit()?)
    }

    pub fn circuit(&self) -> Result<Circuit, Failure> {
        Ok(self.source.circuit(&self.source.bytes(self.progress)?, self.read_options)?)
    }

    pub fn expanded(&mut self, circuit: Circuit) -> Result<System, Failure> {
        let system = circuit.expand()?;
        self.open_checkpoint(&system, |problem| Report::System(&system).write(problem, Format::Text, None))?;
        Ok(system)
    }

    /// The system, over a field that also has the radicals in the expressions of an option.
    pub fn system_for(&mut self, expressions: &[String]) -> Result<System, Failure> {
        let system = self.system()?;
        // An error is reported when the expressions are read, with the name of their option.
        let widened =
            (!expressions.is_empty()).then(|| self.read_options.widen_field(expressions, system.clone()).ok());
        Ok(widened.flatten().unwrap_or(system))
    }

    /// The input, and whether it has more equations than variables with a decimal among them.
    pub fn input(&mut self, keeps_program: bool) -> Result<(Input, bool), Failure> {
        let bytes = self.source.bytes(self.progress)?;
        let circuit = self.source.circuit(&bytes, self.read_options)?;
        let is_measured = circuit.has_decimals() && circuit.equation_count() > circuit.ring().variables().len();
        let input = if keeps_program || !circuit.can_expand() {
            Input::Unexpanded(circuit)
        } else {
            Input::Expanded(circuit.expand()?)
        };
        self.open_checkpoint(input.ring(), |problem| {
            problem.extend(bytes.iter().filter(|_| matches!(input, Input::Unexpanded(_))));
            Report::System(input.ring()).write(problem, Format::Text, None)
        })?;
        Ok((input, is_measured))
    }

    /// The input of a command that reads no system.
    pub fn bytes(&mut self) -> Result<Vec<u8>, Failure> {
        let bytes = self.source.bytes(self.progress)?;
        self.use_checkpoint(&bytes).map(|()| bytes)
    }

    /// A second system, which is over the field of the first unless it names one, and has its parameters.
    pub fn other_system(&self, path: &Path, first: &System) -> Result<System, Failure> {
        let source = Source::of(path);
        let options = self.read_options.beside(first)?;
        let read = || Ok(source.circuit(&source.bytes(self.progress)?, &options)?.expand()?);
        read().map_err(|failure: Failure| failure.in_source(source.name()))
    }

    /// The values of the option `--name`, as polynomials in the variables and parameters of the system.
    pub fn polynomials(&self, name: &str, texts: &[String], system: &System) -> Result<Vec<Polynomial>, Failure> {
        if texts.is_empty() {
            return Ok(Vec::new());
        }
        self.read_options
            .polynomials(texts, system)
            .map_err(|error| Failure::from(error).in_source(format!("<--{name}>")))
    }

    /// The same with parameters in denominators: the system with those as inequations, and each numerator and denominator.
    pub fn fractions(
        &self,
        name: &str,
        texts: &[String],
        system: System,
    ) -> Result<(System, Vec<[Polynomial; 2]>), Failure> {
        if texts.is_empty() {
            return Ok((system, Vec::new()));
        }
        self.read_options
            .fractions(texts, &system)
            .map_err(|error| Failure::from(error).in_source(format!("<--{name}>")))
    }

    fn open_checkpoint(
        &mut self,
        ring: &System,
        describe: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if self.shared.checkpoint.is_none() {
            return Ok(());
        }
        if *ring.field().characteristic() != 0 {
            self.progress.say(&format!(
                "warning: the work over {} is not split by primes, so little or none of it is saved",
                ring.field()
            ));
        }
        let mut problem = Vec::new();
        describe(&mut problem).map_err(|error| Failure::of_io("describe the problem", &error))?;
        self.use_checkpoint(&problem)
    }

    fn use_checkpoint(&mut self, problem: &[u8]) -> Result<(), Failure> {
        if let Some(folder) = &self.shared.checkpoint {
            let checkpoint = Checkpoint::open(folder, &[self.request.as_bytes(), problem].concat())?;
            self.options.checkpoint = Some(
                self.shared
                    .shard
                    .into_iter()
                    .try_fold(checkpoint, |whole, (index, count)| whole.shard(index, count))?,
            );
        }
        Ok(())
    }

    pub fn emit(&mut self, report: Report<'_>) -> Result<(), Failure> {
        report.check_format(self.shared.format.into())?;
        for warning in report.warnings(self.shared.format.into()) {
            self.progress.say(&format!("warning: {warning}"));
        }
        self.write(|out, format, label| report.write(out, format, label))
    }

    /// Writes a generic answer with its conditions.
    pub fn emit_where(&mut self, answer: Report<'_>, conditions: &[Polynomial]) -> Result<(), Failure> {
        self.emit(Report::Generic(&answer, conditions))
    }

    /// A shard prints nothing.
    pub fn write(
        &mut self,
        result: impl FnOnce(&mut dyn Write, Format, Option<&str>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let is_shard = self.shared.shard.is_some();
        let format = self.shared.format.into();
        self.progress.start_output();
        self.output.write(|out| if is_shard { Ok(()) } else { result(out, format, self.label) })
    }
}
