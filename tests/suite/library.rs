//! Polynomials as values, the text of results, and builder methods.

use eigenroot::*;
use rand::Rng;

use crate::support::{FIELDS, Random, cases, lines, pick, random_polynomial, shell, system};

fn ring(field: &str) -> System {
    System::ring(&["x", "y"], &field.parse().unwrap()).unwrap()
}

fn read(text: &str, ring: &System) -> Polynomial {
    read_polynomials(&[text], ring).unwrap().remove(0)
}

/// A random polynomial, and its text in brackets.
fn draw(ring: &System, random: &mut Random) -> (Polynomial, String) {
    let names: Vec<&str> = ["x", "y"].into_iter().chain(ring.field().generator_name()).collect();
    let text = format!("({})", random_polynomial(&names, 4, 4, random));
    (ring.polynomial(read(&text, ring).terms()).unwrap(), text)
}

#[test]
fn arithmetic_agrees_with_the_reader_in_every_field() -> Result<()> {
    for (seed, mut random) in cases(60) {
        let order = pick(&["grevlex", "lex", "weights(1/2,3),lex"], &mut random).parse()?;
        let ring = ring(FIELDS[seed as usize % FIELDS.len()]).with_order(order)?;
        let (f, f_text) = draw(&ring, &mut random);
        let (g, g_text) = draw(&ring, &mut random);
        assert_eq!(&f * &g - 3 * &f + 1, read(&format!("{f_text}*{g_text} - 3*{f_text} + 1"), &ring), "seed {seed}");
        assert_eq!(-f.pow(3)?, read(&format!("-{f_text}^3"), &ring), "seed {seed}");
        assert_eq!(f.substitute("x", &g)?, read(&f_text.replace('x', &g_text), &ring), "seed {seed}");
        assert_eq!(read(&f.to_string(), &ring), f, "seed {seed}");
        assert_eq!((&f * &g).derivative("y")?, f.derivative("y")? * &g + &f * g.derivative("y")?, "seed {seed}");

        let [a, b] = std::array::from_fn(|_| random.random_range(-20..20));
        let value = f.substitute("x", &ring.constant(a)?)?.substitute("y", &ring.constant(b)?)?;
        match f.evaluate([a, b]) {
            Ok(number) => assert_eq!(ring.constant(number)?, value, "seed {seed}"),
            Err(_) => assert!(value.to_string().contains('a'), "seed {seed}"),
        }
    }
    Ok(())
}

#[test]
fn variables_are_matched_by_name() -> Result<()> {
    let [x, y] = Polynomial::variables(["x", "y"], &Field::rationals())?;
    let [z, other_x] = Polynomial::variables(["z", "x"], &Field::rationals())?;
    let mut f = &x * &other_x + &z;
    f -= &y;
    f *= Rational::from((1, 2));
    assert_eq!(f.to_string(), "1/2*x^2 - 1/2*y + 1/2*z");
    assert_eq!((f.total_degree(), (x - other_x).total_degree()), (Some(2), None));
    assert_eq!(System::new([z, y])?.variables(), ["z", "x", "y"]);
    Ok(())
}

#[test]
fn operands_join_the_ring_of_the_system() -> Result<()> {
    let axis = system("variables: x, y\ny");
    let holds = |names: &[&str], claim: &str, field: &str| {
        let claim = System::ring(names, &field.parse()?)?.variable(claim)?;
        Ok::<_, Error>(prove(&axis, Claim::InIdeal(&[claim]), &Options::default(), &Silent)?.holds)
    };
    assert!(holds(&["y", "x"], "y", "Q")? && !holds(&["y", "x"], "x", "Q")?);
    assert!(holds(&["y"], "y", "Q")? && holds(&["u", "v"], "v", "Q")?);
    assert!(holds(&["x", "z"], "z", "Q").is_err() && holds(&["u"], "u", "Q").is_err());
    assert!(holds(&["x", "y"], "y", "7").is_err());
    Ok(())
}

