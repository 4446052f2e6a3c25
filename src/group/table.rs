//! The table of transitive groups, which `scripts/transitive-groups.g` writes.
//!
//! Fields are separated by `|`, and the items of a list by blanks. A permutation is its images, as
//! digits in base 36. Each degree starts with a line that lists the cycle types, with each length
//! less one as a digit. Then each group has a line with:
//!
//! 1. its number, its name, its order, and `solvable` or `unsolvable`;
//! 2. generators;
//! 3. the cycle types that it has, as a hexadecimal mask on that list;
//! 4. for each step of a chief series, from the top, an element that the step loses;
//! 5. its transitive maximal subgroups up to conjugacy, the largest first. Each is the number of
//!    a group of the table, and the renaming of that group's points.
//!
//! A line is parsed when it is first used.

use std::fmt;
use std::sync::OnceLock;

use rug::Integer;

use super::Permutation;

const TEXT: &str = include_str!("transitive.txt");

/// The place of a transitive group in the standard list of its degree. It is printed as in `5T4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TransitiveLabel {
    /// The number of points.
    pub degree: usize,
    /// The place, counted from 1.
    pub number: usize,
}

impl fmt::Display for TransitiveLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.degree, self.number)
    }
}

#[derive(Debug)]
pub struct Entry {
    pub label: TransitiveLabel,
    pub name: &'static str,
    pub order: Integer,
    pub is_solvable: bool,
    pub generators: Vec<Permutation>,
    pub cycle_types: Integer,
    pub chief_elements: Vec<Permutation>,
    subgroups: Vec<(usize, Permutation)>,
}

/// A maximal subgroup: the group of `entry` with its points renamed.
#[derive(Clone, Copy)]
pub struct Subgroup {
    pub entry: &'static Entry,
    pub renaming: &'static Permutation,
}

impl Subgroup {
    pub fn generators(&self) -> Vec<Permutation> {
        self.entry.generators.iter().map(|g| g.renamed(self.renaming)).collect()
    }
}

impl Entry {
    fn parse(degree: usize, line: &'static str) -> Option<Self> {
        let permutation =
            |text: &str| Permutation::from_images(text.chars().filter_map(|c| c.to_digit(36)).map(|d| d as usize));
        let permutations = |text: &str| text.split_whitespace().map(permutation).collect();
        let subgroup = |text: &str| {
            text.split_once(':').and_then(|(number, renaming)| Some((number.parse().ok()?, permutation(renaming))))
        };
        let mut fields = line.split('|');
        Some(Self {
            label: TransitiveLabel { degree, number: fields.next()?.parse().ok()? },
            name: fields.next()?,
            order: fields.next()?.parse().ok()?,
            is_solvable: fields.next()? == "solvable",
            generators: permutations(fields.next()?),
            cycle_types: Integer::from_str_radix(fields.next()?, 16).ok()?,
            chief_elements: permutations(fields.next()?),
            subgroups: fields.next()?.split_whitespace().map(subgroup).collect::<Option<_>>()?,
        })
    }

    pub fn subgroups(&'static self) -> impl Iterator<Item = Subgroup> {
        let table = &tables()[self.label.degree - 1];
        self.subgroups.iter().map(|(number, renaming)| Subgroup { entry: table.entry(*number), renaming })
    }

    /// Whether it is the symmetric or the alternating group.
    pub fn is_giant(&self) -> bool {
        self.label.number + 2 > tables()[self.label.degree - 1].lines.len()
    }

    /// The index of a subgroup, or the largest number if that is more.
    pub fn index_of(&self, subgroup: &Self) -> usize {
        Integer::from(&self.order / &subgroup.order).to_usize().unwrap_or(usize::MAX)
    }
}

/// The groups of one degree.
pub struct Table {
    degree: usize,
    cycle_types: &'static str,
    lines: Vec<(&'static str, OnceLock<Entry>)>,
}

fn tables() -> &'static [Table] {
    static TABLES: OnceLock<Vec<Table>> = OnceLock::new();
    TABLES.get_or_init(|| {
        let mut tables: Vec<Table> = Vec::new();
        for line in TEXT.lines().filter(|line| !line.starts_with('#')) {
            match (line.strip_prefix("degree ").and_then(|rest| rest.split_once('|')), tables.last_mut()) {
                (None, Some(table)) => table.lines.push((line, OnceLock::new())),
                (Some((_, cycle_types)), _) => {
                    tables.push(Table { degree: tables.len() + 1, cycle_types, lines: Vec::new() })
                }
                (None, None) => {}
            }
        }
        tables
    })
}

pub fn last_degree() -> usize {
    tables().len()
}

impl Table {
    pub fn of_degree(degree: usize) -> Option<&'static Self> {
        tables().get(degree.checked_sub(1)?)
    }

    pub fn entry(&self, number: usize) -> &Entry {
        let (line, entry) = &self.lines[number - 1];
        entry.get_or_init(|| Entry::parse(self.degree, line).expect("a test reads every line of the table"))
    }

    pub fn symmetric(&self) -> &Entry {
        self.entry(self.lines.len())
    }

    /// The bit of a cycle type in [`Entry::cycle_types`]. The lengths decrease, and add up to the degree.
    pub fn bit_of(&self, lengths: &[usize]) -> u32 {
        let word: String = lengths.iter().filter_map(|&length| char::from_digit(length as u32 - 1, 36)).collect();
        self.cycle_types.split(' ').position(|listed| listed == word).expect("every partition is listed") as u32
    }
}

#[cfg(test)]
pub fn entries() -> impl Iterator<Item = &'static Entry> {
    tables().iter().flat_map(|table| (1..=table.lines.len()).map(|number| table.entry(number)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::{Chain, blocks};

    #[test]
    fn the_counts_are_the_published_ones() {
        let counts: Vec<usize> = tables().iter().map(|table| table.lines.len()).take(15).collect();
        assert_eq!(counts, [1, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104]);
    }

    #[test]
    fn orders_subgroups_and_cycle_types_fit_the_generators() {
        for entry in entries() {
            let degree = entry.label.degree;
            let label = entry.label;
            let chain = Chain::new(degree, &entry.generators);
            assert_eq!(
                (chain.order(), blocks::orbits(degree, &entry.generators).len()),
                (entry.order.clone(), 1),
                "{label}"
            );
            assert!(entry.chief_elements.iter().all(|g| chain.contains(g)), "{label}");
            assert!(
                entry.subgroups().flat_map(|subgroup| subgroup.generators()).all(|g| chain.contains(&g)),
                "{label}"
            );
            if entry.order <= 2000 {
                let mut mask = Integer::new();
                for g in Chain::new(degree, []).cosets(&entry.generators) {
                    let mut lengths: Vec<usize> = blocks::orbits(degree, &[g]).iter().map(Vec::len).collect();
                    lengths.sort_by(|a, b| b.cmp(a));
                    mask.set_bit(tables()[degree - 1].bit_of(&lengths), true);
                }
                assert_eq!(mask, entry.cycle_types, "{label}");
            }
        }
    }
}
