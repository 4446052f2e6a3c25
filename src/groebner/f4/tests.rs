use rand::Rng;

use super::matrix::{Matrix, Pages, Row};
use super::*;
use crate::field::Zp;
use crate::groebner::buchberger::Ring;
use crate::linalg::AnyPacked;
use crate::poly::{System, TermOrder, lcm};

const CYCLIC: &str = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b, a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1";

fn image(text: &str, zp: &Zp) -> Generators {
    let system: System = text.parse().unwrap();
    Generators::from_polynomials(system.polynomials(), system.variables().len(), &TermOrder::Grevlex, zp)
        .unwrap()
        .unwrap()
}

fn learn(input: Generators, zp: &Zp, context: Context<'_>) -> Trace {
    let mut trace = Trace::default();
    run(input, Known::Nothing, Some(&mut trace), zp, context).unwrap();
    trace
}

#[test]
fn the_input_and_all_s_polynomials_reduce_to_zero() {
    let context = Context::for_tests(1);
    for zp in &Zp::samples() {
        let ring = Ring { field: zp, term_order: &TermOrder::Grevlex, context };
        let found = basis(image(CYCLIC, zp), zp, context).unwrap().to_terms();
        let s_polynomials =
            found.iter().flat_map(|f| found.iter().map(|g| ring.s_polynomial(f, g, &lcm(&f[0].0, &g[0].0)).unwrap()));
        for f in s_polynomials.chain(image(CYCLIC, zp).to_terms()) {
            assert!(ring.remainder(f, &found.iter().collect::<Vec<_>>()).unwrap().is_empty());
        }
    }
}

#[test]
fn a_replay_equals_a_fresh_run() {
    let context = Context::for_tests(2);
    let teacher = Zp::new(536_870_909);
    let pupil = Zp::new(1_073_741_827);
    let trace = learn(image(CYCLIC, &teacher), &teacher, context);
    let fresh = basis(image(CYCLIC, &pupil), &pupil, context).unwrap();
    assert_eq!(trace.replay(image(CYCLIC, &pupil).coefficients, &pupil), Some(fresh.coefficients));
}

#[test]
fn a_replay_notices_an_unlucky_prime_on_either_side() {
    let context = Context::for_tests(3);
    let unlucky = Zp::new(101);
    let lucky = Zp::new(103);
    for (text, teacher, pupil) in [
        ("x + y + z, x + 102*y + 2*z", &unlucky, &lucky),
        ("x + y + z, x + 102*y + 2*z", &lucky, &unlucky),
        ("x + y + z, x + 2*y + 102*z", &unlucky, &lucky),
    ] {
        let trace = learn(image(text, teacher), teacher, context);
        assert_eq!(trace.replay(image(text, pupil).coefficients, pupil), None);
    }
}

/// A matrix whose targets repeat, so that its rank is at most `rank`, and its coefficients.
fn random_matrix<F: FiniteField>(
    pivots: u32,
    free: u32,
    rank: usize,
    density: f64,
    field: &F,
) -> (Matrix, Vec<F::Element>) {
    let mut random = Context::for_tests(field.salt().into()).random();
    let mut pages = Pages::default();
    let mut coefficients = Vec::new();
    let mut row = |first: u32| {
        let columns: Vec<u32> = (first..pivots + free).filter(|_| random.random_bool(density)).collect();
        let start = coefficients.len();
        coefficients.extend(columns.iter().map(|_| field.draw(&mut random)));
        pages.push(columns, start)
    };
    let reducers: Vec<_> = (1..=pivots).map(&mut row).collect();
    let targets: Vec<_> = (0..rank).map(|_| row(0)).collect();
    (Matrix { pages, reducers, targets: targets.repeat(3), free: free as usize }, coefficients)
}

/// A matrix whose rows are the ends of five lists, so that its bundles wait for each other.
fn shared_matrix<F: FiniteField>(pivots: u32, free: u32, targets: u32, field: &F) -> (Matrix, Vec<F::Element>) {
    let mut random = Context::for_tests(field.salt().into()).random();
    let mut pages = Pages::default();
    let list = |_| {
        pages.push((0..pivots + free).filter(|&c| random.random_bool(if c < pivots { 0.1 } else { 0.7 })).collect(), 0)
    };
    let lists: Vec<Row> = (0..5).map(list).collect();
    let mut coefficients = Vec::new();
    let mut row_after = |column: u32| {
        let whole = lists[column as usize % lists.len()];
        let length = pages.columns(whole).iter().filter(|&&other| other > column).count();
        let start = coefficients.len() + 1;
        coefficients.extend((0..=length).map(|_| field.draw(&mut random)));
        Row { start, length: length as u32, ..whole }
    };
    let reducers = (0..pivots).map(&mut row_after).collect();
    let targets: Vec<Row> = (0..targets).map(|lead| Row { lead, ..row_after(lead) }).collect();
    (Matrix { pages, reducers, targets: targets.repeat(4), free: free as usize }, coefficients)
}