#[test]
fn what_has_no_value_is_an_error() -> Result<()> {
    let seven = ring("7");
    let x = seven.variable("x")?;
    let message = |result: Result<Polynomial>| result.unwrap_err().to_string();
    assert!(message(x.checked_add(&ring("Q").variable("x")?)).contains("GF(7) and Q"));
    assert!(message(x.pow(65535)?.checked_mul(&x)).contains("limit is 65535"));
    assert!(message(seven.polynomial([(1, [u32::MAX, 1])])).contains("limit is 65535"));
    assert!(message(seven.polynomial([(1, [1])])).contains("term 1"));
    assert!(message(seven.constant((1, 14))).contains("zero in GF(7)"));
    assert!(message(x.derivative("z")).contains("`z`"));
    assert!(x.evaluate([1]).is_err() && x.evaluate([(1, 7), (1, 1)]).is_err());
    assert_eq!(x.evaluate([(1, 2), (1, 1)])?, 4);
    for names in [["x", "x"], ["x", "y,z"], ["x", "2"], ["x", ""], ["x", "a"]] {
        assert!(System::ring(&names, &"Q[a]/(a^2 + 1)".parse()?).is_err(), "{names:?}");
    }
    assert!(System::new([]).is_err());
    Ok(())
}

/// Only a polynomial that knows its ring can be computed with.
fn assert_usable<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) {
    for f in polynomials {
        assert_eq!(f.checked_mul(f).unwrap(), f.pow(2).unwrap());
        assert_eq!((f + 1) - 1, *f);
    }
}

#[test]
fn the_polynomials_of_every_result_know_their_ring() -> Result<()> {
    let options = Options::default().local(true).cofactors(true).splitting_field(true);
    for field in ["Q", "101", "GF(3)[a]/(a^2 + 1)", "Q[a]/(a^2 + 1)"] {
        let ring = ring(field);
        let [x, y] = ["x", "y"].map(|name| ring.variable(name).unwrap());
        let double = System::new([(x.pow(2)? - 2).pow(2)?, y.pow(2)? - &x * &y])?;
        let members = [x.pow(5)?, y.clone()];

        let basis = groebner_basis(&double, &options, &Silent)?.system;
        assert_eq!(basis.polynomials().iter().map(ToString::to_string).collect::<Vec<_>>(), lines(&basis));
        assert_usable(change_order(&double, Order::Lex, &options, &Silent)?.system.polynomials());
        assert_usable(radical(&double, &options, &Silent)?.system.polynomials());
        let operations = Operations::default().saturate([y.clone()]).eliminate(["x"]);
        assert_usable(transform(&double, &operations, &options, &Silent)?.system.polynomials());

        let found = reduce(&double, &members, Division::Cofactors, &options, &Silent)?;
        assert_usable(found.quotients.iter().flatten().chain(found.system.polynomials()));
        let failure = prove(&double, Claim::Vanish(&members[1..]), &options, &Silent)?.failures.remove(0);
        assert_usable([&failure.polynomial, &failure.condition.unwrap()]);
        let query = AlgebraQuery::default().matrix(x.clone()).minimal(x.clone()).characteristic(x.clone()).traces(true);
        let found = algebra(&double, &query, &options, &Silent)?;
        assert_usable(found.matrix.iter().chain([&found.traces.unwrap().matrix]).flatten().flatten());
        assert_usable(found.monomials.iter().chain(&found.characteristic));
        assert_eq!(found.minimal.unwrap().to_string(), double.polynomials()[0].to_string());

        for Component { primary, prime, local, .. } in primary_decomposition(&double, &options, &Silent)?.components {
            let local = local.unwrap();
            assert_usable(primary.system.polynomials().iter().chain(prime.system.polynomials()));
            assert_usable(local.matrices.iter().flatten().flatten().chain(&local.point).chain(&local.generator));
            assert_usable(local.dual_space.polynomials());
        }

        let found = factor(&double, &options, &Silent)?.results.remove(1);
        assert_eq!(found.factors.iter().fold(found.unit, |product, (f, _)| product * f), double.polynomials()[1]);
        let found = gcd(&System::new([x.pow(2)? - 1, x.pow(3)? - 1])?, &options, &Silent)?;
        assert_usable(found.cofactors.iter().flatten().chain(found.system.polynomials()));
        assert_usable(resultant(&double, ResultantKind::Sylvester, &["x"], &options, &Silent)?.system.polynomials());
        assert_usable(resultant_matrix(&double, MatrixKind::Sylvester, &["x"])?.rows.iter().flatten());

        if ring.field().generator_name().is_none() {
            let group = galois(&System::new([x.pow(3)? - &x - 1])?, &options, &Silent)?.results.remove(0);
            let field = group.splitting_field.unwrap();
            assert_usable([&group.polynomial, &group.factors[0].polynomial, &field.primitive_element]);
            assert_usable(field.roots.iter().chain([&field.minimal_polynomial]).chain(field.relations.polynomials()));
        }
    }
    Ok(())
}

