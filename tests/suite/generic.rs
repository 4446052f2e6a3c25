//! Generic answers and cases, against solving each member from scratch.
//!
//! The values run through a whole grid, in a small field through all of it. So they meet every condition
//! that has a zero there, and every point where an answer fails.

use eigenroot::{
    BasisMethod, Certainty, Division, ErrorKind, Operations, Options, Polynomial, Silent, System, count_roots, factor,
    formulas, gcd, generic_basis, generic_count, generic_factor, generic_gcd, generic_parametrization, generic_reduce,
    read_polynomials, reduce, transform,
};

use crate::support::{Random, basis_lines, cases, lines, options, pick, random_polynomial, system};

/// Small families take the exact route by themselves, and F4 on request interpolates.
fn routes() -> [Options; 2] {
    [Options::default(), options(|options| options.basis_method = BasisMethod::F4)]
}

fn family(field: &str, rest: &str) -> System {
    system(&format!("parameters: s, t\nvariables: x, y\nfield: {field}\n{rest}"))
}

fn random_equation(random: &mut Random) -> String {
    let monomials = ["1", "x", "y", "x^2", "x*y", "y^2"];
    let term = |_| format!("({})*{}", random_polynomial(&["s", "t"], 2, 1, random), pick(&monomials, random));
    (0..3).map(term).collect::<Vec<_>>().join(" + ")
}

fn random_family(field: &str, equations: usize, more: &str, random: &mut Random) -> System {
    family(
        field,
        &format!("{more}\n{}", (0..equations).map(|_| random_equation(random)).collect::<Vec<_>>().join(",\n")),
    )
}

fn grid(family: &System) -> Vec<[i32; 2]> {
    let values = family.field().characteristic().to_i32().filter(|p| (1..8).contains(p)).map_or(-1..2, |p| 0..p);
    values.clone().flat_map(|s| values.clone().map(move |t| [s, t])).collect()
}

fn vanishes(f: &Polynomial, point: [i32; 2]) -> bool {
    f.evaluate(point).unwrap() == 0
}

/// The points of the grid, and one far from it, at which no condition vanishes.
fn admitted(family: &System, conditions: &[Polynomial]) -> Vec<[i32; 2]> {
    let points = grid(family).into_iter().chain([[37, -59]]);
    points.filter(|&point| !conditions.iter().any(|f| vanishes(f, point))).collect()
}

fn at(f: &Polynomial, point: [i32; 2]) -> Polynomial {
    System::new([f.clone()]).unwrap().at(point).unwrap().polynomials()[0].clone()
}

fn are_proportional(f: &Polynomial, g: &Polynomial) -> bool {
    let leads = f.terms().zip(g.terms()).next();
    leads.map_or(f == g, |((a, _), (b, _))| f * b == g * a)
}

/// The basis must become the reduced one of the member, polynomial by polynomial.
fn check_basis(
    family: &System,
    operations: &Operations,
    basis: &System,
    size: (i64, &eigenroot::Integer),
    point: [i32; 2],
) {
    let member = |other: &Option<System>| other.as_ref().map(|other| other.at(point).unwrap());
    let mut operations = operations.clone();
    (operations.quotient, operations.intersect) = (member(&operations.quotient), member(&operations.intersect));
    let expected = transform(&family.at(point).unwrap(), &operations, &Options::default(), &Silent).unwrap();
    let found = basis.at(point).unwrap();
    let pairs = found.polynomials().iter().zip(expected.system.polynomials());
    let agrees = found.polynomials().len() == pairs.len() && pairs.clone().all(|(f, g)| are_proportional(f, g));
    assert!(agrees && pairs.len() == expected.system.polynomials().len(), "{family}\nat {point:?}: {found}");
    assert_eq!(size, (expected.dimension, &expected.degree), "{family}\nat {point:?}");
}

