//! Sparse interpolation of rational functions over a finite field, one parameter at a time.
//!
//! As in Zippel's method (1979), the parameters to come stay at a random point, the anchor, and a monomial
//! that is absent there is taken to be absent everywhere. Along a line in the next parameter, Euclid's
//! algorithm gives a denominator up to a factor. The line meets the anchor's value of that parameter, where
//! the denominator is known from the stage before, and that fixes the factor.

use std::collections::BTreeMap;

use super::lines::{Nodes, new_factors, power_sums};
use super::program::{Machine, Program};
use crate::context::{Context, Random};
use crate::error::{Error, Result};
use crate::field::Element;
use crate::parallel;
use crate::poly::{Family, Sparse};
use crate::tuning::{MOST_GENERIC_TERMS, MOST_NODES, POINTS_PER_TASK};
use crate::univariate::{self, Poly, Vandermonde, powers, trimmed};

/// Outputs of a program that come one after the other, and are put over one denominator.
#[derive(Clone, Copy)]
pub struct Group {
    /// The denominator is the greatest common divisor of those of the first outputs.
    pub witnesses: usize,
    /// The further outputs, which are not zero. With none, only the new factors of the denominator are sought.
    pub numerators: usize,
}

/// The numbers of coefficients of a group along a line.
#[derive(Clone)]
pub struct Lengths {
    /// Of each witness.
    numerators: Vec<usize>,
    /// The values that settle the witnesses.
    nodes: usize,
    /// Of the denominator that is sought.
    denominator: usize,
    /// The most of any polynomial that is sought.
    longest: usize,
}

/// The lengths for each parameter and each group. They are the same for nearly all primes.
pub type Degrees = Vec<Vec<Lengths>>;

/// A polynomial by increasing lex order.
pub struct Interpolant<E> {
    /// Those of all parameters, for one term after the other.
    pub exponents: Vec<u32>,
    pub coefficients: Vec<E>,
}

/// For each group its denominator, and then its numerators.
pub type Interpolants<E> = Vec<Vec<Interpolant<E>>>;

/// Results are `None` after an unlucky choice.
pub struct Interpolation<'a, F: Machine> {
    pub field: &'a F,
    pub program: &'a Program,
    pub constants: Vec<F::Element>,
    pub groups: &'a [Group],
    /// Irreducible polynomials that are not sought again.
    pub known: Vec<Sparse<F::Element>>,
    pub anchor: Vec<F::Element>,
    pub context: Context<'a>,
}

/// The lines in the direction of one parameter.
struct Direction<'a, F: Machine> {
    variable: usize,
    nodes: Vec<F::Element>,
    by_count: BTreeMap<usize, Nodes<'a, F>>,
    /// The coefficients of each known factor as a polynomial in that parameter.
    known: Vec<Family<F::Element>>,
}

/// One step from some parameters to one more.
struct Stage<'a, F: Machine> {
    direction: Direction<'a, F>,
    lengths: &'a [Lengths],
    /// A point on each line.
    points: Vec<Vec<F::Element>>,
    /// The lines that each polynomial needs.
    counts: Vec<Vec<usize>>,
    /// Each denominator at those points.
    denominators: Vec<Vec<F::Element>>,
    /// The powers of each node.
    powers: Vec<Vec<F::Element>>,
}

