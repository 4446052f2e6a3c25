//! What every computation carries: a seed, a progress handle, and what is asked of its results.

use std::hash::{Hash, Hasher};

use rand::SeedableRng;
use sha2::{Digest, Sha256};

use crate::checkpoint::Checkpoint;
use crate::error::{Error, ErrorKind, Result};

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// Watches a computation and can stop it. The methods may be called from any thread.
pub trait Progress: Sync {
    /// A phase has begun, and the one before has ended.
    fn phase(&self, _name: &str) {}

    /// The current phase has advanced; `status` says how far.
    fn status(&self, _status: std::fmt::Arguments<'_>) {}

    /// A step of the method that may interest a reader.
    fn note(&self, _note: std::fmt::Arguments<'_>) {}

    /// Something that the user should know, although the computation goes on.
    fn warn(&self, _warning: std::fmt::Arguments<'_>) {}

    /// Polled between steps. Once true, the computation returns [`ErrorKind::Cancelled`].
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// The [`Progress`] that shows nothing and never cancels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Silent;

impl Progress for Silent {}

/// SHA-256. With a weaker hash, an input could be solved for that leads to primes of its author's choice.
#[derive(Default)]
struct SeedHasher(Sha256);

impl Hasher for SeedHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        let digest = self.0.clone().finalize();
        u64::from_le_bytes(std::array::from_fn(|i| digest[i]))
    }
}

/// Counts the work of a computation, and stops it with [`ErrorKind::Cancelled`] when it has had enough.
pub(crate) trait Meter: Sync {
    fn spend(&self, work: u64) -> Result<()>;
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    seed: u64,
    progress: &'a dyn Progress,
    /// One of several jobs that run side by side: it reports nothing.
    nested: bool,
    /// Whether results must be proved.
    certifies: bool,
    checkpoint: Option<&'a Checkpoint>,
    meter: Option<&'a dyn Meter>,
}

impl<'a> Context<'a> {
    pub fn new(seed: u64, progress: &'a dyn Progress) -> Self {
        Self { seed, progress, nested: false, certifies: false, checkpoint: None, meter: None }
    }

    /// The context whose random choices also depend on `salt`.
    pub fn salted(self, salt: impl Hash) -> Self {
        let mut hasher = SeedHasher::default();
        (self.seed, salt).hash(&mut hasher);
        Self { seed: hasher.finish(), ..self }
    }

    pub fn nested(self) -> Self {
        Self { nested: true, ..self }
    }

    pub fn certifying(self, certifies: bool) -> Self {
        Self { certifies, ..self }
    }

    pub fn certifies(&self) -> bool {
        self.certifies
    }

    pub fn with_checkpoint(self, checkpoint: Option<&'a Checkpoint>) -> Self {
        Self { checkpoint, ..self }
    }

    pub fn checkpoint(&self) -> Option<&'a Checkpoint> {
        self.checkpoint
    }

    /// The index from 0 and the number of shards, if this run is one of them.
    pub fn shard(&self) -> Option<(usize, usize)> {
        self.checkpoint.and_then(Checkpoint::share)
    }

    /// Ends a shard, when nothing further will be saved.
    pub fn end_shard(&self) -> Result<()> {
        match self.shard() {
            Some(_) => Err(Error::new(ErrorKind::ShardDone, "the shard has done its part")),
            None => Ok(()),
        }
    }

    pub fn warn(&self, warning: std::fmt::Arguments<'_>) {
        self.progress.warn(warning);
    }

    pub fn is_nested(&self) -> bool {
        self.nested
    }

    pub fn random(&self) -> Random {
        Random::seed_from_u64(self.seed)
    }

    pub fn phase(&self, name: &str) {
        if !self.nested {
            self.progress.phase(name);
        }
    }

    pub fn status(&self, status: std::fmt::Arguments<'_>) {
        if !self.nested {
            self.progress.status(status);
        }
    }

    pub fn note(&self, note: std::fmt::Arguments<'_>) {
        self.progress.note(note);
    }

    /// Says which route was taken, and why.
    pub fn explain(&self, route: std::fmt::Arguments<'_>) {
        if !self.nested {
            self.progress.note(format_args!("route: {route}"));
        }
    }

    pub fn metered(self, meter: &'a dyn Meter) -> Self {
        Self { meter: Some(meter), ..self }
    }

    pub fn is_metered(&self) -> bool {
        self.meter.is_some()
    }

    /// Counts work, in units of about one entry of a matrix of F4. The amounts must follow from sizes
    /// alone, and not from the threads or the kernel. An error must be passed on: it may end a turn.
    pub fn spend(&self, work: usize) -> Result<()> {
        self.check_cancelled()?;
        self.meter.map_or(Ok(()), |meter| meter.spend(work as u64))
    }

    pub fn check_cancelled(&self) -> Result<()> {
        if self.progress.is_cancelled() {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        Ok(())
    }
}

#[cfg(test)]
impl Context<'static> {
    pub fn for_tests(seed: u64) -> Self {
        Self::new(seed, &Silent)
    }
}
