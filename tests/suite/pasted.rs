//! Text from other systems: their programs, and their ways to write numbers.

use eigenroot::{ErrorKind, Format, Report, System, read_expressions};

use crate::support::{cases, lines, pick, printed, random_polynomial, system};

#[test]
fn programs_give_their_equations_and_their_unknowns() {
    let expected = system("variables: y, x\nx^2*y - 1/2\nx - 3*y");
    for text in [
        "Solve[{x^2 y == 1/2, x == 3 y}, {y, x}]",
        "In[1]:= (* two curves *) sol = NSolve[x^2 y == 5*^-1 && x == 3 y, {y, x}, Complexes] // N",
        "eqs = {x^2 y == 1/2,\n  x == 3 y};\nvars = {y, x};\nSolve[eqs, vars]",
        "vars = {y, x}\neqs = {x^2 y - 1/2, x - 3 y}",
        "restart: with(Groebner):\ne1 := x^2*y = 1/2: e2 := x = 3*y:\nsolve({e1, e2}, {y, x});",
        "> F := [x^2*y - 1/2, x - 3*y]:\n> Groebner:-Basis(F, tdeg(y, x));",
        "// two curves\nring r = 0, (y, x), dp;\npoly f = x2y - 1/2; // short\nideal i = f,\n  x - 3y;\nideal j = std(i);\nj;",
        "R = QQ[y, x] -- the ring\nI = ideal(x^2*y - 1/2, x - 3*y)\ngens gb I",
        "sage: R.<y,x> = PolynomialRing(QQ)\nsage: I = R.ideal([x^2*y - 1/2, x - 3*y])\nsage: I.variety()",
        "import sympy as sp\nx, y = sp.symbols('x y')\ne = sp.Eq(x**2*y, sp.Rational(1, 2))\nprint(sp.solve([e, x - 3*y], (y, x), dict=True))",
        "[Poly(x**2*y - 1/2, y, x, domain='QQ'), Poly(x - 3*y, y, x, domain='ZZ')]",
        "using HomotopyContinuation\n@var y x\nF = System([x^2*y - 1//2, x - 3y])\nsolve(F)",
        "syms y x\nsolve(x^2*y == 1/2, x == 3*y, y, x)",
        "variables: y, x\n$\\begin{cases} x^{2} y &= \\dfrac{1}{2} \\\\ x = 3 \\left( y \\right) \\end{cases}$",
        "variables: y, x\n(x^2*y == 1/2) && x == 3y:",
    ] {
        assert_eq!(system(text), expected, "{text}");
    }
    let inline = read_expressions(&["Solve[{x^2 y == 1/2, x == 3 y}, {y, x}]"], &Default::default());
    assert_eq!(inline, Ok(expected));
}

#[test]
fn fields_orders_and_assumptions_are_kept() {
    for (text, plain) in [
        ("ring r = 7, x(1..2), (c, lp); ideal i = x(1) - 8;", "variables: x(1), x(2)\nfield: 7\norder: lex\nx(1) - 1"),
        ("ring r = (0, a), x, dp; minpoly = a2 + 1; ideal i = a3x;", "field: Q[a]/(a^2 + 1)\n-a*x"),
        ("Poly(x + 8, x, modulus=7)", "field: 7\nx + 1"),
        ("GroebnerBasis[{x - 8}, {x}, Modulus -> 7]", "field: 7\nx - 1"),
        ("x = Symbol('x', positive=True)\nsolve(x**2 - 2)", "x^2 - 2, x > 0"),
        ("Solve[x^3 == 2, x, Reals]", "x^3 = 2, 1 > 0"),
    ] {
        assert_eq!(system(text), system(plain), "{text}");
    }
}

#[test]
fn exports_are_read_back() {
    for (_, mut random) in cases(12) {
        let field = pick(&["Q", "GF(101)"], &mut random);
        let [f, g] = [(); 2].map(|()| random_polynomial(&["x", "y"], 4, 3, &mut random));
        let original = system(&format!("variables: y, x\nfield: {field}\norder: lex\nx^4 + {f},\ny^4/3 + {g}"));
        for format in [Format::Singular, Format::Macaulay2, Format::Sympy] {
            let text = printed(Report::System(&original), format);
            assert_eq!(system(&text), original, "{text}");
        }
    }
}

