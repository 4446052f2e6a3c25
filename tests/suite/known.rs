//! Ideals whose solutions are known because they were built from them.

use std::collections::BTreeMap;

use eigenroot::{Options, Rational, Silent, Solutions, groebner_basis};
use rand::Rng;

use crate::support::{Random, lines, pick, system};

/// The exact coordinates, or `?`, and the multiplicity of each solution.
pub fn outline(solutions: &Solutions) -> Vec<(String, usize)> {
    let spell = |c: &eigenroot::Coordinate| c.exact.as_ref().map_or("?".to_owned(), Rational::to_string);
    solutions
        .list
        .iter()
        .map(|solution| (solution.coordinates.iter().map(spell).collect::<Vec<_>>().join(" "), solution.multiplicity))
        .collect()
}

/// Primary ideals at u = v = w = 0, with their multiplicities. The last three are not curvilinear.
pub const LOCAL_IDEALS: [(&[&str], usize); 6] = [
    (&["u", "v", "w"], 1),
    (&["u^2", "v", "w"], 2),
    (&["u^3", "v - u^2", "w - u"], 3),
    (&["u^2", "u*v", "v^2", "w"], 3),
    (&["u^2", "v^2", "w - u*v"], 4),
    (&["u^2", "v^2", "w^2", "u*v", "u*w", "v*w"], 4),
];

/// An ideal with a few points on a small grid, so that they share coordinates.
pub fn ideal_of_points(header: &str, side: i32, random: &mut Random) -> (String, BTreeMap<[i32; 3], usize>) {
    let mut generators = vec!["1".to_owned()];
    let mut points = BTreeMap::new();
    for _ in 0..random.random_range(1..7) {
        let point @ [a, b, c] = std::array::from_fn(|_| random.random_range(0..side));
        if points.contains_key(&point) {
            continue;
        }
        let (local, multiplicity) = pick(&LOCAL_IDEALS, random);
        points.insert(point, multiplicity);
        let mut axes = [
            format!("(x - {a})"),
            format!("(y - {b} + {}*(x - {a}))", random.random_range(0..2)),
            format!("(z - {c})"),
        ];
        axes.rotate_left(random.random_range(0..3));
        let moved = |g: &str| g.replace('u', &axes[0]).replace('v', &axes[1]).replace('w', &axes[2]);
        // Ideals of different points are coprime, so their product is their intersection.
        let products: Vec<String> =
            generators.iter().flat_map(|f| local.iter().map(move |g| format!("({f})*({})", moved(g)))).collect();
        generators = lines(
            &groebner_basis(&system(&format!("{header}{}", products.join(",\n"))), &Options::default(), &Silent)
                .unwrap()
                .system,
        );
    }
    (format!("{header}{}", generators.join(",\n")), points)
}

/// A system in x, y and z with conjugate multiple points: a local ideal at the roots of a quadratic, and a simple point.
pub fn irrational_points(field: &str, random: &mut Random) -> String {
    let (local, _) = pick(&LOCAL_IDEALS, random);
    let axes = [
        format!("(x^2 - {})", pick(&[2, 3, -1], random)),
        format!("(y - {}*x)", random.random_range(0..3)),
        "(z - 1)".to_owned(),
    ];
    let moved = |g: &&str| g.replace('u', &axes[0]).replace('v', &axes[1]).replace('w', &axes[2]);
    let other: &[&str] = pick(&[&["1"][..], &["x", "y - 1", "z"]], random);
    let products: Vec<String> =
        local.iter().map(moved).flat_map(|f| other.iter().map(move |g| format!("({f})*({g})"))).collect();
    format!("variables: x, y, z\nfield: {field}\n{}", products.join(",\n"))
}
