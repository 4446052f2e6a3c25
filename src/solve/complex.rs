//! From a parametrization over Q to the list of complex solutions.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rug::{Integer, Rational};

use super::enclose::{Approximation, CoordinateMap, exact_coordinate};
use super::isolate::isolate;
use super::parametrize::Representation;
use super::rational_values::Recogniser;
use super::refine::{Factor, Root};
use super::{Coordinate, Counts, Enclosure, Options, Solution, rational_roots};
use crate::context::Context;
use crate::error::Result;
use crate::poly::integer;

/// The roots of the eliminant, each with the multiplicity of its solution.
pub struct ComplexRoots<'a> {
    representation: &'a Representation,
    rational: Vec<(Rational, usize)>,
    /// The real ones and one of each conjugate pair, with the index of their factor.
    irrational: Vec<(Root, usize)>,
    /// The factors without their rational roots.
    factors: Vec<(Factor, usize)>,
    /// The product of those.
    irrational_part: Vec<Integer>,
}

impl<'a> ComplexRoots<'a> {
    pub fn new(representation: &'a Representation, context: Context<'_>) -> Result<Self> {
        context.phase("root isolation");
        let mut all = Self {
            representation,
            rational: Vec::new(),
            irrational: Vec::new(),
            factors: Vec::new(),
            irrational_part: vec![1.into()],
        };
        for (factor, multiplicity) in &representation.factors {
            let (rational, rest) = rational_roots::split_off(factor, context)?;
            all.rational.extend(rational.into_iter().map(|root| (root, *multiplicity)));
            if let [_, .., lead] = &rest[..] {
                let (factor, index) = (Factor::new(&rest), all.factors.len());
                all.irrational.extend(isolate(&factor.value, lead, context)?.into_iter().map(|root| (root, index)));
                all.factors.push((factor, *multiplicity));
                all.irrational_part = integer::multiply(&all.irrational_part, &rest);
            }
        }
        Ok(all)
    }

    /// The form has rational coefficients and separates, so real roots give the real solutions.
    pub fn counts(&self) -> Counts {
        let real = self.rational.len() + self.irrational.iter().filter(|(root, _)| root.is_real).count();
        Counts { real_count: Some(real), ..self.representation.counts() }
    }

    pub fn solutions(mut self, options: &Options, context: Context<'_>) -> Result<Vec<Solution>> {
        context.phase("coordinates");
        let map = CoordinateMap::new(self.representation);
        self.irrational.retain(|(root, _)| root.is_real || !options.real_only);
        let multiplicities: Vec<usize> = self.irrational.iter().map(|(_, factor)| self.factors[*factor].1).collect();
        let approximate = |(root, factor): (Root, usize)| {
            context.check_cancelled()?;
            Approximation::new(&self.factors[factor].0, root, &map, options.digits)
        };
        let mut approximations: Vec<Approximation<'_>> =
            self.irrational.into_par_iter().with_max_len(1).map(approximate).collect::<Result<_>>()?;
        context.phase("rational coordinates");
        Recogniser { map: &map, eliminant: &self.irrational_part, context }.run(&mut approximations)?;

        context.phase("decimals");
        let exact =
            self.rational.par_iter().map(|(root, multiplicity)| (Source::Exact(map.at_rational(root)), *multiplicity));
        let approximate = approximations
            .into_par_iter()
            .map(|approximation| Source::Approximate(Box::new(approximation)))
            .zip(multiplicities);
        let mut entries: Vec<Entry<'_>> = exact
            .chain(approximate)
            .map(|(source, multiplicity)| Entry { source, multiplicity, digits: options.digits, printed: Vec::new() })
            .collect();
        loop {
            context.check_cancelled()?;
            entries.par_iter_mut().filter(|entry| entry.printed.is_empty()).try_for_each(|entry| entry.print(&map))?;
            let crowded = overlapping(entries.iter().map(|entry| &entry.printed[..]));
            if crowded.is_empty() {
                break;
            }
            for i in crowded {
                entries[i].digits += entries[i].digits / 2 + 1;
                entries[i].printed.clear();
            }
        }
        Ok(in_order(entries.into_iter().flat_map(|entry| entry.printed).collect()))
    }
}

