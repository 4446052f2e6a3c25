//! The multiply rate of the main kernels of F4, beside that of the processor.

// The kernels are private to the library, so their source is compiled in.
#![allow(dead_code, unused_imports)]

#[path = "../src/checkpoint.rs"]
mod checkpoint;
#[path = "../src/context.rs"]
mod context;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/field/prime.rs"]
mod field;
#[path = "../src/linalg"]
mod linalg {
    pub mod bundle;
    pub mod kernels;
    mod simd;
    pub(crate) use simd::{Kernel, LANES, Lanes, Simd, dispatch};
}

use std::hint::black_box;
use std::time::Instant;

use linalg::bundle::{Bundle, Member, subtract_bundles};
use linalg::kernels::{Entry, Run, subtract_runs};
use linalg::{Kernel, LANES, Lanes};

/// The best rate of many short runs, in billions of products a second.
fn rate(products: usize, mut run: impl FnMut()) -> f64 {
    let time = |_| {
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64()
    };
    products as f64 / (0..500).map(time).fold(f64::MAX, f64::min) / 1e9
}

/// Independent 256-bit multiplications of four pairs each, and nothing else.
#[cfg(target_arch = "x86_64")]
fn peak() -> Option<f64> {
    const ROUNDS: usize = 200_000;
    // SAFETY: the processor has AVX2, and the code writes only to the registers that it declares.
    let round = |_| unsafe {
        std::arch::asm!(".rept 4", "vpmuludq ymm1, ymm0, ymm0", "vpmuludq ymm2, ymm0, ymm0", ".endr", out("xmm1") _, out("xmm2") _, options(nomem, nostack));
    };
    is_x86_feature_detected!("avx2").then(|| rate(32 * ROUNDS, || (0..ROUNDS).for_each(round)))
}

#[cfg(not(target_arch = "x86_64"))]
fn peak() -> Option<f64> {
    None
}

fn main() {
    const ROWS: u32 = 1024;
    const COLUMNS: u32 = 1024;
    const RUN: u32 = 128;
    if let Some(peak) = peak() {
        println!("AVX2 multiplications alone: {peak:.1} G/s");
    }
    for p in [32003, 536_870_909, 1_073_741_827, 2_147_483_647] {
        let zp = field::Zp::new(p);
        let mut random = context::Context::new(0, &context::Silent).random();
        let mut x: Vec<Lanes> =
            (0..ROWS + COLUMNS).map(|_| Lanes(std::array::from_fn(|_| zp.random(&mut random)))).collect();
        let entries: Vec<Entry> = (0..COLUMNS * RUN)
            .map(|_| Entry { value: zp.random(&mut random), source: (zp.random(&mut random) % ROWS) as u16 })
            .collect();
        let runs: Vec<Run> =
            (0..COLUMNS).map(|i| Run { column: ROWS + i, start: i * RUN, end: (i + 1) * RUN }).collect();
        let measured = rate(entries.len() * LANES, || subtract_runs(&zp, black_box(&mut x), 0, &runs, &entries));
        let values: Vec<u32> = entries.iter().map(|entry| entry.value).collect();
        let columns: Vec<u32> = (ROWS..ROWS + COLUMNS).collect();
        let members: Vec<Member> =
            (0..RUN).map(|slot| Member { slot, length: COLUMNS, end: ((slot + 1) * COLUMNS) as usize }).collect();
        let bundles = || members.chunks(Bundle::MOST_MEMBERS).map(|members| Bundle { columns: &columns, members });
        let bundled = rate(values.len() * LANES, || subtract_bundles(&zp, black_box(&mut x), &mut bundles(), &values));
        println!("{} kernel modulo {p}: panels {measured:.1} G/s, bundles {bundled:.1} G/s", Kernel::active().name());
    }
}