#[test]
fn numbers_of_other_systems_have_their_values() {
    for number in [
        "Rational(1,4)",
        "Rational[1, 4]",
        "Rational('1/4')",
        "sympy.Rational(1, 4)",
        "S(1)/4",
        "1/S(4)",
        "S(1/4)",
        "1/Integer(4)",
        "Fraction(1,4)",
        "QQ(1)/4",
        "QQ(1, 4)",
        "1/cbrt(64)",
        "-1/Surd[-64,3]",
        "2_500/10_000",
        "2.5d-1",
        "1/4.0D0",
        "1//4",
        "big(1)/4",
        "2.5*^-1",
        "0.25`20",
        "Float('0.25')",
        "sqrt(1/16)",
        "\\sqrt[4]{\\frac{1}{256}}",
    ] {
        assert_eq!(system(&format!("x - {number}")), system("x - 1/4"), "{number}");
    }
    assert_eq!(lines(&system("1\nx - 2.5d-1;")), ["x - 1/4"]);
    assert_eq!(lines(&system("variables: x\nx - 25d-2")), ["x - 1/4"]);
}

#[test]
fn no_other_number_becomes_a_variable() {
    for number in [
        "binomial(4,1)",
        "Binomial[4, 1]",
        "factorial(3)",
        "totient(9)",
        "Gamma[5]",
        "prime(9)",
        "Zeta[2]",
        "N[1/3]",
        "1d0",
        "1.5f0",
        "1.0_8",
        "2.5_dp",
        "0x1F",
        "0b11",
        "3im",
        "2j",
        "oo",
        "Infinity",
        "Float(15, -1)",
        "Integer(2.5)",
        "2.5d-1 + d",
        "S(1)/4 + S(2)",
    ] {
        for text in [format!("x - {number}"), format!("1\nx - {number};")] {
            let error = text.parse::<System>().expect_err(&text);
            assert!(error.kind() == ErrorKind::Input && error.location().is_some(), "{text}: {error}");
        }
    }
}

#[test]
fn names_stay_names() {
    assert_eq!(system("x(1) + a[1,2] + theta(2) + conc[3]").variables(), ["a[1,2]", "conc[3]", "theta(2)", "x(1)"]);
    assert_eq!(system("S(1)*S(2) + lam(1) + lam(2)").variables(), ["S(1)", "S(2)", "lam(1)", "lam(2)"]);
    for name in ["lam(1)", "lam(2)", "Conc[3]", "beta(2)", "gamma(5)", "S(3)", "Re(1)", "power(1)"] {
        assert_eq!(system(&format!("{name}^2 - 2")).variables(), [name]);
    }
    assert_eq!(system("sign(1) - sign(2)").variables(), ["sign(1)", "sign(2)"]);
    assert_eq!(lines(&system("S(1 - S) + root + 2d-1 + d")), ["-S^2 + S + 3*d + root - 1"]);
    assert_eq!(lines(&system("variables: sin, d\nsin(d) + 2.5d-1")), ["sin*d + 5/2*d - 1"]);
    assert_eq!(lines(&system("vars = (x + 1)")), ["vars - x - 1"]);
    assert_eq!(lines(&system("y = {x + 1}")), ["-x + y - 1"]);
}

#[test]
fn what_a_program_does_beyond_stating_its_problem_is_refused() {
    for (text, cause) in [
        ("Solve[x^2 == a, x]", "not a declared variable"),
        ("Solve[x^2 == I, x]", "field: Q(I)"),
        ("Solve[x^2 == 2, x, Integers]", "only `Reals`"),
        ("GroebnerBasis[{x - y}, {x}, {y}]", "only `Reals`"),
        ("solve(x - 1, x); solve(x - 2, x);", "second problem"),
        ("a = {x, y}\nb = {x - 1, y}", "several lists"),
        ("eqs = [x, y]\neqs.append(x - y)\nsolve(eqs)", "no part of what is solved"),
        ("e = Eq(x, 1)\nsolve(e + 1)", "names equations"),
        ("ring r = 0, (x, y), ds; ideal i = x;", "order"),
        ("ring r = 0, (x, y), dp; ideal i = 2x^2;", "Singular raises"),
        ("Solve[x == 1 || x == 2, x]", "expected"),
    ] {
        let error = text.parse::<System>().expect_err(text);
        assert!(error.location().is_some() && error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_variable_of_a_series_is_no_exponent() {
    for (text, expected) in [
        ("2a + 3b + 4c + 5d-1", "2*a + 3*b + 4*c + 5*d - 1"),
        ("2j + k - 3", "2*j + k - 3"),
        ("2d1 + 3d2", "2*d1 + 3*d2"),
        ("3f-2", "3*f - 2"),
    ] {
        assert_eq!(lines(&system(text)), [expected]);
    }
}