impl<'a, F: Machine> Interpolation<'a, F> {
    fn direction(&self, variable: usize) -> Direction<'a, F> {
        let all: Vec<usize> = (0..self.anchor.len()).collect();
        let known = self.known.iter().map(|f| Family::new(&f.coefficients(variable), &all)).collect();
        Direction { variable, nodes: Vec::new(), by_count: BTreeMap::new(), known }
    }

    /// Each output at the nodes of the line through each of these points.
    fn along(&self, points: &[Vec<F::Element>], variable: usize, nodes: &[F::Element]) -> Option<Vec<Vec<F::Element>>> {
        let moved = |point: &Vec<F::Element>, node| [&point[..variable], &[node], &point[variable + 1..]].concat();
        let all: Vec<_> = points.iter().flat_map(|point| nodes.iter().map(move |&node| moved(point, node))).collect();
        self.program.run(self.field, &self.constants, &all)
    }

    /// The outputs of each group.
    fn by_group<'b, T>(&self, mut outputs: &'b [T]) -> Vec<&'b [T]> {
        self.groups.iter().filter_map(|group| outputs.split_off(..group.witnesses + group.numerators)).collect()
    }

    /// What is sought of the denominators of the witnesses, on the line through a point.
    fn denominator(
        &self,
        group: Group,
        all: Vec<Poly<F>>,
        direction: &Direction<'_, F>,
        point: &[F::Element],
    ) -> Poly<F> {
        let field = self.field;
        let common = all.into_iter().reduce(|f, g| univariate::gcd(field, f, g)).unwrap_or_default();
        if group.numerators > 0 || common.len() == 1 {
            return common;
        }
        let known: Vec<Poly<F>> = direction.known.iter().map(|factor| trimmed(factor.at(field, point))).collect();
        new_factors(field, common, &known, field.characteristic() > MOST_NODES)
    }

    /// Finds the degrees on the lines through the anchor.
    pub fn degrees(&self, random: &mut Random) -> Result<Option<Degrees>> {
        (0..self.anchor.len()).map(|variable| self.lengths(variable, random)).collect()
    }

    fn lengths(&self, variable: usize, random: &mut Random) -> Result<Option<Vec<Lengths>>> {
        let mut direction = self.direction(variable);
        let mut values = vec![Vec::new(); self.groups.iter().map(|group| group.witnesses + group.numerators).sum()];
        let mut found: Vec<Option<Lengths>> = vec![None; self.groups.len()];
        while found.iter().any(Option::is_none) {
            self.context.check_cancelled()?;
            let count = (direction.nodes.len() / 2 + 1).next_multiple_of(crate::linalg::LANES);
            if direction.nodes.len() + count > MOST_NODES {
                return Err(Error::limit(
                    "the degree of the answer in a parameter is too high; give values with `ReadOptions::at`",
                ));
            }
            let added: Vec<_> = (0..count).map(|_| self.field.draw(random)).collect();
            let Some(more) = self.along(std::slice::from_ref(&self.anchor), variable, &added) else { return Ok(None) };
            values.iter_mut().zip(more).for_each(|(values, more)| values.extend(more));
            direction.nodes.extend(added);
            let Some(nodes) = Nodes::new(self.field, &direction.nodes) else { return Ok(None) };
            for ((found, &group), outputs) in found.iter_mut().zip(self.groups).zip(self.by_group(&values)) {
                let fractions = outputs[..group.witnesses].iter().map(|values| nodes.fraction(values, None));
                let Some(fractions) = found.is_none().then(|| fractions.collect::<Option<Vec<_>>>()).flatten() else {
                    continue;
                };
                let nodes = fractions.iter().map(|(length, f)| length + f.len() - 1).fold(1, usize::max);
                let (numerators, denominators): (Vec<usize>, _) = fractions.into_iter().unzip();
                let denominator = self.denominator(group, denominators, &direction, &self.anchor).len();
                let longest = if group.numerators > 0 { denominator.max(numerators[0]) } else { denominator };
                *found = Some(Lengths { numerators, nodes: nodes.max(longest), denominator, longest });
            }
        }
        Ok(found.into_iter().collect())
    }

    /// The last coefficient of each denominator is 1.
    pub fn run(&self, degrees: &Degrees, random: &mut Random) -> Result<Option<Interpolants<F::Element>>> {
        /// Among very many points some divisor vanishes at one, and the stage is then tried at others.
        const MOST_ATTEMPTS: usize = 4;
        let field = self.field;
        let Some(first) = self.program.run(field, &self.constants, std::slice::from_ref(&self.anchor)) else {
            return Ok(None);
        };
        let constant = |value| Interpolant { exponents: vec![0; self.anchor.len()], coefficients: vec![value] };
        let at_anchor = |(group, outputs): (&Group, &[Vec<F::Element>])| {
            let values = std::iter::once(field.one()).chain(outputs[group.witnesses..].iter().map(|values| values[0]));
            values.map(|value| (!value.vanishes()).then(|| constant(value))).collect::<Option<Vec<_>>>()
        };
        let Some(mut known) = self.groups.iter().zip(self.by_group(&first)).map(at_anchor).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let occurs = |&variable: &usize| degrees[variable].iter().any(|lengths| lengths.longest > 1);
        for (done, variable) in (0..degrees.len()).filter(occurs).enumerate() {
            // A spare line shows a missing monomial before the error can spread. The first stage assumes none.
            let attempt = |_| self.add_variable(&known, variable, &degrees[variable], done.min(1), random).transpose();
            let Some(next) = (0..MOST_ATTEMPTS).find_map(attempt).transpose()? else { return Ok(None) };
            known = next;
            let terms: usize = known.iter().flatten().map(|f| f.coefficients.len()).sum();
            self.context.status(format_args!("{} of {} parameters, {terms} terms", variable + 1, degrees.len()));
        }
        for group in &mut known {
            let Some(scale) = group[0].coefficients.last().map(|lead| field.reciprocal(lead)) else { return Ok(None) };
            group.iter_mut().flat_map(|f| &mut f.coefficients).for_each(|c| *c = field.product(c, &scale));
        }
        Ok(Some(known))
    }

    /// The value of each monomial at a point of the first parameters. No other occurs.
    fn ratios(&self, f: &Interpolant<F::Element>, powers: &[Vec<F::Element>]) -> Vec<F::Element> {
        let value = |monomial: &[u32]| {
            let factors = monomial.iter().zip(powers).map(|(&e, powers)| powers[e as usize]);
            factors.reduce(|a, b| self.field.product(&a, &b)).unwrap_or_else(|| self.field.one())
        };
        f.exponents.chunks(self.anchor.len()).map(value).collect()
    }

    /// Line k goes through the k-th power of a random point of the earlier parameters.
    fn add_variable(
        &self,
        known: &Interpolants<F::Element>,
        variable: usize,
        lengths: &[Lengths],
        spare: usize,
        random: &mut Random,
    ) -> Result<Option<Interpolants<F::Element>>> {
        let field = self.field;
        let counts: Vec<Vec<usize>> =
            known.iter().map(|group| group.iter().map(|f| f.coefficients.len() + spare).collect()).collect();
        let size = |(counts, lengths): (&Vec<usize>, &Lengths)| counts.iter().sum::<usize>() * lengths.longest;
        if counts.iter().zip(lengths).map(size).sum::<usize>() > MOST_GENERIC_TERMS {
            return Err(Error::limit(format!(
                "the answer may have more than the limit of {MOST_GENERIC_TERMS} terms; give values with `ReadOptions::at`"
            )));
        }
        let base: Vec<F::Element> = (0..variable).map(|_| field.draw(random)).collect();
        let highest = known.iter().flatten().flat_map(|f| &f.exponents).max().map_or(0, |&e| e as usize);
        let base_powers: Vec<_> = base.iter().map(|x| powers(field, x, highest + 1)).collect();
        let all: Vec<_> = known.iter().flatten().collect();
        let systems = parallel::map(all.len(), 4, &|i| Vandermonde::new(field, self.ratios(all[i], &base_powers)));
        let Some(systems) = systems.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };

        let most = |counts: &Vec<usize>| counts.iter().copied().max().unwrap_or(0);
        let mut direction = self.direction(variable);
        direction.nodes = (0..lengths.iter().map(|l| l.nodes).max().unwrap_or(0)).map(|_| field.draw(random)).collect();
        for count in lengths.iter().flat_map(|lengths| [lengths.nodes, lengths.longest]) {
            if !direction.by_count.contains_key(&count) {
                let Some(nodes) = Nodes::new(field, &direction.nodes[..count]) else { return Ok(None) };
                direction.by_count.insert(count, nodes);
            }
        }
        let next = |point: &Vec<F::Element>| {
            Some(
                point
                    .iter()
                    .zip(&base)
                    .map(|(a, b)| field.product(a, b))
                    .chain(point[variable..].iter().copied())
                    .collect(),
            )
        };
        let first = [&base, &self.anchor[variable..]].concat();
        let at_points = |(group, counts): (&Vec<Interpolant<F::Element>>, _)| {
            power_sums(field, &group[0].coefficients, &self.ratios(&group[0], &base_powers), most(counts))
        };
        let longest = lengths.iter().map(|lengths| lengths.longest).max().unwrap_or(0);
        let stage = Stage {
            points: std::iter::successors(Some(first), next).take(counts.iter().map(most).max().unwrap_or(0)).collect(),
            denominators: known.iter().zip(&counts).map(at_points).collect(),
            powers: direction.nodes[..longest].iter().map(|node| powers(field, node, longest)).collect(),
            direction,
            lengths,
            counts,
        };
        let Some(values) = self.sample(&stage)? else { return Ok(None) };

        let of_each: Vec<&Lengths> =
            known.iter().zip(lengths).flat_map(|(group, l)| group.iter().map(move |_| l)).collect();
        let extend = |i: usize| {
            self.context.check_cancelled().ok()?;
            let sequences = stage.direction.by_count[&of_each[i].longest].coefficients_by_power(&values[i]);
            self.extended(all[i], variable, &systems[i], sequences)
        };
        let mut extended = parallel::map(all.len(), 4, &extend).into_iter();
        self.context.check_cancelled()?;
        Ok(known.iter().map(|group| extended.by_ref().take(group.len()).collect()).collect())
    }

    /// For each polynomial, its values at the first nodes of one line after the other.
    fn sample(&self, stage: &Stage<'_, F>) -> Result<Option<Vec<Vec<F::Element>>>> {
        let share = POINTS_PER_TASK.div_ceil(stage.direction.nodes.len());
        let task = |index: usize| {
            self.context.check_cancelled().ok()?;
            self.sample_lines(stage, index * share..stage.points.len().min((index + 1) * share))
        };
        let parts = parallel::map(stage.points.len().div_ceil(share), 1, &task);
        self.context.check_cancelled()?;
        let mut values = vec![Vec::new(); stage.counts.iter().map(Vec::len).sum()];
        for part in parts {
            let Some(part) = part else { return Ok(None) };
            values.iter_mut().zip(part).for_each(|(values, more)| values.extend(more));
        }
        Ok(Some(values))
    }

    fn sample_lines(&self, stage: &Stage<'_, F>, lines: std::ops::Range<usize>) -> Option<Vec<Vec<F::Element>>> {
        let field = self.field;
        let direction = &stage.direction;
        let outputs = self.along(&stage.points[lines.clone()], direction.variable, &direction.nodes)?;
        let mut all = Vec::new();
        for (index, outputs) in self.by_group(&outputs).into_iter().enumerate() {
            let (group, lengths) = (self.groups[index], &stage.lengths[index]);
            let mut values = vec![Vec::new(); 1 + group.numerators];
            for line in lines.start..lines.end.min(stage.denominators[index].len()) {
                let start = (line - lines.start) * direction.nodes.len();
                let of_witness = |(values, &length): (&Vec<F::Element>, &usize)| {
                    Some(direction.by_count[&lengths.nodes].fraction(&values[start..], Some(length))?.1)
                };
                let candidates = outputs.iter().zip(&lengths.numerators).map(of_witness).collect::<Option<_>>()?;
                let denominator = self.denominator(group, candidates, direction, &stage.points[line]);
                let at_anchor = univariate::evaluate(field, &denominator, self.anchor[direction.variable]);
                if denominator.len() != lengths.denominator || at_anchor.vanishes() {
                    return None;
                }
                let scale = field.product(&stage.denominators[index][line], &field.reciprocal(&at_anchor));
                let at_node = |powers: &Vec<F::Element>| field.product(&scale, &field.dot(&denominator, powers));
                let at_nodes: Vec<_> = stage.powers[..lengths.longest].iter().map(at_node).collect();
                for (k, values) in values.iter_mut().enumerate().filter(|entry| line < stage.counts[index][entry.0]) {
                    if k == 0 {
                        values.extend_from_slice(&at_nodes);
                    } else {
                        let fraction = &outputs[group.witnesses + k - 1][start..];
                        values.extend(at_nodes.iter().zip(fraction).map(|(a, b)| field.product(a, b)));
                    }
                }
            }
            all.extend(values);
        }
        Some(all)
    }

    /// `f` with one more parameter, from the coefficient of each power of that on all lines.
    fn extended(
        &self,
        f: &Interpolant<F::Element>,
        variable: usize,
        system: &Vandermonde<'_, F>,
        sequences: Vec<Vec<F::Element>>,
    ) -> Option<Interpolant<F::Element>> {
        let occurs = |entry: &(u32, Vec<F::Element>)| !entry.1.iter().all(Element::vanishes);
        let (powers, sequences): (Vec<u32>, Vec<_>) = (0..).zip(sequences).filter(occurs).unzip();
        if sequences.is_empty() || !sequences.iter().all(|sequence| system.fits(sequence)) {
            return None;
        }
        let mut result = Interpolant { exponents: Vec::new(), coefficients: Vec::new() };
        for (monomial, coefficients) in f.exponents.chunks(self.anchor.len()).zip(system.solve(&sequences)) {
            for (&power, coefficient) in powers.iter().zip(coefficients).filter(|term| !term.1.vanishes()) {
                result.exponents.extend(monomial[..variable].iter().chain([&power]).chain(&monomial[variable + 1..]));
                result.coefficients.push(coefficient);
            }
        }
        Some(result)
    }
}
