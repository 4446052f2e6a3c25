//! A program written against release 1, which uses each of its public items, fields and variants.
//!
//! It is never adapted: if it stops compiling, so do the programs of users.

use std::fmt::{Arguments, Debug, Display};
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering};

use eigenroot::{
    AlgebraQuery, Basis, BasisMethod, Certainty, Checkpoint, Circuit, Claim, Cluster, Clusters, Component,
    CompositeOrder, Coordinate, Counts, Decimal, Decomposition, DecompositionMethod, Derived, Division, Embedding,
    Enclosure, Equations, Error, ErrorKind, FactorMethod, Factorization, Factorizations, Field, Format, GaloisFactor,
    GaloisGroup, GaloisGroups, GaloisMethod, GroupReport, InputFormat, Integer, LocalAlgebra, Location, Matrix,
    MatrixKind, NumberedRoot, Operations, Options, Order, Parametrization, Permutation, PermutationGroup, Plot, Points,
    Polynomial, Progress, QuotientAlgebra, RadicalMethod, RankChoice, Rational, ReadOptions, Reduction, Refutation,
    Report, Result, ResultantKind, RootsMethod, Silent, Solution, Solutions, SplittingField, System, Traces,
    TransitiveLabel, Verdict, algebra, approximate_radical, change_order, count_roots, factor, galois, gcd,
    groebner_basis, ideal_of_points, kernel_name, parametrize, primary_decomposition, prove, radical, read_circuit,
    read_circuit_expressions, read_expressions, read_group, read_points, read_polynomials, read_system, reduce,
    resultant, resultant_matrix, roots, transform,
};

/// Compiles only if each type has the traits.
macro_rules! have {
    ([$($bounds:tt)+]: $($name:ty),+) => {{
        fn check<T: Clone + Debug + Send + Sync + $($bounds)+>() {}
        $(check::<$name>();)+
    }};
}

