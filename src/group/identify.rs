//! Finds a transitive group in the table, by descending through the maximal subgroups that hold it.

use rug::Integer;

use super::sets::Colouring;
use super::table::{Entry, Subgroup, Table};
use super::{Chain, Permutation, blocks};

/// The entry that is conjugate to the group, unless that is intransitive or past the table.
pub fn identify(degree: usize, generators: &[Permutation], order: &Integer) -> Option<&'static Entry> {
    let mut current = Table::of_degree(degree).filter(|_| blocks::orbits(degree, generators).len() == 1)?.symmetric();
    let mut generators = generators.to_vec();
    while current.order != *order {
        let mut large_enough = current.subgroups().filter(|subgroup| subgroup.entry.order.is_divisible(order));
        let (next, renaming) =
            large_enough.find_map(|subgroup| Some((subgroup.entry, place(current, subgroup, &generators)?)))?;
        let back = renaming.inverse();
        current = next;
        generators = generators.iter().map(|g| g.renamed(&back)).collect();
    }
    Some(current)
}

/// A renaming of the points of the subgroup's entry that makes it hold `generators`, which lie in `group`.
fn place(group: &Entry, subgroup: Subgroup, generators: &[Permutation]) -> Option<Permutation> {
    let degree = group.label.degree;
    if let Some(defining) =
        (group.is_giant() && !subgroup.entry.is_giant()).then(|| Colouring::defining(subgroup.entry)).flatten()
    {
        return defining.align(&subgroup.entry.generators, &Colouring::by_orbits(degree, defining.size, generators));
    }
    let chain = Chain::new(degree, &subgroup.generators());
    let is_fixed = |coset: &Permutation| generators.iter().all(|g| chain.contains(&g.renamed(&coset.inverse())));
    chain.cosets(&group.generators).into_iter().find(is_fixed).map(|coset| subgroup.renaming.then(&coset))
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;

    use super::*;
    use crate::context::Context;
    use crate::group::table::entries;

    #[test]
    fn every_entry_is_found_under_other_names() {
        let mut random = Context::for_tests(21).random();
        for entry in entries() {
            let mut names: Vec<usize> = (0..entry.label.degree).collect();
            names.shuffle(&mut random);
            let renaming = Permutation::from_images(names);
            let generators: Vec<Permutation> = entry.generators.iter().map(|g| g.renamed(&renaming)).collect();
            assert_eq!(
                identify(entry.label.degree, &generators, &entry.order).map(|found| found.label),
                Some(entry.label)
            );
        }
    }
}
