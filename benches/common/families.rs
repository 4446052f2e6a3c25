//! The standard families of benchmark systems. The size is always the number of variables.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn joined(parts: impl IntoIterator<Item = String>, operator: &str) -> String {
    format!("({})", parts.into_iter().collect::<Vec<_>>().join(operator))
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    joined(terms.chain(["0".to_owned()]), " + ")
}

/// Equations with every monomial up to `degree`, and coefficients from -99 to 99.
fn dense(n: i32, degree: usize) -> Vec<String> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    // Index -1 stands for the factor 1.
    let extend = |(last, monomial): (i32, String)| {
        (last..n).map(move |i| (i, if i < 0 { String::new() } else { format!("{monomial}*x{i}") }))
    };
    let monomials =
        (0..degree).fold(vec![(-1, String::new())], |shorter, _| shorter.into_iter().flat_map(extend).collect());
    let mut coefficient = || random.random_range(1..100) * if random.random() { 1 } else { -1 };
    (0..n).map(|_| sum(monomials.iter().map(|(_, monomial)| format!("{}{monomial}", coefficient())))).collect()
}

/// Unit masses between n springs, whose stiffnesses change by equal steps, with two given frequencies.
fn springs(n: i32) -> Vec<String> {
    let resonance = |square: i32| {
        let entry = |i: i32, j: i32| match (i - j).abs() {
            0 => format!("x{i} + x{} - {square}", i + 1),
            1 => format!("-x{}", i.max(j)),
            _ => "0".to_owned(),
        };
        let row = |i: i32| format!("[{}]", (0..n - 1).map(|j| entry(i, j)).collect::<Vec<_>>().join(", "));
        format!("det([{}])", (0..n - 1).map(row).collect::<Vec<_>>().join(", "))
    };
    (2..n).map(|i| format!("x{i} - 2*x{} + x{}", i - 1, i - 2)).chain([1, 4].map(resonance)).collect()
}

/// The system in the plain input format, over Q.
pub fn system(family: &str, n: i32) -> String {
    let equations: Vec<String> = match family {
        "katsura" => {
            let products = |m: i32| {
                sum((1 - n..n).filter(|i| (m - i).abs() < n).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs())))
            };
            (0..n - 1)
                .map(|m| format!("{} = x{m}", products(m)))
                .chain([sum((1 - n..n).map(|i| format!("x{}", i.abs()))) + " = 1"])
                .collect()
        }
        "cyclic" => {
            let run = |start: i32, length: i32| joined((start..start + length).map(|i| format!("x{}", i % n)), "*");
            (1..n).map(|length| sum((0..n).map(|start| run(start, length)))).chain([run(0, n) + " = 1"]).collect()
        }
        "eco" => {
            let balance = |k: i32| {
                format!("(x{} + {})*x{} = {k}", k - 1, sum((0..n - k - 1).map(|i| format!("x{i}*x{}", i + k))), n - 1)
            };
            (1..n).map(balance).chain([sum((0..n - 1).map(|i| format!("x{i}"))) + " = -1"]).collect()
        }
        "noon" => (0..n)
            .map(|i| format!("10*x{i}*{} - 11*x{i} + 10", sum((0..n).filter(|&j| j != i).map(|j| format!("x{j}^2")))))
            .collect(),
        "reimer" => {
            (2..n + 2).map(|power| sum((0..n).map(|i| format!("{}*x{i}^{power}", 2 - i % 2 * 4))) + " = 1").collect()
        }
        "springs" => springs(n),
        "dense" => dense(n, 2),
        "cubic" => dense(n, 3),
        _ => panic!("there is no family called {family}"),
    };
    format!("variables: {}\n{}\n", (0..n).map(|i| format!("x{i}")).collect::<Vec<_>>().join(", "), equations.join("\n"))
}
