//! F4 on a recorder, with a certificate of where its result holds.
//!
//! Each step reduces the pairs of one degree and brings them to echelon form. Rows that come to zero
//! leave no trace in the program.
//!
//! Where no denominator of the basis vanishes, it stays a Gröbner basis of an ideal that holds the
//! equations. That ideal is theirs if the basis is still a combination of them, so it is enough that the
//! cofactors have no pole either. The certificate is a random combination of the cofactors at a random
//! point of the unknowns. It has their poles, at the cost of one more column.

use rustc_hash::FxHashMap;

use super::rewriting::Multiple;
use super::{Recording, Rewriter, Value};
use crate::error::Result;
use crate::groebner::Pairs;
use crate::poly::{TermOrder, Terms, degree};

/// The rows of a step that are reduced. The cofactors depend on them, and the basis does not.
#[derive(Clone, Copy)]
pub enum Rows<'a> {
    /// The halves of the pairs, one at a time.
    Single,
    /// Random combinations of them all, which reach far more rules in a sparse system. So once the tape has this
    /// many products, they go one at a time again, perhaps from the last. The ranks of the steps are known.
    Mixed { most_products: usize, is_reversed: bool, ranks: &'a [usize] },
}

/// A rewriter with the reduced basis as its active rules. No generator is zero.
pub fn basis(
    generators: &[Terms<Value>],
    unknowns: usize,
    term_order: &TermOrder,
    rows: Rows<'_>,
    recorder: &mut dyn Recording,
) -> Result<Rewriter> {
    let mut rewriter = Rewriter::new(unknowns, term_order.clone());
    let mut inputs = generators.iter().map(|f| rewriter.add_given(f, recorder)).collect::<Result<Vec<_>>>()?;
    let mut pairs = Pairs::default();
    loop {
        let of_inputs = inputs.iter().map(|&rule| degree(rewriter.lead(rule)));
        let Some(lowest) = pairs.pending().iter().map(|pair| pair.degree).chain(of_inputs).min() else { break };
        let due = inputs.extract_if(.., |rule| degree(rewriter.lead(*rule)) == lowest);
        let mut halves: Vec<_> = due.map(|rule| (rewriter.lead(rule).to_vec(), rule)).collect();
        for pair in pairs.take_degree(lowest) {
            halves.extend(pairs.polynomials(&pair).map(|rule| (pair.lcm.to_vec(), rule as usize)));
        }
        halves.sort_by(|a, b| term_order.compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        let mut targets = Vec::new();
        for (lead, rule) in halves {
            let lead = rewriter.id(&lead);
            targets.push(rewriter.multiple(rule, lead)?);
        }
        let found = echelon(&mut rewriter, &targets, rows, recorder)?;
        if let Some(&one) = found.first().filter(|&&rule| degree(rewriter.lead(rule)) == 0) {
            rewriter.activate(vec![one]);
            return Ok(rewriter);
        }
        pairs.add(&found.iter().rev().map(|&rule| (rule as u32, rewriter.lead(rule))).collect::<Vec<_>>());
        let mut shortest_first: Vec<usize> = pairs.active().map(|rule| rule as usize).collect();
        shortest_first.sort_by_key(|&rule| rewriter.rules[rule].row.len());
        rewriter.activate(shortest_first);
    }
    rewriter.interreduce(rewriter.active().to_vec(), recorder)?;
    Ok(rewriter)
}

/// The reduced echelon form of the remainders of the targets, as new rules by increasing lead.
fn echelon(
    rewriter: &mut Rewriter,
    targets: &[Multiple],
    rows: Rows<'_>,
    recorder: &mut dyn Recording,
) -> Result<Vec<usize>> {
    let mut found = Vec::new();
    let mut order: Vec<&Multiple> = targets.iter().collect();
    if matches!(rows, Rows::Mixed { is_reversed: true, .. }) {
        order.reverse();
    }
    let mut order = order.into_iter();
    let rank = match rows {
        Rows::Mixed { ranks, .. } => ranks.get(rewriter.ranks.len()).copied(),
        Rows::Single => None,
    };
    while rank != Some(found.len()) {
        let mark = recorder.mark();
        let is_mixed = matches!(rows, Rows::Mixed { most_products, .. } if recorder.products() < most_products);
        let combination = if is_mixed {
            targets.iter().map(|target| Ok((recorder.random()?, target))).collect::<Result<_>>()?
        } else {
            let Some(target) = order.next() else { break };
            vec![(Value::ONE, target)]
        };
        let (remainder, steps) = rewriter.reduce_multiples(&combination, recorder)?;
        if !remainder.is_empty() {
            let rule = rewriter.add(remainder, steps, recorder)?;
            rewriter.use_as_pivot(rule)?;
            found.push(rule);
            continue;
        }
        recorder.rewind(mark);
        if is_mixed {
            break;
        }
    }
    rewriter.ranks.push(found.len());
    rewriter.reduce_tails(&mut found, recorder)?;
    Ok(found)
}

/// A function with the poles of the cofactors that give the active rules from the given polynomials.
pub fn certificate(rewriter: &Rewriter, recorder: &mut dyn Recording) -> Result<Value> {
    let point = (0..rewriter.unknowns()).map(|_| recorder.random()).collect::<Result<Vec<_>>>()?;
    let mut at_point: FxHashMap<u32, Value> = FxHashMap::default();
    let mut cofactors: Vec<Value> = Vec::new();
    for rule in &rewriter.rules {
        let mut products = Vec::new();
        for step in &rule.steps {
            let shift = match at_point.get(&step.shift) {
                Some(&known) => known,
                None => recorder.monomial(&point, rewriter.monomials.get(step.shift))?,
            };
            at_point.insert(step.shift, shift);
            products.push([recorder.product(step.factor, shift)?, cofactors[step.rule]]);
        }
        let unscaled = if rule.steps.is_empty() { recorder.random() } else { recorder.sum(products) }?;
        cofactors.push(recorder.product(unscaled, rule.scale)?);
    }
    recorder.witness(&rewriter.active().iter().map(|&rule| cofactors[rule]).collect::<Vec<_>>())
}
