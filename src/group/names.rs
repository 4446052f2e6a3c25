//! Names that describe the structure of a transitive group. They are for people, and two groups may share one.
//!
//! A group is tried as an abelian or dihedral group, and as a wreath or direct product of its actions on
//! blocks. Any other is named by the factors of a normal series, from the bottom, as in the Atlas.

use rug::Integer;
use rug::ops::Pow;

use super::blocks::{self, Partition};
use super::series::{Factor, Series, Subgroup, prime_divisors};
use super::{Permutation, PermutationGroup, order_of, random};
use crate::context::{Context, Random};

/// A search for an element of a kind that is common ends after this many.
const DRAWS: usize = 200;

/// A name as a part of a longer one.
fn bracketed(name: &str) -> String {
    if name.contains([' ', ':', '.']) { format!("({name})") } else { name.to_owned() }
}

pub fn describe(group: &PermutationGroup, context: Context<'_>) -> String {
    let mut namer = Namer { random: context.random(), context };
    let mut on_orbit = |orbit: &Vec<usize>| {
        let points: Partition = orbit.iter().map(|&point| vec![point]).collect();
        let part = PermutationGroup::on_points(orbit.len(), &blocks::action(group.generators(), &points));
        (namer.name(&part), part.order())
    };
    let orbits = blocks::orbits(group.degree(), group.generators());
    let parts: Vec<_> = orbits.iter().filter(|orbit| orbit.len() > 1).map(&mut on_orbit).collect();
    if parts.is_empty() { "C1".to_owned() } else { subdirect(&parts, &group.order()) }
}

/// The name of a group of this order that maps onto groups with these names and orders, and lies in their product.
pub fn subdirect(parts: &[(String, Integer)], order: &Integer) -> String {
    if let Some(faithful) = parts.iter().find(|part| part.1 == *order) {
        return faithful.0.clone();
    }
    let product = parts.iter().map(|part| bracketed(&part.0)).collect::<Vec<_>>().join(" x ");
    match parts.iter().map(|part| &part.1).product::<Integer>() / order {
        index if index == 1 => product,
        index => format!("a subgroup of index {index} in {product}"),
    }
}

struct Namer<'a> {
    random: Random,
    context: Context<'a>,
}