const _: fn() = || {
    have!([Eq + Hash]: System, Polynomial, Field, Order, CompositeOrder, Points, Permutation, TransitiveLabel);
    have!([Eq]: Basis, Counts, Solutions, Solution, Coordinate, Parametrization, Embedding, Enclosure, Location);
    have!([Eq]: Factorization, Factorizations, Derived, Matrix, Reduction, Verdict, Refutation, QuotientAlgebra);
    have!([Eq]: Traces, Decomposition, Component, LocalAlgebra, GaloisGroups, GaloisGroup, GaloisFactor);
    have!([Eq]: NumberedRoot, SplittingField);
    have!([PartialEq]: Clusters, Cluster, RankChoice);
    have!([Copy + Eq]: Certainty, ErrorKind, Format, InputFormat, Division, MatrixKind, ResultantKind, TransitiveLabel);
    have!([Copy + Eq + Default]: BasisMethod, FactorMethod, RootsMethod, RadicalMethod, DecompositionMethod);
    have!([Copy + Default]: GaloisMethod, RankChoice, Silent);
    have!([Copy]: Report<'_>, Claim<'_>, Equations<'_>);
    have!([Default]: Options, ReadOptions, Operations, Field, Order);
    have!([Default + Hash]: AlgebraQuery);
    have!([Default + Ord + Display]: Decimal);
    have!([Display]: Field, Order, Certainty, Permutation, TransitiveLabel);
    have!([Eq + std::error::Error]: Error);
    have!([Sized]: Checkpoint, Circuit, PermutationGroup, GroupReport<'_>);
};

fn system(text: &str) -> System {
    text.parse().unwrap()
}

/// A polynomial in the variables of `ring`.
fn member(text: &str, ring: &System) -> Polynomial {
    read_polynomials(&[text], ring).unwrap().remove(0)
}

/// A polynomial in t alone.
fn in_t(text: &str) -> Polynomial {
    member(text, &system("t"))
}

fn assert_prints(report: Report<'_>, part: &str) {
    let mut bytes = Vec::new();
    report.check_format(Format::Json).unwrap();
    report.write(&mut bytes, Format::Json, Some("label")).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains(part), "{text}");
}

fn certified() -> Options {
    let mut options = Options::default();
    options.seed = 1_u64;
    options.certify = true;
    options
}

#[test]
fn reading_and_writing() -> Result<()> {
    let mut options = ReadOptions::default();
    options.variables = Some(String::from("x,y"));
    options.field = Some(Field::prime(7)?);
    options.default_field = Some(Field::rationals());
    options.order = Some(Order::Lex);
    let read = read_expressions(&["x - y^2"], &options)?;
    for (format, text) in [
        (InputFormat::Plain, "x = y^2"),
        (InputFormat::Msolve, "x,y\n7\nx-y^2"),
        (InputFormat::Phcpack, "1 2\nx - y^2;"),
        (InputFormat::Toml, "polynomials = ['x - y^2']"),
        (InputFormat::Json, r#"{"polynomials": ["x - y^2"]}"#),
    ] {
        options.format = Some(format);
        assert!(text.len() < ReadOptions::MOST_BYTES);
        assert_eq!(read_system(text.as_bytes(), &options)?, read);
    }
    assert_eq!(read.variables(), ["x", "y"]);
    assert_eq!((read.field().characteristic(), read.field().generator_name()), (&Integer::from(7), None));
    assert_eq!((read.order(), read.nonzero()), (&Order::Lex, &[][..]));
    let terms: Vec<(Rational, &[u32])> = read.polynomials()[0].terms().collect();
    assert_eq!(terms, [(1.into(), &[1, 0][..]), (6.into(), &[0, 2][..])]);
    assert!(!read.polynomials()[0].is_zero());
    assert_eq!(read.with_order(Order::Grlex)?.with_order(Order::Grevlex)?.order(), &Order::default());
    assert!(matches!("weights(1,2),lex".parse()?, Order::Composite(_)));
    assert_eq!("Q[a]/(a^2 + 1)".parse::<Field>()?.generator_name(), Some("a"));

    let circuit = read_circuit(b"(x + 0.5)^2", &ReadOptions::default())?;
    assert_eq!((circuit.equation_count(), circuit.has_decimals(), circuit.can_expand()), (1, true, true));
    assert_eq!(circuit.ring().variables(), ["x"]);
    let expanded = read_circuit_expressions(&["x^2 + x + 1/4"], &ReadOptions::default())?.expand()?;
    assert_eq!(circuit.expand()?, Circuit::from(&expanded).expand()?);

    use Format::{Csv, Json, Latex, Macaulay2, Msolve, Phcpack, Singular, Sympy, Text, Toml};
    for format in [Text, Json, Toml, Msolve, Phcpack, Singular, Macaulay2, Sympy, Latex] {
        assert_eq!(Report::System(&expanded).check_format(format), Ok(()));
    }
    assert!(Report::System(&expanded).check_format(Csv).is_err());
    Ok(())
}

struct Canceller(AtomicUsize);

impl Progress for Canceller {
    fn phase(&self, _: &str) {}
    fn status(&self, _: Arguments<'_>) {}
    fn note(&self, _: Arguments<'_>) {}
    fn warn(&self, _: Arguments<'_>) {}
    fn is_cancelled(&self) -> bool {
        self.0.fetch_add(1, Ordering::Relaxed);
        true
    }
}

#[test]
fn errors_progress_and_checkpoints() -> Result<()> {
    let error: Error = "x + )".parse::<System>().unwrap_err();
    let Location { line, column, before, after, .. } = error.location().unwrap();
    assert_eq!((*line, *column, before.as_str(), after.as_str()), (1, 5, "x + ", ")"));
    assert!(error.kind() == ErrorKind::Input && error.to_string().ends_with(error.message()));
    assert_eq!("x^70000".parse::<System>().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(roots(&system("x*y"), &Options::default(), &Silent).unwrap_err().kind(), ErrorKind::NotApplicable);

    let large = system("3^300*x = 2^500*y, x*y = 1");
    let canceller = Canceller(AtomicUsize::new(0));
    assert_eq!(groebner_basis(&large, &Options::default(), &canceller).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(canceller.0.into_inner() > 0);

    let folder = tempfile::tempdir().unwrap();
    let mut options = Options::default();
    options.checkpoint = Some(Checkpoint::open(folder.path(), b"problem")?.shard(1, 2)?);
    let ended = groebner_basis(&large, &options, &Silent).err().map(|error| error.kind());
    assert!(matches!(ended, None | Some(ErrorKind::ShardDone)));
    assert!(["avx512", "avx2", "portable"].contains(&kernel_name()?));
    Ok(())
}

#[test]
fn bases_and_ideals() -> Result<()> {
    let circle = system("x^2 + y^2 = 5, x*y = 2");
    let mut options = certified();
    for method in [BasisMethod::F4, BasisMethod::Buchberger, BasisMethod::Auto] {
        options.basis_method = method;
        let basis = groebner_basis(&circle, &options, &Silent)?;
        assert_prints(Report::Basis(&basis), "x*y - 2");
        let Basis { system, dimension, degree, certainty, .. } = basis;
        assert_eq!((system.polynomials().len(), dimension, degree), (3, 0_i64, Integer::from(4)));
        assert!(certainty == Certainty::Proved && certainty != Certainty::Probable);
    }
    let lex = change_order(&circle, Order::Lex, &options, &Silent)?.system;
    assert_eq!(lex.polynomials()[0], member("y^4 - 5y^2 + 4", &lex));

    let mut operations = Operations::default();
    operations.saturate = vec![member("x - 1", &circle)];
    operations.quotient = Some(system("x - 2, y - 1"));
    operations.intersect = Some(system("x, y"));
    operations.eliminate = vec![String::from("x")];
    assert_eq!(transform(&circle, &operations, &options, &Silent)?.system, system("y^3 + 3y^2 + 2y"));

    let points: Points = read_points(b"x\n1\n2\n", &ReadOptions::default())?;
    assert_eq!(ideal_of_points(&points, &options, &Silent)?.system, system("x^2 - 3x + 2"));
    Ok(())
}

#[test]
fn questions_about_an_ideal() -> Result<()> {
    let options = certified();
    let square = system("t^2 - 2");
    for (asked, lists) in [(Division::NormalForm, 0), (Division::Cofactors, 1), (Division::AsGiven, 1)] {
        let found = reduce(&square, &[in_t("t^3")], asked, &options, &Silent)?;
        assert_prints(Report::Reduction(&found), "2*t");
        let Reduction { system: remainders, division, quotients, certainty, .. } = found;
        assert_eq!((remainders, division, certainty), (system("2t"), asked, Certainty::Proved));
        assert_eq!(quotients, vec![vec![in_t("t")]; lists]);
    }

    let cross = system("x*y");
    let claims = [member("x", &cross)];
    let verdict = prove(&cross, Claim::Vanish(&claims), &options, &Silent)?;
    assert_prints(Report::Verdict(&verdict), "false");
    let Verdict { ring, holds, is_vacuous, failures, certainty, .. } = verdict;
    assert_eq!((holds, is_vacuous, certainty), (false, false, Certainty::Proved));
    let Refutation { polynomial, condition, .. } = &failures[0];
    assert_eq!((polynomial, condition), (&claims[0], &Some(member("y", &ring))));
    assert!(prove(&cross, Claim::InIdeal(cross.polynomials()), &options, &Silent)?.holds);
    assert!(prove(&cross, Claim::Equal(&system("2x*y")), &options, &Silent)?.holds);

    let mut query = AlgebraQuery::default();
    query.matrix = Some(in_t("t"));
    query.characteristic = Some(in_t("t^2"));
    query.minimal = Some(in_t("t^2"));
    query.traces = true;
    let found = algebra(&square, &query, &options, &Silent)?;
    assert_prints(Report::Algebra(&found), "traces");
    let QuotientAlgebra { ring, monomials, matrix, parameter, characteristic, minimal, traces, certainty, .. } = found;
    assert_eq!((monomials, certainty), (vec![in_t("1"), in_t("t")], Certainty::Proved));
    assert_eq!(matrix.unwrap()[0][1], member("2", &ring));
    assert!(parameter.starts_with('t'));
    assert_eq!((characteristic, minimal), (Some(in_t("(t - 2)^2")), Some(in_t("t - 2"))));
    let Traces { matrix, rank, signature, .. } = traces.unwrap();
    assert_eq!((&matrix[1][1], rank, signature), (&in_t("4"), 2_usize, Some(2_usize)));
    Ok(())
}

#[test]
fn solutions() -> Result<()> {
    use RootsMethod::{Auto, Eigen, Kronecker, Macaulay, Rur};
    let cubic = system("(x - 1/2)*(x^2 + 1)");
    let mut options = Options::default();
    options.digits = Options::MOST_DIGITS.min(20);
    options.real_only = true;
    for method in [Rur, Eigen, Macaulay, Kronecker, Auto] {
        options.roots_method = method;
        let found = roots(Equations::Expanded(&cubic), &options, &Silent)?;
        assert_prints(Report::Solutions(&cubic, &found), "1/2");
        assert!(Plot::new(&cubic, &["x"])?.svg(&found)?.contains("<svg"));
        let Solutions { counts, list, .. } = found;
        let Counts { degree, count, real_count, embedding, certainty: _, .. } = counts;
        assert_eq!((degree, count, real_count, embedding), (3_usize, 3_usize, Some(1_usize), None));
        let Solution { multiplicity, real, coordinates, .. } = &list[0];
        assert_eq!((*multiplicity, *real), (1_usize, Some(true)));
        let Coordinate { exact, element, enclosure, .. } = coordinates[0].clone();
        assert_eq!((exact, element), (Some(Rational::from((1, 2))), None::<Polynomial>));
        let Enclosure { re, im, radius, .. } = enclosure.unwrap();
        assert_eq!((re.to_f64(), im.is_zero(), radius.to_rational()), (0.5, true, Rational::new()));
    }

    let circuit = Circuit::from(&cubic);
    assert_prints(Report::Counts(&cubic, &count_roots(Equations::Unexpanded(&circuit), &options, &Silent)?), "count");
    let found = parametrize(&circuit, &options, &Silent)?;
    assert_prints(Report::Parametrization(&cubic, &found), "numerators");
    let Parametrization { counts, form, polynomial, denominator, numerators, factors, .. } = found;
    assert_eq!((counts.count, form, numerators.len()), (3, member("x", &cubic), 1));
    assert_eq!((factors, denominator), (vec![(polynomial, 1_usize)], in_t("3t^2 - t + 1")));

    options.embedding = Some(1_usize);
    let counts = count_roots(&system("field: Q[a]/(a^2 - 2)\nx = a"), &options, &Silent)?;
    let Embedding { index, value, .. } = counts.embedding.unwrap();
    assert!(index == 1 && value.re < Decimal::default());
    Ok(())
}

#[test]
fn decompositions() -> Result<()> {
    let double = system("(t - 1)^2");
    let mut options = Options::default();
    for method in [RadicalMethod::Auto, RadicalMethod::Eliminants, RadicalMethod::Traces, RadicalMethod::Moments] {
        options.radical_method = method;
        assert_eq!(radical(&double, &options, &Silent)?.system, system("t - 1"));
    }
    options.local = true;
    options.minimal = false;
    for method in [DecompositionMethod::Auto, DecompositionMethod::Kronecker] {
        options.decomposition_method = method;
        let found = primary_decomposition(&double, &options, &Silent)?;
        assert_prints(Report::Decomposition(&found), "components");
        let Decomposition { ring, components, certainty: _, .. } = found;
        let Component { primary, prime, multiplicity, is_embedded, local, .. } = components[0].clone();
        assert_eq!((&primary.system, prime.system.polynomials()), (&double, &[member("t - 1", &ring)][..]));
        assert_eq!((multiplicity, is_embedded), (Integer::from(2), false));
        let local: LocalAlgebra = local.unwrap();
        assert_eq!((local.residue_field, local.generator), (Field::rationals(), None::<Polynomial>));
        assert_eq!(local.point[0].terms().map(|term| term.0).collect::<Vec<_>>(), [1]);
        assert_eq!((local.basis, local.hilbert_function), (vec![vec![0_u32], vec![1]], vec![1_usize, 1]));
        assert_eq!((local.matrices[0].len(), local.dual_space.polynomials().len()), (2, 2));
        assert_eq!((local.embedding_dimension, local.is_curvilinear, local.is_gorenstein), (1_usize, true, true));
    }

    let close = system("(x - 1)*(x - 1.002)*(x - 5)");
    for choice in [RankChoice::Gap, RankChoice::Tolerance(1e-3), RankChoice::Rank(2)] {
        let found = approximate_radical(&close, choice, &Options::default(), &Silent)?;
        assert_prints(Report::Clusters(&found), "clusters");
        let Clusters { ring, degree, singular_values, gap, commutator_norm, list, .. } = found;
        assert_eq!((ring.variables().len(), degree, singular_values[0]), (1, 3_usize, 1.0_f64));
        assert!(gap > Some(100.0) && commutator_norm < 1e-6);
        let Cluster { size, centre, .. } = &list[0];
        let [re, im]: [f64; 2] = centre[0];
        assert!(*size == 2 && (re - 1.001).abs() < 1e-3 && im == 0.0);
    }
    Ok(())
}

#[test]
fn factors_and_resultants() -> Result<()> {
    let pair = system("2t^2 - 2, t^2 - t");
    let mut options = certified();
    for method in [FactorMethod::Auto, FactorMethod::Berlekamp] {
        options.factor_method = method;
        let found = factor(&pair, &options, &Silent)?;
        assert_prints(Report::Factorizations(&pair, &found), "t + 1");
        let Factorizations { results, certainty, .. } = found;
        let Factorization { unit, factors, .. } = &results[0];
        assert!(*unit == in_t("2") && factors.contains(&(in_t("t + 1"), 1_usize)) && certainty == Certainty::Proved);
    }
    options.cofactors = true;
    let found = gcd(&pair, &options, &Silent)?;
    assert_prints(Report::Derived(&found), "t - 1");
    let Derived { system: divisor, cofactors, certainty, .. } = found;
    assert_eq!(
        (divisor, cofactors, certainty),
        (system("t - 1"), Some(vec![in_t("1/2"), in_t("-1")]), Certainty::Proved)
    );

    for (kind, text, expected) in [
        (ResultantKind::Sylvester, "x^2 - t, x - 1", "1 - t"),
        (ResultantKind::Discriminant, "x^2 - t", "4t"),
        (ResultantKind::Macaulay, "x^2 - t, x - 1", "1 - t"),
        (ResultantKind::U, "x - 2", "u0 + 2u1"),
    ] {
        assert_eq!(resultant(&system(text), kind, &["x"], &options, &Silent)?.system, system(expected));
    }
    for (kind, text, size) in [
        (MatrixKind::Sylvester, "x^2 - 2, x - 1", 3),
        (MatrixKind::Bezout, "x^2 - 2, x - 1", 2),
        (MatrixKind::Macaulay, "x^2 - 2, x - 1", 3),
        (MatrixKind::U, "x - 2", 2),
    ] {
        let found = resultant_matrix(&system(text), kind, &["x"])?;
        assert_prints(Report::Matrix(&found), "matrix");
        let Matrix { ring, rows, .. } = found;
        assert_eq!((ring.polynomials().len(), rows.len()), (0, size));
    }
    Ok(())
}

#[test]
fn galois_groups() -> Result<()> {
    let square = system("t^2 - 2");
    let mut options = Options::default();
    options.splitting_field = true;
    for method in [GaloisMethod::Auto, GaloisMethod::SplittingAlgebra] {
        options.galois_method = method;
        let found = galois(&square, &options, &Silent)?;
        assert_prints(Report::Galois(&square, &found), "2T1");
        let GaloisGroups { results, certainty, .. } = found;
        let group: GaloisGroup = results[0].clone();
        assert_eq!((group.degree, group.count, group.order), (2_usize, 2_usize, Integer::from(2)));
        assert!(group.solvable && group.name.ends_with('2') && group.certainty == certainty);
        assert_eq!(group.generators, ["(1,2)".parse::<Permutation>()?]);
        let TransitiveLabel { degree, number, .. } = group.label.unwrap();
        assert_eq!((degree, number), (2_usize, 1_usize));
        let GaloisFactor { polynomial, multiplicity, roots, .. } = group.factors[0].clone();
        assert_eq!((polynomial, multiplicity, roots), (group.polynomial, 1_usize, vec![1_usize, 2]));
        let NumberedRoot { enclosure, exact, real, multiplicity, .. } = group.roots[0].clone();
        assert_eq!((exact, real, multiplicity), (None::<Rational>, true, 1_usize));
        assert!(enclosure.re.to_string().starts_with("-1.414"));
        let SplittingField { primitive_element, minimal_polynomial, roots, relations, .. } =
            group.splitting_field.unwrap();
        assert!(!primitive_element.is_zero() && minimal_polynomial.terms().len() <= SplittingField::MOST_DEGREE);
        assert_eq!((roots.len(), relations.polynomials().len()), (2, 2));
    }
    Ok(())
}

#[test]
fn permutation_groups() -> Result<()> {
    let turn: Permutation = "(1,2,3,4)".parse()?;
    assert_eq!((turn.degree(), turn.image(4), turn.is_identity()), (4, 1, false));
    assert!(turn.degree() < Permutation::MOST_POINTS);
    let turns = PermutationGroup::new(std::slice::from_ref(&turn));
    let square = read_group(b"(1,2,3,4), (1,3)")?;
    assert_eq!((square.degree(), square.generators().len(), square.order()), (4, 2, Integer::from(8)));
    assert_eq!(square.stabilizer(&square.base())?.order(), 1);
    assert_eq!(PermutationGroup::new(&square.strong_generators()).order(), 8);
    assert_eq!(square.orbits(), [square.orbit(1)?]);
    assert!(square.contains(&turn) && square.is_transitive() && square.is_solvable());
    assert!(turns.is_subgroup_of(&square) && turns.is_normal_in(&"(1,2,3,4), (1,3)".parse()?));
    assert_eq!(square.minimal_blocks(), Some(vec![vec![vec![1, 3], vec![2, 4]]]));
    assert_eq!((square.label().unwrap().to_string(), square.name()), ("4T3".into(), Some("D4".into())));

    let mut report = GroupReport::new(&turns);
    report.group = &square;
    report.orbit = Some(vec![1, 2, 3, 4]);
    report.stabilizer = Some(square.stabilizer(&[1])?);
    report.contains = Some(true);
    report.subgroup = Some(true);
    report.normal = Some(false);
    let mut bytes = Vec::new();
    report.write(&mut bytes, Format::Json, None).unwrap();
    assert!(String::from_utf8(bytes).unwrap().contains(r#""normal":false"#));
    Ok(())
}