/// Returns how many points it could compare.
fn check_generic_basis(family: &System, operations: &Operations) -> usize {
    let found = routes().map(|options| generic_basis(family, operations, &options, &Silent).unwrap());
    assert_eq!(found[0].answer.system, found[1].answer.system, "{family}");
    assert_eq!(found[1].answer.certainty, Certainty::Probable);
    let mut points: Vec<_> = found.iter().flat_map(|generic| admitted(family, &generic.conditions)).collect();
    points.sort_unstable();
    points.dedup();
    let basis = &found[0].answer;
    points
        .iter()
        .for_each(|&point| check_basis(family, operations, &basis.system, (basis.dimension, &basis.degree), point));
    points.len()
}

fn texts(polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(ToString::to_string).collect()
}

#[test]
fn bases_hold_wherever_no_condition_vanishes() {
    let mut compared = 0;
    for (seed, mut random) in cases(6) {
        let field = ["2", "Q", "32003", "2", "2147483647", "2305843009213693951"][seed as usize % 6];
        let family = random_family(field, pick(&[2, 2, 2, 3], &mut random), "", &mut random);
        compared += check_generic_basis(&family, &Operations::default());
    }
    assert!(compared > 5);
}

#[test]
fn other_orders_and_operations_hold_too() {
    let mut compared = 0;
    for (seed, mut random) in cases(6) {
        let field = pick(&["1073741827", "2147483647"], &mut random);
        let other = family(field, "x*s - y, y^2 - t");
        let (equations, more, operations) = match seed % 6 {
            0 => (2, "order: lex", Operations::default()),
            1 => (2, "", Operations::default().eliminate(["x"])),
            2 => (2, "x != s", Operations::default()),
            3 => (1, "order: lex\nx*y != 0", Operations::default()),
            4 => (1, "", Operations::default().intersect(other)),
            _ => (1, "x*(x*s - y)", Operations::default().quotient(other)),
        };
        compared += check_generic_basis(&random_family(field, equations, more, &mut random), &operations);
    }
    assert!(compared > 5);
}

#[test]
fn conditions_cover_failures_that_no_denominator_shows() {
    for (equations, expected) in [
        ("s*x, y", &["s"][..]),
        ("s*x + y, x + t*y", &["s*t - 1"]),
        ("x^2 - s, x^3 - t", &["s^3 - t^2"]),
        ("x*(x - 1), (x - 1)*y + s*x*y + t*x", &["s"]),
        ("x^2 - s, y^2 - t*x", &[]),
        ("x/s = 1, y = 0", &["s"]),
    ] {
        for options in routes() {
            let found = generic_basis(&family("Q", equations), &Operations::default(), &options, &Silent).unwrap();
            let conditions = texts(&found.conditions);
            assert!(expected.iter().all(|f| conditions.contains(&f.to_string())), "{equations}: {conditions:?}");
            assert!(conditions.len() <= expected.len() + usize::from(equations.contains("(x - 1)")), "{equations}");
        }
    }
}