impl Namer<'_> {
    /// The name of a transitive group.
    fn name(&mut self, group: &PermutationGroup) -> String {
        // The names of the table that have these signs describe an action, and not the group.
        let known = group.name().filter(|name| !name.contains(['[', '=', '_']));
        let name = known.or_else(|| self.dihedral(group)).or_else(|| self.product(group)).or_else(|| solvable(group));
        name.or_else(|| self.by_series(group)).unwrap_or_else(|| format!("a group of order {}", group.order()))
    }

    fn dihedral(&mut self, group: &PermutationGroup) -> Option<String> {
        let half = Some(group.order() / 2_u32).filter(|half| *half > 2 && group.order().is_even())?;
        let mut elements = random::elements(group.degree(), group.generators(), &mut self.random).take(DRAWS);
        let rotation = elements.find(|g| order_of(&g.cycle_lengths()) == half)?;
        let reflects = |g: &Permutation| g.then(g).is_identity() && rotation.renamed(g) == rotation.inverse();
        group.generators().iter().any(reflects).then(|| format!("D{half}"))
    }

    fn product(&mut self, group: &PermutationGroup) -> Option<String> {
        let order = group.order();
        let generators = group.generators();
        let systems = some_systems(group);
        let on_blocks =
            |system: &Partition| PermutationGroup::on_points(system.len(), &blocks::action(generators, system));
        let tops: Vec<PermutationGroup> = systems.iter().map(on_blocks).collect();
        if let Some(faithful) = tops.iter().find(|top| top.order() == order) {
            return Some(self.name(faithful));
        }
        for (system, top) in systems.iter().zip(&tops) {
            let local = PermutationGroup::on_points(system[0].len(), &blocks::local_action(generators, system));
            if local.order().pow(system.len() as u32) * top.order() == order {
                return Some(wreath(&self.name(&local), &self.name(top)));
            }
        }
        if solvable(group).is_some_and(|name| !name.contains([':', '.'])) {
            return None;
        }
        for (i, j) in (0..systems.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let are_independent = systems[i][0].iter().filter(|point| systems[j][0].contains(point)).count() == 1;
            if are_independent && tops[i].order() * tops[j].order() == order {
                return Some(format!("{} x {}", bracketed(&self.name(&tops[i])), bracketed(&self.name(&tops[j]))));
            }
        }
        None
    }

    fn by_series(&mut self, group: &PermutationGroup) -> Option<String> {
        let floor = Subgroup::trivial(group.degree());
        let is_chief = &mut |order: &Integer| simple_power(order, group.degree()).is_some();
        let series = Series::by_orders(group.generators(), floor, is_chief, &mut self.random, self.context).ok()?;
        let names: Vec<String> = series.factors().iter().map(|factor| self.of_factor(factor)).collect::<Option<_>>()?;
        // A primitive group with a simple socle lies in the automorphism group of that.
        if let [socle, top] = &names[..]
            && top == "C2"
            && some_systems(group).is_empty()
        {
            let is_prime = |q: &str| q.parse().is_ok_and(crate::field::is_prime);
            match (socle.strip_prefix('A'), socle.strip_prefix("PSL(2,").and_then(|rest| rest.strip_suffix(')'))) {
                (Some(degree), _) if degree != "6" && !degree.contains('^') => return Some(format!("S{degree}")),
                (_, Some(q)) if is_prime(q) => return Some(format!("PGL(2,{q})")),
                _ => {}
            }
        }
        Some(names.join("."))
    }

    fn of_factor(&mut self, factor: &Factor) -> Option<String> {
        let power = |name: String, exponent: usize| if exponent > 1 { format!("{name}^{exponent}") } else { name };
        if let Some(zp) = factor.field {
            return Some(power(format!("C{}", zp.p), factor.generators.len()));
        }
        let degree = factor.generators[0].degree();
        let (name, copies) = simple_power(&factor.order, degree)?;
        // Of the two simple groups of order 20160, only A8 has elements of order 15.
        let mut elements = random::elements(degree, &factor.generators, &mut self.random).take(DRAWS);
        let is_linear = name == "A8" && copies == 1 && !elements.any(|g| factor.lower.chain.period(&g) == 15);
        Some(power(if is_linear { "PSL(3,4)".to_owned() } else { name }, copies))
    }
}

/// A simple group and a number of copies whose product has this order.
fn simple_power(order: &Integer, degree: usize) -> Option<(String, usize)> {
    (1..=degree / 5).find_map(|copies| {
        let root = Some(order.clone().root(copies as u32)).filter(|root| root.clone().pow(copies as u32) == *order)?;
        Some((simple(&root, degree)?, copies))
    })
}

/// A wreath product is associative, so one inside another needs no brackets.
pub fn wreath(inner: &str, outer: &str) -> String {
    let operand = |name: &str| match name.replace(" wr ", "").contains([' ', ':', '.', '[']) {
        true => format!("({name})"),
        false => name.to_owned(),
    };
    format!("{} wr {}", operand(inner), operand(outer))
}

/// Proper systems of blocks, the finer ones first. Some groups have too many to list them all.
fn some_systems(group: &PermutationGroup) -> Vec<Partition> {
    const MOST_SYSTEMS: usize = 40;
    let degree = group.degree();
    let all: Vec<usize> = (0..degree).collect();
    let mut systems = vec![blocks::singletons(degree)];
    let mut next = 0;
    while let Some(fine) = systems.get(next).cloned().filter(|_| systems.len() <= MOST_SYSTEMS) {
        let coarser = blocks::covers(degree, group.generators(), &all, &fine[0], fine.iter().map(|block| block[0]));
        let new: Vec<Partition> = coarser.into_iter().filter(|new| new.len() > 1 && !systems.contains(new)).collect();
        systems.extend(new);
        next += 1;
    }
    systems.split_off(1)
}