/// The real solutions first, and each kind in increasing order.
pub fn in_order(mut list: Vec<Solution>) -> Vec<Solution> {
    list.sort_by(|a, b| b.real.cmp(&a.real).then_with(|| centres(a).cmp(centres(b))));
    list
}

/// A solution, and its conjugate unless it is real.
pub fn with_conjugate(multiplicity: usize, is_real: bool, coordinates: Vec<Coordinate>) -> Vec<Solution> {
    let conjugate =
        |z: &Coordinate| Coordinate { enclosure: z.enclosure.as_ref().map(Enclosure::conjugate), ..z.clone() };
    let mirrored = (!is_real).then(|| coordinates.iter().map(conjugate).collect());
    mirrored
        .into_iter()
        .chain([coordinates])
        .map(|coordinates| Solution { multiplicity, real: Some(is_real), coordinates })
        .collect()
}

pub fn enclosures(solution: &Solution) -> impl Iterator<Item = &Enclosure> {
    solution.coordinates.iter().filter_map(|coordinate| coordinate.enclosure.as_ref())
}

fn centres(solution: &Solution) -> impl Iterator<Item = impl Ord> {
    enclosures(solution).map(|disc| (&disc.re, &disc.im))
}

enum Source<'a> {
    Exact(Vec<Rational>),
    Approximate(Box<Approximation<'a>>),
}

/// A real solution or a conjugate pair, with the digits that it is printed to.
struct Entry<'a> {
    source: Source<'a>,
    multiplicity: usize,
    digits: u32,
    printed: Vec<Solution>,
}

impl Entry<'_> {
    fn print(&mut self, map: &CoordinateMap<'_>) -> Result<()> {
        let (is_real, coordinates) = match &mut self.source {
            Source::Exact(values) => (true, values.iter().map(|x| exact_coordinate(x, self.digits)).collect()),
            Source::Approximate(approximation) => {
                (approximation.root.is_real, approximation.coordinates(map, self.digits)?)
            }
        };
        self.printed = with_conjugate(self.multiplicity, is_real, coordinates);
        Ok(())
    }
}

/// The entries with a solution whose discs all meet those of another solution.
pub fn overlapping<'a>(entries: impl Iterator<Item = &'a [Solution]>) -> BTreeSet<usize> {
    let listed = entries
        .enumerate()
        .flat_map(|(i, entry)| entry.iter().map(move |solution| (i, enclosures(solution).collect())));
    let (owners, points): (Vec<usize>, Vec<_>) = listed.unzip();
    meeting_pairs(&points).into_iter().flatten().map(|i| owners[i]).collect()
}

/// The pairs of points, the earlier first, whose discs meet in every coordinate.
pub fn meeting_pairs(points: &[Vec<&Enclosure>]) -> Vec<[usize; 2]> {
    // Doubles settle nearly all pairs. The radius is widened to cover their rounding.
    let rough = |disc: &&Enclosure| {
        let (re, im) = (disc.re.to_f64(), disc.im.to_f64());
        [re, im, 1.01 * disc.radius.to_f64() + 1e-14 * (re.abs() + im.abs()) + 1e-300]
    };
    let rough: Vec<Vec<[f64; 3]>> = points.iter().map(|discs| discs.iter().map(rough).collect()).collect();
    let meet = |&[i, j]: &[usize; 2]| {
        let is_clearly_apart =
            rough[i].iter().zip(&rough[j]).any(|(a, b)| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > a[2] + b[2]);
        !is_clearly_apart && !points[i].iter().zip(&points[j]).any(|(a, b)| a.is_disjoint_from(b))
    };
    (0..points.len()).into_par_iter().flat_map_iter(|j| (0..j).map(move |i| [i, j]).filter(meet)).collect()
}
