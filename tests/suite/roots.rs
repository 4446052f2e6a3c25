//! Solutions: ideals built from known points, enclosures of known numbers, and hard cases.

use eigenroot::{
    Enclosure, ErrorKind, Format, Options, Rational, Report, Silent, Solutions, count_roots, parametrize, roots,
};
use rand::Rng;
use rug::ops::Pow;

use crate::families;
use crate::known::{ideal_of_points, outline};
use crate::support::{cases, pick, printed, system};

fn solve_with(text: &str, adjust: impl FnOnce(&mut Options)) -> Solutions {
    let mut options = Options::default();
    adjust(&mut options);
    roots(&system(text), &options, &Silent).unwrap_or_else(|error| panic!("{error}\nin: {text}"))
}

fn solve(text: &str) -> Solutions {
    solve_with(text, |_| {})
}

#[test]
fn known_points_come_back_with_their_multiplicities() {
    for (seed, mut random) in cases(150) {
        let (field, side) =
            pick(&[(0, 3), (0, 2), (0, 50), (2, 2), (3, 3), (7, 3), (32003, 3), (2_147_483_647, 2)], &mut random);
        let (text, points) = ideal_of_points(&format!("variables: x, y, z\nfield: {field}\n"), side, &mut random);
        let found = solve_with(&text, |options| options.seed = seed);
        let expected: Vec<_> =
            points.iter().map(|([a, b, c], &multiplicity)| (format!("{a} {b} {c}"), multiplicity)).collect();
        assert_eq!(outline(&found), expected, "seed {seed}:\n{text}");
        assert_eq!((found.counts.count, found.counts.degree), (points.len(), points.values().sum()));
        assert_eq!(count_roots(&system(&text), &Options::default(), &Silent).unwrap(), found.counts);
    }
}

#[test]
fn worked_examples() {
    for (text, expected) in [
        ("x^2+2*y^2-2*y, x*y^2-x*y, y^3-2*y^2+y", &[("0 0", 2), ("0 1", 3)][..]),
        ("x*y - 1, x", &[]),
        ("(x^2 - 2)^2, (3y - 1)^2", &[("? 1/3", 4), ("? 1/3", 4)]),
        ("x^2 + 1, y = x^2", &[("? -1", 1), ("? -1", 1)]),
        ("x^3 = x, y = 2x, x != 0", &[("-1 -2", 1), ("1 2", 1)]),
        ("field: 2\nx^2 + x + 1, y^2", &[]),
        ("field: 3\n(x - 1)^9*(x^2 + 1)", &[("1", 9)]),
        ("x^2 = 1 + 1/10^60", &[("?", 1), ("?", 1)]),
    ] {
        assert_eq!(
            outline(&solve(text)),
            expected.iter().map(|&(point, multiplicity)| (point.to_owned(), multiplicity)).collect::<Vec<_>>(),
            "{text}"
        );
    }
}

#[test]
fn a_large_rational_coordinate_beside_irrational_ones_is_exact() {
    let value = Rational::from((22, 7)).pow(400_u32);
    let text = "(y^2 - 2)*(y^3 - y - 1), x = (22/7)^400 + y*(y^2 - 2)";
    for real_only in [false, true] {
        let found = solve_with(text, |options| options.real_only = real_only);
        assert_eq!(
            found.list.iter().filter_map(|solution| solution.coordinates[0].exact.clone()).collect::<Vec<_>>(),
            [value.clone(), value.clone()]
        );
    }
}

fn parts(disc: &Enclosure) -> [Rational; 3] {
    [&disc.re, &disc.im, &disc.radius].map(eigenroot::Decimal::to_rational)
}

