//! Keeps the ends of paths in a checkpoint, a file for each block, and shares the blocks among shards.
//!
//! A run repeats exactly, so a list of paths is known by its homotopies and its starts. Only paths
//! in double precision are saved; the others are few.

use num_complex::Complex64;

use super::control::LEVELS;
use super::tracker::{End, Follow, Outcome, Path};
use crate::checkpoint::StageKind;
use crate::context::Context;
use crate::error::Result;
use crate::tuning::SAVED_PATHS;

/// Follows the paths that the context's checkpoint lacks.
pub struct Saving<'a>(pub &'a dyn Follow);

fn words_of(z: &Complex64) -> [u32; 4] {
    let [re, im] = [z.re, z.im].map(f64::to_bits);
    [re as u32, (re >> 32) as u32, im as u32, (im >> 32) as u32]
}

fn number_of(words: &[u32; 4]) -> Complex64 {
    let part = |low: u32, high: u32| f64::from_bits(u64::from(high) << 32 | u64::from(low));
    Complex64::new(part(words[0], words[1]), part(words[2], words[3]))
}

/// For each path its steps, a count of numbers, and those: its end, or where it stopped and then t, or none.
fn encode(outcomes: &[Outcome]) -> Vec<u32> {
    let mut words = Vec::new();
    for outcome in outcomes {
        let point = match &outcome.end {
            End::Double(point) => point.clone(),
            End::Stopped(t, point) => [&point[..], &[t.into()]].concat(),
            End::Lost | End::Precise(_) => Vec::new(),
        };
        words.extend([outcome.steps, point.len() as u32]);
        words.extend(point.iter().flat_map(words_of));
    }
    words
}

fn decode(mut words: &[u32], paths: &[Path<'_>]) -> Option<Vec<Outcome>> {
    let mut outcomes = Vec::new();
    for path in paths {
        let &[steps, length] = words.split_off(..2)? else { return None };
        let numbers = words.split_off(..(length as usize).checked_mul(4)?)?;
        let mut point: Vec<Complex64> = numbers.as_chunks().0.iter().map(number_of).collect();
        let end = match point.len() {
            0 => End::Lost,
            length if length == path.start.len() => End::Double(point),
            length if length == path.start.len() + 1 => End::Stopped(point.pop()?.re, point),
            _ => return None,
        };
        outcomes.push(Outcome { end, steps });
    }
    words.is_empty().then_some(outcomes)
}

impl Follow for Saving<'_> {
    fn follow(&self, paths: &[Path<'_>], level: usize, context: Context<'_>) -> Result<Vec<Outcome>> {
        let is_double = LEVELS[level].precision <= f64::MANTISSA_DIGITS;
        let Some(checkpoint) = context.checkpoint().filter(|_| is_double && !paths.is_empty()) else {
            return self.0.follow(paths, level, context);
        };
        let constants = paths.iter().flat_map(|path| {
            let homotopy = path.homotopy;
            [&homotopy.slope, &homotopy.start_weight].into_iter().chain(&homotopy.drifts).chain(&path.start)
        });
        let identity: Vec<u32> = constants.flat_map(words_of).chain([level as u32]).collect();
        let folder = checkpoint.stage(StageKind::Paths, &identity);
        let blocks: Vec<&[Path<'_>]> = paths.chunks(SAVED_PATHS).collect();
        let mut outcomes = vec![Vec::new(); blocks.len()];
        // A shard does its own blocks first, and then those that are still missing.
        let (index, count) = context.shard().unwrap_or((0, 1));
        let mut numbers: Vec<usize> = (0..blocks.len()).collect();
        numbers.sort_by_key(|number| (number + count - index) % count);
        for number in numbers {
            let block = blocks[number];
            outcomes[number] = match folder.read(number as u32).and_then(|words| decode(&words, block)) {
                Some(saved) => saved,
                None => {
                    if folder.numbers()?.contains(&(number as u32)) && folder.read(number as u32).is_none() {
                        let path = folder.path(number as u32);
                        context.warn(format_args!("{} is damaged, and is computed again", path.display()));
                    }
                    let followed = self.0.follow(block, level, context)?;
                    folder.write(number as u32, &encode(&followed))?;
                    followed
                }
            };
        }
        Ok(outcomes.concat())
    }
}