#[test]
fn counts_hold_wherever_no_condition_vanishes() {
    let fixed =
        [("Q", "(x - s)^2*(x - t), y - x"), ("2", "x^2 - s, y^2 + x*y + t"), ("3", "(x - s)^3*(x - t), y^3 - x")];
    let random =
        cases(3).map(|(_, mut random)| random_family(pick(&["5", "2147483647"], &mut random), 2, "", &mut random));
    let mut compared = 0;
    for family in fixed.map(|(field, text)| family(field, text)).into_iter().chain(random) {
        // Large extensions of small odd primes are slow in a build without optimisation.
        let interpolates = ![3, 5].iter().any(|p| family.field().characteristic() == p);
        let found = match generic_count(&family, &routes()[usize::from(interpolates)], &Silent) {
            Err(error) if error.message().contains("infinitely many") => continue,
            outcome => outcome.unwrap(),
        };
        for point in admitted(&family, &found.conditions) {
            let expected = count_roots(&family.at(point).unwrap(), &Options::default(), &Silent).unwrap();
            assert_eq!(
                (found.answer.degree, found.answer.count),
                (expected.degree, expected.count),
                "{family}{point:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 10);
}

#[test]
fn parametrizations_give_the_solutions() {
    for (equations, multiplicities) in [
        ("x^2 - s, y^2 - t", &[1][..]),
        ("(x - s)^2*(t*x - 1), y - s*x", &[1, 2]),
        ("x*y - 1, x^3 - s*x, x != 0", &[1]),
    ] {
        let family = system(&format!("parameters: s, t\nvariables: x, y\n{equations}"));
        let [found, sampled] = routes().map(|options| generic_parametrization(&family, &options, &Silent).unwrap());
        let answer = &found.answer;
        assert_eq!((&answer.polynomial, &answer.numerators), (&sampled.answer.polynomial, &sampled.answer.numerators));
        assert_eq!(answer.factors.iter().map(|factor| factor.1).collect::<Vec<_>>(), multiplicities);
        let points = admitted(&family, &found.conditions);
        assert!(!points.is_empty());
        for point in points.into_iter().rev().take(2) {
            let [f, d, x, y] = [&answer.polynomial, &answer.denominator, &answer.numerators[0], &answer.numerators[1]]
                .map(|f| at(f, point));
            let graph =
                system(&format!("variables: t0, x, y\n{f}, ({d})*x = {x}, ({d})*y = {y}, t0 = {}", answer.form));
            let image =
                transform(&graph, &Operations::default().eliminate(["t0"]), &Options::default(), &Silent).unwrap();
            let radical = eigenroot::radical(&family.at(point).unwrap(), &Options::default(), &Silent).unwrap();
            assert_eq!(lines(&image.system), basis_lines(&radical.system), "{equations} at {point:?}");
        }
    }
}

#[test]
fn a_linear_system_follows_cramers_rule() {
    let family = system("parameters: a, b, c, d, e, f\na*x + b*y = e, c*x + d*y = f");
    for options in routes() {
        let found = formulas(&family, &options, &Silent).unwrap();
        let values: Vec<_> = found.answer.values.iter().map(|value| texts(value)).collect();
        assert_eq!(values, [["-d*e + b*f", "b*c - a*d"], ["c*e - a*f", "b*c - a*d"]]);
        assert_eq!(texts(&found.conditions), ["b*c - a*d"]);
    }
    let refusal = formulas(&system("parameters: a\nx^2 = a"), &Options::default(), &Silent).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NotApplicable);
}

#[test]
fn remainders_hold_wherever_no_condition_vanishes() {
    let mut compared = 0;
    for (seed, mut random) in cases(4) {
        let family = random_family(pick(&["5", "2147483647"], &mut random), 2, "", &mut random);
        let operand = read_polynomials(&["x^3 + s*y^2*x + t"], &family).unwrap();
        let division = if seed % 4 < 2 { Division::NormalForm } else { Division::AsGiven };
        let found = generic_reduce(&family, &operand, division, &routes()[seed as usize % 2], &Silent).unwrap();
        let reduction = &found.answer.reduction;
        for point in admitted(&family, &found.conditions) {
            let member = family.at(point).unwrap();
            let expected = reduce(&member, &[at(&operand[0], point)], division, &Options::default(), &Silent).unwrap();
            let denominator = found.answer.denominators[0].evaluate(point).unwrap();
            let all = |found: &eigenroot::Reduction| [found.system.polynomials(), &found.quotients.concat()].concat();
            for (f, g) in all(reduction).iter().zip(all(&expected)) {
                assert_eq!(at(f, point), g * denominator.clone(), "{family}at {point:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 5);
}

#[test]
fn divisors_hold_wherever_no_condition_vanishes() {
    let mut compared = 0;
    for (_, mut random) in cases(3) {
        let field = pick(&["5", "7", "Q"], &mut random);
        let [f, g, h, common] = [(); 4].map(|()| random_equation(&mut random));
        let products = family(field, &[&f, &g, &h].map(|f| format!("({f})*({common})")).join(",\n"));
        let found = generic_gcd(&products, &Options::default(), &Silent).unwrap();
        for point in admitted(&products, &found.conditions) {
            let expected = gcd(&products.at(point).unwrap(), &Options::default(), &Silent).unwrap().system;
            let divisor = at(&found.answer.system.polynomials()[0], point);
            assert!(are_proportional(&divisor, &expected.polynomials()[0]), "{products}at {point:?}");
            compared += 1;
        }
        let product = family(field, &format!("s*({f})^2*({g})"));
        let found = generic_factor(&product, &Options::default(), &Silent).unwrap();
        let result = &found.answer.results[0];
        let powers = result.factors.iter().map(|(f, multiplicity)| f.pow(*multiplicity as u16).unwrap());
        assert_eq!(powers.fold(result.unit.clone(), |all, f| all * f), product.polynomials()[0]);
        for point in admitted(&product, &found.conditions).into_iter().take(5) {
            let distinct = result.factors.iter().fold(product.constant(1).unwrap(), |all, factor| all * &factor.0);
            let split = factor(&System::new([at(&distinct, point)]).unwrap(), &Options::default(), &Silent).unwrap();
            assert!(split.results[0].factors.iter().all(|factor| factor.1 == 1), "{product}at {point:?}");
        }
    }
    assert!(compared > 2);
}

#[test]
fn each_point_lies_in_one_case_which_has_its_basis() {
    for (seed, mut random) in cases(5) {
        let (field, more, operations) = match seed % 5 {
            0 => ("Q", "", Operations::default()),
            1 => ("3", "order: lex", Operations::default()),
            2 => ("2", "x*s != 0", Operations::default()),
            3 => ("3", "", Operations::default().eliminate(["x"])),
            _ => ("5", "", Operations::default()),
        };
        let family = family(field, &format!("{more}\n{}, s*x*y + t*y", random_equation(&mut random)));
        let found = eigenroot::cases(&family, &operations, &Options::default(), &Silent).unwrap();
        for point in grid(&family) {
            let holds = |case: &&eigenroot::Case| {
                case.zero.iter().all(|f| vanishes(f, point)) && !case.nonzero.iter().any(|f| vanishes(f, point))
            };
            let holding: Vec<_> = found.cases.iter().filter(holds).collect();
            assert_eq!(holding.len(), 1, "{family}at {point:?}");
            check_basis(&family, &operations, &holding[0].system, (holding[0].dimension, &holding[0].degree), point);
        }
        for case in found.cases.iter().filter(|case| !case.zero.is_empty()) {
            let points = System::new(case.zero.clone()).unwrap().with_nonzero(case.nonzero.clone()).unwrap();
            assert_ne!(basis_lines(&points), ["1"], "{family}");
        }
    }
}

#[test]
fn proofs_and_fields_with_a_generator() {
    let certify = options(|options| (options.certify, options.basis_method) = (true, BasisMethod::F4));
    let found = generic_count(&family("Q", "x^2 + s*y - 1, y^2 - t"), &certify, &Silent).unwrap();
    assert_eq!((found.answer.count, found.answer.certainty), (4, Certainty::Proved));
    assert_eq!(texts(&found.conditions), ["t", "s^2*t - 1"]);
    for field in ["Q[a]/(a^2 + 1)", "GF(3)[a]/(a^2 + 1)"] {
        let family = family(field, "(s^2 + 1)*x - a, a*y - t");
        let found = generic_basis(&family, &Operations::default(), &Options::default(), &Silent).unwrap();
        assert_eq!(found.conditions.len(), 2);
        assert_eq!(basis_lines(&found.answer.system.at([1, 2]).unwrap()), basis_lines(&family.at([1, 2]).unwrap()));
        let all = eigenroot::cases(&family, &Operations::default(), &Options::default(), &Silent).unwrap();
        assert_eq!(all.cases.iter().map(|case| case.dimension).collect::<Vec<_>>(), [0, -1, -1]);
    }
}
