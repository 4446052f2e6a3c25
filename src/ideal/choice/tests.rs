//! Every route gives the same basis, also when it is replayed.

use rand::Rng;

use super::*;
use crate::context::Random;
use crate::field::Zp;
use crate::ideal::{Ideal, Route};
use crate::poly::System;

fn random_sum(names: &[&str], random: &mut Random) -> String {
    let term = |_| {
        let coefficient = random.random_range(1..20).to_string();
        (0..random.random_range(0..3))
            .fold(coefficient, |term, _| term + "*" + names[random.random_range(0..names.len())])
    };
    (0..3).map(term).collect::<Vec<_>>().join(" + ")
}

/// Two variables are given outright, and up to two further equations follow.
fn random_ideal(order: &str, random: &mut Random) -> (Ideal, TermOrder) {
    let names = if random.random() { "w, x, y, z" } else { "z, x, w, y" };
    let mut equations = vec![
        format!("x = z^2 + {}", random_sum(&["y", "z"], random)),
        format!("3*w = {}", random_sum(&["x", "z"], random)),
    ];
    if random.random() {
        equations.push(format!("y = {}", random_sum(&["z"], random)));
    }
    equations.extend((0..random.random_range(0..3)).map(|_| random_sum(&["w", "x", "y", "z"], random)));
    let system: System = format!("variables: {names}\norder: {order}\n{}", equations.join("\n")).parse().unwrap();
    (Ideal::new(&system.field, 4, system.polynomials.clone()), system.term_order())
}

/// The basis, the size and the record from each rival of the usual route.
fn rival_arrivals(route: &Route, zp: &Zp, context: Context<'_>) -> Vec<(&'static str, Arrival<Zp>)> {
    let generators = Generators::from_polynomials(&route.generators, 4, &route.first, zp).unwrap().unwrap();
    let outright = Outright::find(&generators.supports);
    let input = Passage { generators, runs: Some(Vec::new()) };
    let trip = Trip { input: &input, goal: &route.goal, field: zp };
    let mut rivals = Vec::new();
    trip.add_direct_routes(route.goal.target.as_ref().unwrap(), &mut rivals);
    outright.iter().for_each(|outright| trip.add_substitutions(outright, &mut rivals));
    let arrival = |rival: &Rival<'_, Stage<Zp>>| match rival.attempt_within(1 << 22, context).unwrap()?? {
        Stage::Done(arrival) => Some((rival.name, arrival)),
        Stage::First(_) => panic!("a rival goes all the way"),
    };
    rivals.iter().filter_map(arrival).collect()
}

#[test]
fn all_routes_agree() {
    let [zp, further] = [536_870_909, 536_870_879].map(Zp::new);
    let mut winners = std::collections::BTreeSet::new();
    for seed in 0..48 {
        let context = Context::for_tests(seed);
        let order = ["grevlex", "lex", "grevlex(2),grevlex", "weights(1,3,1,2),lex"][seed as usize % 4];
        let (ideal, target) = random_ideal(order, &mut context.random());
        let route = ideal.route(0, &target);
        let (expected, size) = route.follow(&zp, None, context).unwrap().unwrap();
        let (expected_further, _) = route.follow(&further, None, context).unwrap().unwrap();
        assert_eq!(size, ideal.route(0, &TermOrder::Grevlex).follow(&zp, None, context).unwrap().unwrap().1);
        for (name, arrival) in rival_arrivals(&route, &zp, context) {
            assert_eq!((arrival.basis.to_terms(), &arrival.size), (expected.to_terms(), &size), "{seed}: {name}");
            let replayed = route.replay(&arrival.record, &further, context).unwrap().unwrap();
            assert_eq!(replayed.to_terms(), expected_further.to_terms(), "{seed}: {name}");
            winners.insert(name);
        }
    }
    assert_eq!(winners.len(), 4, "{winners:?}");
}

#[test]
fn the_series_of_the_homogenised_equations_leads_to_the_same_basis() {
    let [zp, further] = [536_870_909, 536_870_879].map(Zp::new);
    for seed in 0..24 {
        let context = Context::for_tests(seed);
        let (ideal, target) = random_ideal(["lex", "grevlex(2),grevlex"][seed as usize % 2], &mut context.random());
        let route = ideal.route(0, &target);
        let generators = Generators::from_polynomials(&route.generators, 4, &route.first, &zp).unwrap().unwrap();
        let input = Passage { generators, runs: Some(Vec::new()) };
        let series = input.homogenised_series(&zp, context).unwrap();
        let found = input.homogeneously(&target, Known::Series(&series), &zp, context).unwrap();
        let expected = |zp: &Zp| route.follow(zp, None, context).unwrap().unwrap().0;
        assert_eq!(found.generators.to_terms(), expected(&zp).to_terms(), "{seed}");
        let residues = Generators::residues(&route.generators, &further).unwrap();
        let replayed = crate::ideal::passage::replay(&found.runs.unwrap(), residues, &further);
        assert_eq!(replayed, Some(expected(&further).coefficients), "{seed}");
    }
}

#[test]
fn blocks_give_the_basis_of_the_whole() {
    let zp = Zp::new(32_003);
    let context = Context::for_tests(1);
    for (order, eliminated) in [("lex", 0), ("weights(2,1,1,3,1),lex", 0), ("grevlex(2),grevlex", 2), ("lex", 3)] {
        let text = format!(
            "variables: a, x, b, u, y\norder: {order}\na^2 + b^2 = 3, a*b^2 = a + 1, x^3 = y + 2, y^2 = x*y + 5"
        );
        let system: System = text.parse().unwrap();
        let ideal = Ideal::new(&system.field, 5, system.polynomials.clone());
        let route = ideal.route(eliminated, &system.term_order());
        let (graded, _) = ideal.route(0, &TermOrder::Grevlex).follow(&zp, None, context).unwrap().unwrap();
        let blocks = blocks::Blocks::find(&graded.supports).unwrap();
        let found = blocks.change_order(&graded, &system.term_order(), &route.goal, &zp, context).unwrap();
        assert_eq!(found.to_terms(), route.follow(&zp, None, context).unwrap().unwrap().0.to_terms(), "{order}");
    }
}

#[test]
fn weights_give_the_basis_in_every_order() {
    let [zp, further] = [536_870_909, 536_870_879].map(Zp::new);
    let context = Context::for_tests(1);
    for order in ["lex", "grevlex(2),grevlex", "grlex(3),lex", "weights(1,0,2,1),grevlex"] {
        let text =
            format!("variables: w, x, y, z\norder: {order}\nw = 2*x*y + z^5, x^2 = 3*y^3 + w*z, x*z + 5*y^2 = 7*y*z^2");
        let system: System = text.parse().unwrap();
        let route = Ideal::new(&system.field, 4, system.polynomials.clone()).route(0, &system.term_order());
        let generators = Generators::from_polynomials(&route.generators, 4, &route.first, &zp).unwrap().unwrap();
        assert_eq!(grading::weights(&generators.supports, context).unwrap(), Some(vec![5, 3, 2, 1]));
        let input = Passage { generators, runs: Some(Vec::new()) };
        let found = grading::basis(&input, &system.term_order(), &zp, context).unwrap().unwrap();
        let expected = |zp: &Zp| route.follow(zp, None, context).unwrap().unwrap().0;
        assert_eq!(found.generators.to_terms(), expected(&zp).to_terms(), "{order}");
        let residues = Generators::residues(&route.generators, &further).unwrap();
        let replayed = crate::ideal::passage::replay(&found.runs.unwrap(), residues, &further);
        assert_eq!(replayed, Some(expected(&further).coefficients), "{order}");
    }
}
