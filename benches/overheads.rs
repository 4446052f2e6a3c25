//! The cost of starting the process, and the speed of reading.

#[path = "common/timing.rs"]
mod timing;

use std::fmt::Write;
use std::process::Command;
use std::time::Instant;

use eigenroot::{ReadOptions, read_system};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Ten expanded polynomials in eight variables, with nine-digit coefficients and terms in no order.
fn expanded(bytes: usize) -> String {
    let mut text = "x1,x2,x3,x4,x5,x6,x7,x8\n0\n".to_owned();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for polynomial in 1..=10 {
        while text.len() < bytes / 10 * polynomial {
            write!(text, "{:+}", random.random_range(-999_999_999..1_000_000_000)).unwrap();
            for variable in 1..=8 {
                if random.random() {
                    write!(text, "*x{variable}^{}", random.random_range(1..20)).unwrap();
                }
            }
        }
        text += ",\n";
    }
    text
}

fn main() {
    let output = tempfile::NamedTempFile::new().unwrap();
    let mut toy = Command::new(timing::EIGENROOT);
    toy.args(["roots", "-e", "x^2 + y^2 = 4", "-e", "y = x^3 - 1"]);
    let mut times: Vec<f64> =
        (0..101).filter_map(|_| timing::measure(&mut toy, output.path(), 10)).map(|cost| cost.seconds).collect();
    times.sort_by(f64::total_cmp);
    println!("a circle and a cubic, whole process, median: {:.1} ms", 1e3 * times[times.len() / 2]);
    for megabytes in [10, 100] {
        let text = expanded(megabytes * 1_000_000);
        let time = |_| {
            let start = Instant::now();
            read_system(text.as_bytes(), &ReadOptions::default()).map(|_system| start.elapsed().as_secs_f64()).unwrap()
        };
        println!(
            "reading {megabytes} MB, best of three: {:.0} MB/s",
            megabytes as f64 / (0..3).map(time).fold(f64::MAX, f64::min)
        );
    }
}
