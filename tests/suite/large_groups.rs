//! Galois groups past the table, over number fields and with parameters.

use std::collections::BTreeSet;

use eigenroot::{Certainty, GaloisGroup, Integer, Options, PermutationGroup, Silent, factor, galois};

use crate::groups::elements;
use crate::support::{eigenroot, json, strings, system};

fn group(text: &str) -> GaloisGroup {
    let found = galois(&system(text), &Options::default(), &Silent);
    let found = found.unwrap_or_else(|error| panic!("{error}\nin: {text}")).results.remove(0);
    assert_eq!(found.certainty, Certainty::Proved, "{text}");
    assert_eq!(PermutationGroup::new(&found.generators).order(), found.order, "{text}");
    found
}

fn cycle_type(images: &[usize]) -> Vec<usize> {
    let mut seen = BTreeSet::new();
    let cycle = |start: usize| {
        let walk = std::iter::successors(Some(start), |&point| Some(images[point - 1]));
        walk.take_while(|&point| seen.insert(point)).count()
    };
    let mut lengths: Vec<usize> = (1..=images.len()).map(cycle).filter(|&length| length > 0).collect();
    lengths.sort_unstable();
    lengths
}

/// By Dedekind's theorem, the degrees of the factors modulo a good prime are a cycle type of the group.
fn assert_has_frobenius_types(f: &str, found: &GaloisGroup) {
    let types: BTreeSet<_> = elements(&found.generators, found.count).iter().map(|g| cycle_type(g)).collect();
    let primes = (101..400_u32).filter(|p| (2..20).all(|divisor| p % divisor != 0));
    let mut good = 0;
    for p in primes {
        let factors = factor(&system(&format!("field: {p}\n{f}")), &Options::default(), &Silent).unwrap();
        let degree = |(g, _): &(eigenroot::Polynomial, usize)| g.terms().next().unwrap().1[0] as usize;
        let mut degrees: Vec<usize> = factors.results[0].factors.iter().map(degree).collect();
        degrees.sort_unstable();
        if degrees.iter().sum::<usize>() == found.count {
            assert!(types.contains(&degrees), "{f} modulo {p} has {degrees:?}");
            good += 1;
        }
    }
    assert!(good > 40, "{f}");
}

#[test]
fn binomials_and_their_divisors_have_affine_groups() {
    for (f, order, name) in [
        ("x^16 + 1", 16, "C2 x C8"),
        ("x^17 - 1", 16, "C16"),
        ("x^23 - 2", 506, "C23:C22"),
        // The square root of 2 lies in the cyclotomic field, and that of 3 does not.
        ("x^16 - 2", 64, "C8.(C2 x C4)"),
        ("x^16 - 3", 128, "C8.(C2^2 x C4)"),
    ] {
        let found = group(f);
        assert_eq!((&found.order, found.name.as_str(), found.label, found.solvable), (&order.into(), name, None, true));
        assert_has_frobenius_types(f, &found);
    }
}

#[test]
fn frobenius_cycle_types_lie_in_imprimitive_groups() {
    for (f, order) in [
        // Dickson's polynomial of degree 16 gives the real subfield of a cyclotomic one.
        ("(((x^2 - 2)^2 - 2)^2 - 2)^2 - 2", 16),
        // By Kummer theory: the cube roots of the six roots are independent, but for their product.
        ("x^18 - x^3 - 1", 243 * 2 * 720),
        ("x^18 - x^9 - 3", 81 * 6 * 2),
    ] {
        let found = group(f);
        assert_eq!(found.order, order, "{f}");
        if order < 2000 {
            assert_has_frobenius_types(f, &found);
        }
    }
}

#[test]
fn a_shift_of_the_variable_keeps_the_group_of_a_binomial() {
    // The shifted polynomial is no binomial, so it takes the closure of its orbits on pairs.
    for f in ["x^16 - 3", "x^18 - 2"] {
        let shifted = f.replace('x', "(x + 1)");
        let found = group(&shifted);
        assert_eq!(found.order, group(f).order, "{f}");
        assert_has_frobenius_types(&shifted, &found);
    }
}

#[test]
fn compositions_have_wreath_products() {
    let factorial = |n| Integer::from(Integer::factorial(n));
    let palindromic =
        (0..=18).map(|k: i32| format!("{}*x^{k}", (k - 9).pow(2) % 7 + 1)).collect::<Vec<_>>().join(" + ");
    for (f, order, name) in [
        ("x^40 - x^2 - 3", factorial(20) << 20, "C2 wr S20"),
        ("(x^5 - x)^4 - (x^5 - x) - 3", Integer::from(120 * 120 * 120 * 120) * 24, "S5 wr S4"),
        (&palindromic, factorial(9) << 9, "C2 wr S9"),
    ] {
        let found = group(f);
        assert_eq!((found.order, found.name.as_str(), found.solvable), (order, name, false), "{f}");
    }
}

#[test]
fn large_factors_are_joined_with_others() {
    for (f, order) in [("(x^16 - 3)*(x^8 + 1)", 128), ("(x^17 - 2)*(x^2 - 17)", 272), ("(x^17 - 2)*(x^2 + 17)", 544)] {
        let found = group(f);
        assert_eq!(found.order, order, "{f}");
        assert_has_frobenius_types(f, &found);
    }
}

