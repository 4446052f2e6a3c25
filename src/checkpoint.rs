//! Modular images on disk, so that a run can be resumed or shared among machines.
//!
//! `docs/checkpoints.md` describes the format, which later releases must keep reading.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use rustc_hash::FxHashSet;
use sha2::{Digest, Sha256};

use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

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
        let (folder, problem) = (folder.as_ref(), hash(problem));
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
    /// may then end early, with [`ErrorKind::ShardDone`].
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
}

/// Ends a shard, when no further images will be needed.
pub(crate) fn end_shard(context: Context<'_>) -> Result<()> {
    match context.checkpoint().and_then(|checkpoint| checkpoint.shard) {
        Some(_) => Err(Error::new(ErrorKind::ShardDone, "the shard has done its part")),
        None => Ok(()),
    }
}

/// The images of one run of the driver. Without a checkpoint, it keeps nothing.
pub(crate) struct Stage<'a> {
    /// The folder, and what each of its files begins with.
    store: Option<(PathBuf, Vec<u8>)>,
    /// The primes whose images are at hand, or being computed.
    seen: FxHashSet<u32>,
    damaged: FxHashSet<u32>,
    context: Context<'a>,
}

impl<'a> Stage<'a> {
    /// A run is known by its first images, each with its prime.
    pub fn new(first: &[(u32, &[u32])], context: Context<'a>) -> Self {
        let store = context.checkpoint().map(|checkpoint| {
            let key = hash(&to_bytes(first.iter().flat_map(|(p, image)| std::iter::once(p).chain(*image))));
            (
                checkpoint.folder.join(hex(&key)),
                [MAGIC, &FORMAT_VERSION.to_le_bytes(), &checkpoint.problem, &key].concat(),
            )
        });
        Self { store, seen: first.iter().map(|image| image.0).collect(), damaged: FxHashSet::default(), context }
    }

    /// The index from 0, and the number of shards.
    pub fn shard(&self) -> (usize, usize) {
        self.context.checkpoint().and_then(|checkpoint| checkpoint.shard).unwrap_or((0, 1))
    }

    /// Whether the prime at this place in the sequence is ours and still to be done. It then counts as done.
    pub fn claim(&mut self, place: usize, p: u32) -> bool {
        place % self.shard().1 == self.shard().0 && self.seen.insert(p)
    }

    /// The sound images that have appeared since the last call, by increasing prime.
    pub fn load(&mut self) -> Result<Vec<(u32, Vec<u32>)>> {
        let Some((folder, header)) = &self.store else { return Ok(Vec::new()) };
        let primes = names_in(folder)?.into_iter().filter_map(|name| name.strip_suffix(".image")?.parse().ok());
        let mut new: Vec<u32> = primes.filter(|p| !self.seen.contains(p) && !self.damaged.contains(p)).collect();
        new.sort_unstable();
        let mut images = Vec::new();
        for p in new {
            let path = folder.join(format!("{p}.image"));
            if let Some(image) = fs::read(&path).ok().and_then(|bytes| decode(&bytes, header, p)) {
                self.seen.insert(p);
                images.push((p, image));
            } else {
                self.damaged.insert(p);
                self.context.warn(format_args!("{} is damaged, and is computed again if it is needed", path.display()));
            }
        }
        Ok(images)
    }

    /// The file appears whole or not at all. If a power cut tears it, its checksum tells.
    pub fn save(&self, p: u32, image: &[u32]) -> Result<()> {
        let Some((folder, header)) = &self.store else { return Ok(()) };
        let mut bytes = [&header[..], &p.to_le_bytes(), &to_bytes(image)].concat();
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        let moment = UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let (partial, path) =
            (folder.join(format!("{p}.{}.{moment}.part", std::process::id())), folder.join(format!("{p}.image")));
        fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, &path)).map_err(|error| {
            // The cause is reported, and a partial file that stays is never read.
            let _ = fs::remove_file(&partial);
            failure("write", &path, &error)
        })
    }
}

fn decode(bytes: &[u8], header: &[u8], p: u32) -> Option<Vec<u32>> {
    let (content, checksum) = bytes.split_last_chunk()?;
    let (words, rest) = content.strip_prefix(header)?.strip_prefix(&p.to_le_bytes())?.as_chunks();
    let is_sound = rest.is_empty() && crc32fast::hash(content) == u32::from_le_bytes(*checksum);
    is_sound.then(|| words.iter().map(|&word| u32::from_le_bytes(word)).collect())
}
