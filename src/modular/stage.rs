//! The images of one run of the driver, as a checkpoint keeps them and shards share them.

use rustc_hash::FxHashSet;

use super::Primes;
use crate::checkpoint::{StageFolder, StageKind};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;

/// Without a checkpoint, it keeps nothing.
pub(crate) struct Stage<'a> {
    folder: Option<StageFolder>,
    /// The primes whose images are at hand, or being computed.
    seen: FxHashSet<u32>,
    damaged: FxHashSet<u32>,
    context: Context<'a>,
}

impl<'a> Stage<'a> {
    /// A run is known by its first images, each with its prime.
    pub fn new(first: &[(u32, &[u32])], context: Context<'a>) -> Self {
        let identity = first.iter().flat_map(|(p, image)| std::iter::once(p).chain(*image));
        Self {
            folder: context.checkpoint().map(|checkpoint| checkpoint.stage(StageKind::Primes, identity)),
            seen: first.iter().map(|image| image.0).collect(),
            damaged: FxHashSet::default(),
            context,
        }
    }

    /// The index from 0, and the number of shards.
    pub fn shard(&self) -> (usize, usize) {
        self.context.shard().unwrap_or((0, 1))
    }

    /// Whether the prime at this place in the sequence is ours and still to be done. It then counts as done.
    pub fn claim(&mut self, place: usize, p: u32) -> bool {
        let (index, count) = self.shard();
        place % count == index && self.seen.insert(p)
    }

    /// The sound images that have appeared since the last call, by increasing prime.
    pub fn load(&mut self) -> Result<Vec<(u32, Vec<u32>)>> {
        let Some(folder) = &self.folder else { return Ok(Vec::new()) };
        let mut images = Vec::new();
        for p in folder.numbers()? {
            if self.seen.contains(&p) || self.damaged.contains(&p) {
                continue;
            }
            if let Some(image) = folder.read(p) {
                self.seen.insert(p);
                images.push((p, image));
            } else {
                self.damaged.insert(p);
                let path = folder.path(p);
                self.context.warn(format_args!("{} is damaged, and is computed again if it is needed", path.display()));
            }
        }
        Ok(images)
    }

    /// The images of this run that the first release saved. They are known by having the right
    /// `length`, and by two of them being what `compute` gives for their primes.
    pub fn inherit(
        &mut self,
        length: usize,
        compute: &dyn Fn(&Zp) -> Result<Option<Vec<u32>>>,
    ) -> Result<Vec<(u32, Vec<u32>)>> {
        let Some(checkpoint) = self.context.checkpoint() else { return Ok(Vec::new()) };
        'folders: for folder in checkpoint.unlabelled_stages()? {
            let primes = folder.numbers()?.into_iter().filter(|&p| Primes::could_draw(p));
            let mut sound = primes.filter_map(|p| Some((p, folder.read(p)?)));
            let mut images: Vec<_> = sound.by_ref().take(2).collect();
            for (p, image) in &images {
                if image.len() != length || compute(&Zp::new(*p))?.as_ref() != Some(image) {
                    continue 'folders;
                }
            }
            images.extend(sound);
            images.retain(|(p, _)| self.seen.insert(*p));
            if !images.is_empty() {
                return Ok(images);
            }
        }
        Ok(Vec::new())
    }

    pub fn save(&self, p: u32, image: &[u32]) -> Result<()> {
        self.folder.as_ref().map_or(Ok(()), |folder| folder.write(p, image))
    }
}
