//! Mutated input is read or refused in place, never with a panic. `make fuzz` runs this for longer.

use eigenroot::{Format, InputFormat, Options, ReadOptions, Report, Silent, ideal_of_points, read_points, read_system};
use rand::Rng;

use crate::support::{ROOT, Random, cases, pick, printed, system};

const FRAGMENTS: &str = "+ - * ** / ^ = == != := , ; : ( ) [ ] { } # . \" ' \\ _ 0 1 7 e E i x y xy x_{1} x[1] x(1) 1e9 1.5 ^9 ^0 ² ⁻ ₁ − · α \
    \u{FEFF} \u{A0} \u{2028} \n \r \t \0 \\frac{ \\cdot \\u00b2 Eq( ideal( det([[ ]]) weights( sin variables: field: order: GF( polynomials= nonzero 65535 \
    99999999999999999999 \"\"\" null #field sqrt( √ | < >= && \\left( \\\\ (* *) // pi ° ^(1/2) *^ d-1 _000 S(1) Poly( solve( ring ideal";

fn mutate(bytes: &mut Vec<u8>, samples: &[Vec<u8>], random: &mut Random) {
    let start = random.random_range(0..=bytes.len());
    let longest = pick(&[0, 1, 4, 400], random);
    let range = start..bytes.len().min(start + random.random_range(0..=longest));
    let donor = pick(samples, random);
    let replacement = match random.random_range(0..12) {
        0 => vec![random.random()],
        1 | 2 => Vec::new(),
        3 => bytes[range.clone()].repeat(2),
        4 => donor[random.random_range(0..donor.len())..].iter().take(20).copied().collect(),
        5 => vec![b' '],
        _ => pick(&FRAGMENTS.split(' ').collect::<Vec<_>>(), random).into(),
    };
    bytes.splice(range, replacement);
}

#[test]
fn mutated_input_is_read_or_refused() {
    let mut paths: Vec<_> =
        std::fs::read_dir(format!("{ROOT}/examples/systems")).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut samples: Vec<Vec<u8>> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    samples.extend(
        [
            "x-1",
            "field: Q[a]/(a^2+1)\nx-a",
            "field: GF(2^3)\nx-a",
            "1\nx+i;",
            "[Eq(x², y₁), 2x y]",
            "x,y\n7\nx^2,\ny/3",
            "1\nx;",
            "field: Q(i)\n1/(x + sqrt(2)) = |y|, 0 < x <= 2^(1/3)",
            "sin(2t - pi/3) + tan(t) = \\sqrt{x}",
            "eqs = {x^2 == 1.5*^-3 && y == Rational[1, 2]};\nSolve[eqs, {x, y}, Reals] (* c *)",
            "ring r = (0, a), (x(1..2), y), dp; minpoly = a2 + 1;\npoly f = y2; ideal i = f, x(1); std(i);",
            "x, y = symbols('x y', positive=True)\nprint(solve([Eq(x, S(1)/4), Poly(y, y, modulus=0)], x, y))",
            "sage: R.<x,y> = PolynomialRing(QQ, order='lex')\nsage: I = R.ideal([x, y])",
            "order: weights(1,2),lex(1),grevlex\ndet([[x, 1], [y, 0]])",
            "#field characteristic: 7\n#variable order: x\n[x]:",
            r#"{"polynomials":["x\n"]}"#,
        ]
        .map(Vec::from),
    );
    let formats = [InputFormat::Plain, InputFormat::Msolve, InputFormat::Phcpack, InputFormat::Toml, InputFormat::Json];
    for (seed, mut random) in cases(5000) {
        let mut bytes = pick(&samples, &mut random);
        let mut options = ReadOptions::default();
        (0..random.random_range(1..6)).for_each(|_| mutate(&mut bytes, &samples, &mut random));
        options.format = random.random_bool(0.1).then(|| pick(&formats, &mut random));
        let shown = || format!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes));
        match std::panic::catch_unwind(|| read_system(&bytes, &options)).unwrap_or_else(|_| panic!("{}", shown())) {
            // A problem over the real numbers fits no TOML, and its helpers may be numbered in another order.
            Ok(read) if Report::System(&read).check_format(Format::Toml).is_err() => {
                let again = system(&printed(Report::System(&read), pick(&[Format::Text, Format::Json], &mut random)));
                assert_eq!((again.variables(), again.field()), (read.variables(), read.field()), "{}", shown());
            }
            Ok(read) => assert_eq!(
                system(&printed(Report::System(&read), pick(&[Format::Text, Format::Json, Format::Toml], &mut random))),
                read,
                "{}",
                shown()
            ),
            Err(error) => assert!(error.location().is_some(), "{}", shown()),
        }
    }
}

#[test]
fn mutated_points_are_read_or_refused() {
    let samples = [
        "x,y,conditions\n0,1,\"dx, dx^2 - dy\"\n1/2,3 # two\n",
        "1,5;2\n(3;4)\n",
        "variables: x\nfield: 7\nresidue field: GF(7^2)\npoint: a\ndual space: 1, dx\npoint: 2",
        r#"{"variables":["x"],"field":"Q","solutions":[{"coordinates":[{"exact":"1"}]}]}"#,
    ]
    .map(Vec::from);
    for (seed, mut random) in cases(2000) {
        let mut bytes = pick(&samples, &mut random);
        (0..random.random_range(1..4)).for_each(|_| mutate(&mut bytes, &samples, &mut random));
        let basis = || ideal_of_points(&read_points(&bytes, &ReadOptions::default())?, &Options::default(), &Silent);
        match std::panic::catch_unwind(basis) {
            Ok(found) => assert!(found.is_err() || found.is_ok_and(|basis| basis.dimension <= 0), "seed {seed}"),
            Err(_) => panic!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes)),
        }
    }
}