#[test]
fn discs_hold_known_gaussian_roots_and_keep_them_apart() {
    for (seed, mut random) in cases(15) {
        let mut number = |low: i32| {
            Rational::from((random.random_range(1..99), 7))
                * Rational::from(10).pow(pick(&[0, 0, 0, low, 60, -300], &mut random))
        };
        let mut known: Vec<[Rational; 2]> = (0..4).map(|_| [number(-30), number(-45)]).collect();
        known.push([known[0][0].clone() + number(-80), known[0][1].clone()]);
        known.sort();
        known.dedup();
        let text = known.iter().map(|[a, b]| format!("((x - {a})^2 + ({b})^2)")).collect::<Vec<_>>().join("*");
        let digits = pick(&[1, 16, 100], &mut random);
        let found = solve_with(&text, |options| (options.seed, options.digits) = (seed, digits));
        assert_eq!((found.list.len(), found.counts.real_count), (2 * known.len(), Some(0)), "{text}");
        for [re, im, radius] in
            found.list.iter().map(|solution| parts(solution.coordinates[0].enclosure.as_ref().unwrap()))
        {
            let roots = known.iter().flat_map(|[a, b]| [[a.clone(), b.clone()], [a.clone(), -b.clone()]]);
            let inside: Vec<_> = roots
                .filter(|[a, b]| (a.clone() - &re).square() + (b.clone() - &im).square() <= radius.clone().square())
                .collect();
            let [[a, b]] = &inside[..] else { panic!("{} roots in one disc of {text}", inside.len()) };
            assert!((radius * Rational::from(10).pow(digits)).square() <= a.clone().square() + b.clone().square());
        }
    }
}

#[test]
fn real_roots_that_nearly_coincide_are_told_from_complex_ones() {
    for (text, real) in [
        ("x^20 - 2*(10^20*x - 1)^2", 4),
        ("x^20 + 2*(10^20*x - 1)^2", 0),
        ("(x^2 - 2)^3 = 1/10^200", 2),
        ("x^301 - x - 1", 1),
    ] {
        let found = solve_with(text, |options| options.real_only = true);
        assert_eq!((found.counts.real_count, found.list.len()), (Some(real), real), "{text}");
        let discs: Vec<_> =
            found.list.iter().map(|solution| parts(solution.coordinates[0].enclosure.as_ref().unwrap())).collect();
        assert!(discs.windows(2).all(|pair| pair[0][0].clone() + &pair[0][2] + &pair[1][2] < pair[1][0]));
    }
}

#[test]
fn a_thousand_digits_of_a_square_root() {
    let [re, _, radius] = parts(
        solve_with("x^2 = 2", |options| options.digits = 1000).list[1].coordinates[0].enclosure.as_ref().unwrap(),
    );
    assert!(
        (re.clone() - &radius).square() < 2 && (re + &radius).square() > 2 && radius <= Rational::from(10).pow(-1000)
    );
}

#[test]
fn families_have_their_known_counts() {
    for (family, size, count, real) in
        [("katsura", 6, 32, 16), ("cyclic", 5, 70, 10), ("eco", 7, 32, 8), ("noon", 4, 73, 15), ("reimer", 5, 144, 24)]
    {
        let found = solve(&families::system(family, size));
        assert_eq!(
            (found.counts.count, found.list.len(), found.counts.real_count),
            (count, count, Some(real)),
            "{family}"
        );
    }
}

#[test]
fn a_parametrization_describes_the_same_points() {
    for (seed, mut random) in cases(30) {
        let (text, points) =
            ideal_of_points(&format!("variables: x, y, z\nfield: {}\n", pick(&[0, 101], &mut random)), 3, &mut random);
        let input = system(&text);
        let found = parametrize(&input, &Options::default(), &Silent).unwrap();
        assert_eq!(
            found.factors.iter().map(|(factor, m)| factor.terms().next().unwrap().1[0] as usize * m).sum::<usize>(),
            points.values().sum::<usize>()
        );
        let again = outline(&solve(&printed(Report::Parametrization(&input, &found), Format::Text)));
        let again: Vec<&str> = again.iter().map(|(point, _)| point.rsplit_once(' ').unwrap().0).collect();
        assert_eq!(again, points.keys().map(|[a, b, c]| format!("{a} {b} {c}")).collect::<Vec<_>>(), "seed {seed}");
    }
}

#[test]
fn requests_that_do_not_apply_say_why() {
    let error = roots(&system("x*y*z = 1"), &Options::default(), &Silent).unwrap_err();
    assert!(error.kind() == ErrorKind::NotApplicable && error.message().contains("dimension is 2"));
    let error = parametrize(&system("field: 2\nx^2 = x, y^2 = y"), &Options::default(), &Silent).unwrap_err();
    assert!(error.kind() == ErrorKind::NotApplicable && error.message().contains("too small"));
}