/// The factors of the derived series, if that reaches the trivial group.
fn solvable(group: &PermutationGroup) -> Option<String> {
    if !group.is_solvable() {
        return None;
    }
    let trivial = Subgroup::trivial(group.degree());
    let mut terms = vec![trivial.closure(group.generators().iter().cloned(), &[])];
    while let Some(last) = terms.last().filter(|last| !last.generators.is_empty()) {
        terms.push(trivial.with_commutators(&last.generators, group.generators()));
    }
    let mut names: Vec<String> = terms.windows(2).rev().map(|pair| abelian(&pair[0], &pair[1])).collect();
    if names.len() < 2 {
        return names.pop();
    }
    let bottom = terms[terms.len() - 2].chain.order();
    // By Schur and Zassenhaus, or because the stabilizer of a point is a complement of a regular subgroup.
    let splits = (group.order() / &bottom).gcd(&bottom) == 1
        || blocks::orbits(group.degree(), &terms[terms.len() - 2].generators).len() == 1;
    let sign = if splits && names.len() == 2 { ":" } else { "." };
    Some(names.iter().map(|name| bracketed(name)).collect::<Vec<_>>().join(sign))
}

/// An abelian quotient as a product of cyclic groups, each of whose orders divides the next.
fn abelian(upper: &Subgroup, lower: &Subgroup) -> String {
    let mut invariants: Vec<Integer> = Vec::new();
    let order = upper.chain.order();
    for p in prime_divisors(&(order.clone() / lower.chain.order()), upper.generators[0].degree()) {
        // The index of each subgroup of p-th powers counts the cyclic factors that are still left.
        let mut generators = upper.generators.clone();
        let mut size = order.clone();
        loop {
            generators = generators.iter().map(|g| g.power(&p.into())).collect();
            let smaller = lower.closure(generators.iter().cloned(), &[]).chain.order();
            let rank = (std::mem::replace(&mut size, smaller) / &size).remove_factor(&p.into()).1 as usize;
            if rank == 0 {
                break;
            }
            invariants.resize(invariants.len().max(rank), 1.into());
            invariants[..rank].iter_mut().for_each(|invariant| *invariant *= p);
        }
    }
    let power =
        |run: &[Integer]| if run.len() > 1 { format!("C{}^{}", run[0], run.len()) } else { format!("C{}", run[0]) };
    invariants.chunk_by(|a, b| a == b).rev().map(power).collect::<Vec<_>>().join(" x ")
}

/// The simple group of an order, among those that act on at most `degree` points, for the degrees in reach.
fn simple(order: &Integer, degree: usize) -> Option<String> {
    const OTHERS: [(&str, u64); 12] = [
        ("PSU(3,3)", 6048),
        ("M11", 7920),
        ("PSp(4,3)", 25920),
        ("Sz(8)", 29120),
        ("PSU(3,4)", 62400),
        ("M12", 95040),
        ("PSU(3,5)", 126_000),
        ("M22", 443_520),
        ("J2", 604_800),
        ("PSp(6,2)", 1_451_520),
        ("M23", 10_200_960),
        ("M24", 244_823_040),
    ];
    let alternating = (5..=degree as u32).find(|&n| Integer::from(Integer::factorial(n)) / 2 == *order);
    let linear = || {
        let prime_powers = (2..degree as u32).filter(|&q| prime_divisors(&q.into(), degree).count() == 1);
        let size = |d: u32, q: u32| {
            let product: Integer = (2..=d).map(|i| Integer::from(q).pow(i) - 1).product();
            product * Integer::from(q).pow(d * (d - 1) / 2) / Integer::from(d).gcd_u(q - 1)
        };
        prime_powers
            .flat_map(|q| (2..=degree.ilog2() + 1).map(move |d| (d, q)))
            .filter(|&(d, q)| size(d, q) == *order)
            .min()
    };
    (alternating.map(|n| format!("A{n}")))
        .or_else(|| linear().map(|(d, q)| format!("PSL({d},{q})")))
        .or_else(|| OTHERS.iter().find(|other| *order == other.1).map(|other| other.0.to_owned()))
}
