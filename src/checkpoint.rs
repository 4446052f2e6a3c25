//! Partial results on disk, so that a run can be resumed or shared among machines.
//!
//! `docs/checkpoints.md` describes the format, which later releases must keep reading.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use sha2::{Digest, Sha256};

use crate::error::{Error, Result};

const FORMAT_VERSION: u32 = 1;
const MAGIC: &[u8] = b"eigenroot image\n";

type Hash = [u8; 16];

/// A folder that keeps the modular images of one problem.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    /// The problem's own folder, inside the one that was given.
    folder: PathBuf,
    problem: Hash,
    /// The index from 0, and the number of shards.
    shard: Option<(usize, usize)>,
}

fn hash(bytes: &[u8]) -> Hash {
    let digest = Sha256::digest(bytes);
    std::array::from_fn(|i| digest[i])
}

fn hex(hash: &Hash) -> String {
    format!("{:032x}", u128::from_be_bytes(*hash))
}

fn to_bytes<'a>(words: impl IntoIterator<Item = &'a u32>) -> Vec<u8> {
    words.into_iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn failure(action: &str, path: &Path, error: &io::Error) -> Error {
    use io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
    let message = format!("cannot {action} {}: {error}", path.display());
    if matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge) {
        Error::limit(message + "; make room, and the same command resumes")
    } else {
        Error::input(message)
    }
}

fn names_in(folder: &Path) -> Result<Vec<String>> {
    let list = || fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect();
    fs::create_dir_all(folder).and_then(|()| list()).map_err(|error| failure("use the folder", folder, &error))
}

impl Checkpoint {
    /// Opens or creates the folder. `problem` is any text that tells this job from others.
    ///
    /// # Errors
    /// If the folder belongs to another problem, which leaves it untouched, or cannot be written.
    pub fn open(folder: impl AsRef<Path>, problem: &[u8]) -> Result<Self> {
        const PREFIX: &str = "eigenroot-v";
        let folder = folder.as_ref();
        let problem = hash(problem);
        let own = format!("{PREFIX}{FORMAT_VERSION}-{}", hex(&problem));
        for name in names_in(folder)?.into_iter().filter(|name| *name != own) {
            let parts = name.strip_prefix(PREFIX).and_then(|rest| rest.split_once('-'));
            let refusal = match parts.filter(|parts| parts.1.len() == 32).and_then(|parts| parts.0.parse().ok()) {
                None => continue,
                Some(FORMAT_VERSION) => "of another problem, or of other options; choose another folder".to_owned(),
                Some(version) => format!("in format {version}, which this eigenroot does not know; upgrade it"),
            };
            return Err(Error::input(format!("{} holds a checkpoint {refusal}", folder.display())));
        }
        let folder = folder.join(own);
        names_in(&folder).map(|_| Self { folder, problem, shard: None })
    }

    /// Computes only share `index`, counted from 1, of `count` shares of the images. An operation
    /// may then end early, with [`ErrorKind::ShardDone`](crate::ErrorKind::ShardDone).
    ///
    /// # Errors
    /// Unless `index` is from 1 to `count`, and `count` at most 10000.
    pub fn shard(self, index: usize, count: usize) -> Result<Self> {
        if !(1..=count).contains(&index) || count > 10_000 {
            return Err(Error::input(format!(
                "there is no shard {index}/{count}; count from 1, with at most 10000 shards"
            )));
        }
        Ok(Self { shard: Some((index - 1, count)), ..self })
    }

    /// The index from 0 and the number of shards, if this run is one of them.
    pub(crate) fn share(&self) -> Option<(usize, usize)> {
        self.shard
    }

    /// The files of the stage that these words identify.
    pub(crate) fn stage<'a>(&self, kind: StageKind, identity: impl IntoIterator<Item = &'a u32>) -> StageFolder {
        self.stage_named(kind.prefix(), hash(&to_bytes(identity)))
    }

    fn stage_named(&self, prefix: &str, key: Hash) -> StageFolder {
        StageFolder {
            folder: self.folder.join(format!("{prefix}{}", hex(&key))),
            header: [MAGIC, &FORMAT_VERSION.to_le_bytes(), &self.problem, &key].concat(),
        }
    }

    /// The stages whose name is a bare key. Their release drew other primes, so the key cannot be recomputed.
    pub(crate) fn unlabelled_stages(&self) -> Result<Vec<StageFolder>> {
        let mut names = names_in(&self.folder)?;
        names.sort_unstable();
        let keys = names.iter().filter(|name| name.len() == 32).filter_map(|name| u128::from_str_radix(name, 16).ok());
        Ok(keys.map(|key| self.stage_named("", key.to_be_bytes())).collect())
    }

    /// Whether an earlier run began to work modulo primes.
    pub(crate) fn has_primes(&self) -> Result<bool> {
        let is_labelled = names_in(&self.folder)?.iter().any(|name| name.starts_with(StageKind::Primes.prefix()));
        Ok(is_labelled || !self.unlabelled_stages()?.is_empty())
    }
}

/// What the files of a stage hold.
#[derive(Clone, Copy)]
pub(crate) enum StageKind {
    /// The image modulo one prime.
    Primes,
    /// The ends of one block of paths.
    Paths,
}

impl StageKind {
    fn prefix(self) -> &'static str {
        match self {
            Self::Primes => "primes-",
            Self::Paths => "paths-",
        }
    }
}

/// The files of one stage of a computation. Each has a number, such as its prime, and holds words.
pub(crate) struct StageFolder {
    folder: PathBuf,
    /// What each file begins with.
    header: Vec<u8>,
}

impl StageFolder {
    /// The numbers of the files that are there, in increasing order.
    pub fn numbers(&self) -> Result<Vec<u32>> {
        let names = names_in(&self.folder)?;
        let mut numbers: Vec<u32> = names.iter().filter_map(|name| name.strip_suffix(".image")?.parse().ok()).collect();
        numbers.sort_unstable();
        Ok(numbers)
    }

    pub fn path(&self, number: u32) -> PathBuf {
        self.folder.join(format!("{number}.image"))
    }

    /// `None` if the file is missing or damaged.
    pub fn read(&self, number: u32) -> Option<Vec<u32>> {
        decode(&fs::read(self.path(number)).ok()?, &self.header, number)
    }

    /// The file appears whole or not at all. If a power cut tears it, its checksum tells.
    pub fn write(&self, number: u32, words: &[u32]) -> Result<()> {
        let mut bytes = [&self.header[..], &number.to_le_bytes(), &to_bytes(words)].concat();
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        let moment = UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let partial = self.folder.join(format!("{number}.{}.{moment}.part", std::process::id()));
        let path = self.path(number);
        fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, &path)).map_err(|error| {
            // The cause is reported, and a partial file that stays is never read.
            let _ = fs::remove_file(&partial);
            failure("write", &path, &error)
        })
    }
}

fn decode(bytes: &[u8], header: &[u8], number: u32) -> Option<Vec<u32>> {
    let (content, checksum) = bytes.split_last_chunk()?;
    let (words, rest) = content.strip_prefix(header)?.strip_prefix(&number.to_le_bytes())?.as_chunks();
    let is_sound = rest.is_empty() && crc32fast::hash(content) == u32::from_le_bytes(*checksum);
    is_sound.then(|| words.iter().map(|&word| u32::from_le_bytes(word)).collect())
}