#[test]
fn number_fields_give_the_stabilizer_of_their_generator() {
    for (field, f, order, orbits) in [
        ("Q[a]/(a^2 + a + 1)", "x^3 - 2", 3, 1),
        ("Q(i)", "x^4 - 2", 4, 1),
        ("Q(i)", "(x^2 + 1)^2*(x^2 - i)", 2, 3),
        ("Q[a]/(a^2 - 2869)", "x^5 - x - 1", 60, 1),
        ("Q[a]/(a^3 - 2)", "x^3 - 2", 2, 2),
        ("Q[a]/(a^3 - 2)", "x^3 - a", 6, 1),
        ("Q[a]/(2a^2 - 3)", "3x^4 - a", 8, 1),
        ("Q(sqrt(2))", "x^4 - 4x^2 + 2 - sqrt(2)", 4, 1),
        ("Q[a]/(a^5 - a - 1)", "x^7 + a*x + 1", 5040, 1),
        ("Q(i)", "x - i", 1, 1),
    ] {
        let found = group(&format!("field: {field}\n{f}"));
        assert_eq!((&found.order, found.factors.len()), (&order.into(), orbits), "{f} over {field}");
        for factor in &found.factors {
            assert!(
                found.generators.iter().all(|g| factor.roots.iter().all(|&root| factor.roots.contains(&g.image(root))))
            );
        }
    }
    let root = &group("x - sqrt(2)").roots[0];
    assert!((root.enclosure.re.to_f64() - 2.0_f64.sqrt()).abs() < 1e-12);
}

#[test]
fn parameters_give_the_generic_group_at_any_point() {
    for (f, order) in [
        ("x^5 + t*x + t", 120),
        // Shanks's cyclic cubics.
        ("x^3 - t*x^2 - (t + 3)*x - 1", 3),
        ("x^5 - t", 20),
        ("x^4 + s*x^2 + t", 8),
        ("t*x^4 + x^2/s + t", 4),
        ("(x^2 - t)*(x^2 - t^3)^2*(x - s)", 2),
        ("x^2 - 2", 2),
    ] {
        assert_eq!(group(&format!("parameters: s, t\n{f}")).order, order, "{f}");
    }
    // Every small value of t gives a square, so only the loops can find the group.
    let square_at_small_values = (1..=8).map(|k| format!("(t - {k})")).collect::<Vec<_>>().join("*");
    let found = group(&format!("parameters: t\nx^2 - 1 - {square_at_small_values}"));
    assert!(found.point[0] <= 8 && found.roots.iter().all(|root| root.exact.is_some()));
    assert_eq!((found.order, found.name.as_str()), (2.into(), "C2"));
}

#[test]
fn parameters_come_with_their_conditions() {
    let answer = json("galois", "parameters: t\nt*x^2 + x + 1/(t - 1)");
    let conditions: BTreeSet<&str> = strings(&answer["conditions"]).into_iter().collect();
    assert_eq!(conditions, BTreeSet::from(["t", "t - 1", "3*t + 1"]));
    assert_eq!(strings(&answer["results"][0]["point"]).len(), 1);
    let outcome = eigenroot("galois --field 7", "parameters: t\nx^2 - t");
    assert!(outcome.status == 3 && outcome.stderr.contains("over Q"), "{}", outcome.stderr);
}

#[test]
fn wreath_products_of_large_degree_get_their_order() {
    let cycle = |first: usize| (first..=60).step_by(2).map(|point| point.to_string()).collect::<Vec<_>>().join(",");
    let top = format!("({})({}), (1,3)(2,4)", cycle(1), cycle(2));
    let whole = Integer::from(Integer::factorial(30)) << 30;
    for (base, order) in [("(1,2)", Integer::clone(&whole)), ("(1,2)(3,4)", whole / 2)] {
        let group: PermutationGroup = format!("{top}, {base}").parse().unwrap();
        assert_eq!(group.order(), order);
        assert_eq!(group.contains(&"(5,6)".parse().unwrap()), base == "(1,2)");
        assert_eq!(group.stabilizer(&[7]).unwrap().order() * 60, order);
    }
}

#[test]
fn a_multiquadratic_field_is_settled_by_its_automorphisms() {
    let [x, y] = eigenroot::Polynomial::variables(["x", "y"], &eigenroot::Field::rationals()).unwrap();
    // The product of f(x + y) and f(x - y) is even in y, and y^2 = p makes it the next minimal polynomial.
    let adjoin = |f: eigenroot::Polynomial, p: i32| {
        let [plus, minus] = [&x + &y, &x - &y].map(|shifted| f.substitute("x", &shifted).unwrap());
        let product = (plus * minus).to_string();
        let reduced = json(&format!("reduce --vars y,x --poly {}", product.replace(' ', "")), &format!("y^2 - {p}"));
        system(strings(&reduced["polynomials"])[0]).polynomials()[0].clone()
    };
    let f = [2, 3, 5, 7].into_iter().fold(x.clone(), adjoin);
    let found = group(&f.to_string());
    assert_eq!((found.order.to_u32(), found.count), (Some(16), 16));
    assert!(elements(&found.generators, 16).iter().all(|g| cycle_type(g).iter().all(|&length| length <= 2)));
}

#[test]
fn a_factor_within_the_field_of_another_adds_nothing() {
    assert_eq!(group("(x^9 - x - 1)*(x^18 - x^2 - 1)").order, group("x^18 - x^2 - 1").order);
    assert_eq!(group("field: Q[a]/(a^2 + 1)\n x^2 + 1").order, 1);
}

#[test]
fn factors_whose_roots_stay_close_are_followed_apart() {
    assert_eq!(group("parameters: t\n (x^3 - 10^6*t)*(x^3 - 10^6*t - 1)").order, 18);
    assert_eq!(group("parameters: t\n (x^2 - t)*(x^2 - t - 1/10^4)").order, 4);
}