#[test]
fn polynomials_that_are_read_or_solved_for_know_their_ring() -> Result<()> {
    let parsed = system("field: GF(3)[a]/(a^2 + 1)\nu^2 + 1\nu != 1");
    assert_eq!((&parsed.polynomials()[0] * &parsed.nonzero()[0]).to_string(), "u^3 + 2*u^2 + u + 2");
    assert_eq!(parsed.with_order(Order::Lex)?.polynomials()[0].to_string(), "u^2 + 1");
    assert_eq!(read("u*a^2", &parsed).to_string(), "2*u");
    let found = roots(&parsed, &Options::default(), &Silent)?;
    assert_eq!(found.list[0].coordinates[0].element.as_ref().unwrap().pow(2)?.to_string(), "2");

    let tower = system("u^2 = 2, v^2 = u");
    let found = parametrize(&tower, &Options::default(), &Silent)?;
    assert_eq!(found.polynomial.derivative("t")?, found.denominator);
    assert_usable(found.numerators.iter().chain([&found.form, &found.factors[0].0]));
    assert_eq!(found.to_string(), Report::Parametrization(&tower, &found).to_string());
    Ok(())
}

#[test]
fn results_print() -> Result<()> {
    let options = Options::default().certify(true).digits(3).local(true);
    let cubic = system("(x - 1/2)^2*(x^2 - 2)");
    assert_eq!(
        roots(&cubic, &options, &Silent)?.to_string(),
        "3 solutions, 3 real, 4 with multiplicity (proved)\n(-1.414 ± 0.001)\n(1/2), multiplicity 2\n(1.414 ± 0.001)"
    );
    assert_eq!(system(&cubic.to_string()), cubic);
    assert_eq!(factor(&cubic, &options, &Silent)?.to_string(), "1/4*(2*x - 1)^2*(x^2 - 2)");
    assert!(groebner_basis(&cubic, &options, &Silent)?.to_string().starts_with("# reduced basis: dimension 0"));
    let component = primary_decomposition(&system("x^2"), &options, &Silent)?.components.remove(0);
    assert_eq!(component.local.unwrap().to_string(), "at (0) over Q: dual space [1, dx]");
    let groups = galois(&system("u^2 - 2"), &options, &Silent)?;
    assert!(groups.to_string().starts_with("polynomial: u^2 - 2\n"));
    assert_eq!(groups.results[0].factors[0].to_string(), "(u^2 - 2), with roots [1, 2]");
    assert!("(1,2,3)".parse::<PermutationGroup>()?.to_string().contains("order: 3"));
    Ok(())
}

#[test]
fn weights_are_fractions_of_any_size_with_small_ratios() -> Result<()> {
    let large = "1".to_owned() + &"0".repeat(40);
    for text in ["1/2,2/3,0", "-2147483648,2147483647,1", &format!("{large},2{},0", &large[1..]), "0,0,0"] {
        let order = format!("weights({text}),lex");
        assert_eq!(order.parse::<Order>()?.to_string(), order);
    }
    for text in ["1,2147483648", "1/65537,1/65539,1", &format!("1,{large}")] {
        assert_eq!(format!("weights({text})").parse::<Order>().unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(lines(&system("order: weights(1/3,1/2),lex\nx^3 + y^2 + x*y + x^2 + y")), ["x^3 + y^2 + x*y + x^2 + y"]);
    Ok(())
}

/// The primes of a run are the names of its saved images.
fn primes_of(operations: &Operations) -> String {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::default().checkpoint(Checkpoint::open(&folder, b"problem").unwrap());
    transform(&system("3^90*x = 2^150*y"), operations, &options, &Silent).unwrap();
    shell("find . -name '*.image' | sed 's|.*/||'", &folder).stdout
}

#[test]
fn the_primes_depend_on_every_operand() {
    let variants: [fn(&str) -> Operations; 3] = [
        |text| Operations::default().saturate([read(text, &ring("Q"))]),
        |text| Operations::default().quotient(system(text)),
        |text| Operations::default().intersect(system(text)),
    ];
    for operations in variants {
        let [first, second] = ["x - 1", "x - 2"].map(|text| primes_of(&operations(text)));
        assert!(!first.is_empty() && first.lines().all(|prime| !second.contains(prime)), "{first}");
    }
}
