//! The strata of a set: the choices of inequalities that vanish together at a point of its closure.

use std::collections::BTreeSet;

use super::local::{Verdict, exclude};
use super::polynomials::Poly;
use super::set::{Constraint, Relation, Set};
use super::simplex;
use crate::context::Context;
use crate::error::Result;
use crate::tuning;

/// The equations of the set, and the polynomials of the constraints with these indices.
pub fn equations(set: &Set, stratum: &[usize]) -> Vec<Poly> {
    set.equations().into_iter().chain(stratum.iter().map(|&i| set.constraints[i].f.clone())).collect()
}

/// Whether a quick test shows that no point lies on these walls and within or on the others.
fn is_evidently_empty(set: &Set, walls: &[usize], stratum: &[usize], context: Context<'_>) -> Result<bool> {
    let closed = |(i, Constraint { f, relation }): (usize, &Constraint)| match relation {
        _ if stratum.contains(&i) => Some(Constraint::new(f.clone(), Relation::Zero)),
        Relation::Positive if walls.contains(&i) => Some(Constraint::new(f.clone(), Relation::NonNegative)),
        Relation::NonZero => None,
        _ => Some(Constraint::new(f.clone(), *relation)),
    };
    let Some(face) = Set::new(set.variables, set.constraints.iter().enumerate().filter_map(closed)) else {
        return Ok(true);
    };
    Ok(matches!(exclude(&face, tuning::SAMPLE_QUICK_BOXES, context)?, Verdict::Empty)
        || simplex::refutes(&face, context)?)
}

/// Calls `look` on the subsets of `walls`, which are indices of inequalities, from the smallest up.
/// It says whether the larger sets around its own are still of interest.
pub fn visit(
    set: &Set,
    walls: &[usize],
    context: Context<'_>,
    look: &mut dyn FnMut(&[usize]) -> Result<bool>,
) -> Result<()> {
    let mut layer = BTreeSet::from([Vec::new()]);
    while !layer.is_empty() {
        let mut open = BTreeSet::new();
        for (done, stratum) in layer.iter().enumerate() {
            context.status(format_args!("{done} of {} strata on {} walls", layer.len(), stratum.len()));
            if (stratum.is_empty() || !is_evidently_empty(set, walls, stratum, context)?) && look(stratum)? {
                open.insert(stratum.clone());
            }
        }
        layer.clear();
        for stratum in &open {
            context.spend(64 * walls.len())?;
            for &wall in walls.iter().filter(|&wall| stratum.last().is_none_or(|last| last < wall)) {
                let larger = [&stratum[..], &[wall]].concat();
                if (0..stratum.len()).all(|i| open.contains(&[&larger[..i], &larger[i + 1..]].concat())) {
                    layer.insert(larger);
                }
            }
        }
    }
    Ok(())
}