#[test]
fn bundles_give_the_rows_of_single_reductions() {
    for zp in &Zp::samples() {
        let (matrix, values) = shared_matrix(100, 60, 40, zp);
        assert!(bundles::beat_panels::<Zp>(&matrix, 100));
        check_reductions((matrix, values), zp);
    }
    for text in ["GF(18446744069414584321)", "GF(2^8)"] {
        let Some(AnyPacked::One(field)) = AnyPacked::of(&text.parse().unwrap()) else {
            panic!("{text} takes one word")
        };
        check_reductions(shared_matrix(30, 20, 10, &field), &field);
    }
}

#[test]
fn similar_rows_are_padded_to_one_family() {
    let row = |pivot: u32, tail: Vec<u32>| SparseRow {
        values: vec![1; tail.len() + 1],
        columns: [vec![pivot], tail].concat(),
    };
    let mut rows = vec![
        row(0, (4..24).filter(|&column| column != 7).collect()),
        row(1, (30..50).collect()),
        row(2, (4..24).filter(|&column| column != 9).collect()),
        row(3, vec![4, 5]),
    ];
    let [family] = &families::of(&rows, 50)[..] else { panic!("one pair of rows is similar") };
    assert_eq!(family.members, [0, 2]);
    family.pad(&mut rows[2]);
    assert!(rows[2].columns[1..].iter().copied().eq(4..24));
    assert!(rows[2].columns.iter().zip(&rows[2].values).all(|(&column, &value)| value == u32::from(column != 9)));
}

#[test]
fn padding_changes_no_basis() {
    let context = Context::for_tests(5);
    let mut random = context.random();
    for zp in &Zp::samples() {
        let mut quadric = || {
            let products = (0..6).flat_map(|i| (0..=i).map(move |j| [i, j]));
            let monomial =
                |factors: [usize; 2]| (0..5).map(|v| factors.iter().filter(|&&i| i == v).count() as u16).collect();
            products
                .map(|factors| (monomial(factors), zp.random(&mut random) * u32::from(random.random_bool(0.8))))
                .collect()
        };
        let input = Generators::from_terms((0..5).map(|_| quadric()).collect(), 5, &TermOrder::Grevlex);
        // A run with a trace pads nothing.
        let plain = run(input.clone(), Known::Nothing, Some(&mut Trace::default()), zp, context).unwrap();
        let found = basis(input, zp, context).unwrap();
        assert!(found.supports == plain.supports && found.coefficients == plain.coefficients);
        assert!(!found.coefficients.contains(&0));
    }
}

fn check_reductions<F: FiniteField>((matrix, values): (Matrix, Vec<F::Element>), field: &F) {
    let (remainders, _) = sparse::remainders(&matrix, &values, field);
    let (expected, _) = sparse::echelon(&remainders, matrix.free, field, |_| usize::MAX).unwrap();
    let context = Context::for_tests(4);
    let mut reducer = Reducer { field, combiner: Combiner::new(context.random(), true), context };
    assert!(reducer.combiner.echelon(&matrix, &values, field).unwrap().into_rows() == expected);
    if let Some(bits) = field.denser() {
        assert!(reducer.combiner.echelon(&matrix, &values, &bits).unwrap().into_rows() == expected);
    }
    let (rows, frozen) = reducer.learn(matrix, Goal::Echelon, &values).unwrap();
    assert!(rows == expected);
    assert!(frozen.run(&values, field, 1) == expected);
}

#[test]
fn every_way_to_reduce_gives_the_same_rows() {
    for zp in &Zp::samples() {
        for (pivots, free, rank, density) in [(150, 90, 40, 0.3), (300, 200, 70, 0.01), (40, 10, 30, 0.5)] {
            check_reductions(random_matrix(pivots, free, rank, density, zp), zp);
        }
    }
    let zp = Zp::new(32003);
    check_reductions(random_matrix(2100, 20, 3, 0.99, &zp), &zp);
    for text in ["GF(18446744069414584321)", "GF(2^8)", "GF(3^2)"] {
        let Some(AnyPacked::One(field)) = AnyPacked::of(&text.parse().unwrap()) else {
            panic!("{text} takes one word")
        };
        check_reductions(random_matrix(30, 25, 20, 0.3, &field), &field);
    }
}
