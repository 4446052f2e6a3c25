//! The quotient algebra: its matrices, their polynomials, and the trace form.

use eigenroot::Rational;

use crate::known::{ideal_of_points, irrational_points};
use crate::support::{cases, eigenroot, json, pick, strings};

#[test]
fn a_worked_example() {
    let found = json("algebra --matrix x --charpoly y --minpoly y --traces", "x^2+2*y^2-2*y, x*y^2-x*y, y^3-2*y^2+y");
    assert_eq!(strings(&found["monomials"]), ["1", "y", "x", "y^2", "x*y"]);
    assert_eq!(strings(&found["matrix"][1]), ["0", "0", "2", "0", "2"]);
    assert_eq!([&found["charpoly"], &found["minpoly"]], ["y^5 - 3*y^4 + 3*y^3 - y^2", "y^3 - 2*y^2 + y"]);
    assert_eq!(strings(&found["traces"]["matrix"][0]), ["5", "3", "0", "3", "0"]);
    assert_eq!([&found["traces"]["rank"], &found["traces"]["signature"]], [2, 2]);
}

#[test]
fn every_kind_of_field_and_the_zero_algebra() {
    for (field, input, expected) in [
        ("Q[a]/(a^2-2)", "x^2 = a", "t^2 - 2*t - a + 1"),
        ("GF(4)", "x^2 = a", "t^2 + a + 1"),
        ("2305843009213693951", "x^2 = 1", "t^2 + 2305843009213693949*t"),
        ("Q", "x, x - 1", "1"),
    ] {
        assert_eq!(
            json(&format!("algebra --charpoly x+1 --matrix x --traces --field {field}"), input)["charpoly"],
            expected
        );
    }
    assert!(
        eigenroot("factor", &eigenroot("algebra --minpoly x", "x^2 = y, y^2 = 1").stdout)
            .stdout
            .ends_with("(x - 1)*(x + 1)*(x^2 + 1)\n")
    );
}

/// The rank and signature of a symmetric matrix, by completing squares.
fn inertia(mut matrix: Vec<Vec<Rational>>) -> (usize, i64) {
    let size = matrix.len();
    let Some((i, j)) = (0..size)
        .map(|i| (i, i))
        .chain((0..size * size).map(|k| (k / size, k % size)))
        .find(|&(i, j)| matrix[i][j] != 0)
    else {
        return (0, 0);
    };
    let row: Vec<Rational> = (0..size).map(|k| matrix[i][k].clone() + &matrix[j][k]).collect();
    let value = row[i].clone() + &row[j];
    (0..size * size).for_each(|k| matrix[k / size][k % size] -= row[k / size].clone() * &row[k % size] / &value);
    let (rank, signature) = inertia(matrix);
    (rank + 1, signature + if value > 0 { 1 } else { -1 })
}

#[test]
fn the_trace_matrix_has_its_stated_rank_and_signature() {
    for (seed, mut random) in cases(20) {
        let input = if seed % 2 == 0 {
            irrational_points("Q", &mut random)
        } else {
            ideal_of_points("variables: x, y, z\n", 3, &mut random).0
        };
        let traces =
            &json(&format!("algebra --traces --order {}", pick(&["grevlex", "lex"], &mut random)), &input)["traces"];
        let matrix = traces["matrix"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| strings(row).iter().map(|entry| entry.parse().unwrap()).collect())
            .collect();
        assert_eq!(
            inertia(matrix),
            (traces["rank"].as_u64().unwrap() as usize, traces["signature"].as_i64().unwrap()),
            "{input}"
        );
        assert_eq!(traces["rank"], json("roots --count", &input)["count"]);
    }
}
