//! Permutation groups.

use std::collections::BTreeSet;

use eigenroot::{ErrorKind, Integer, Permutation, PermutationGroup, read_group};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::support::{Random, cases, eigenroot, shell};

const CUBE: &str = "(1,2,3,4)(5,6,7,8), (2,5)(3,8)";

fn group(text: &str) -> PermutationGroup {
    text.parse().unwrap_or_else(|error| panic!("{error}\nin: {text}"))
}

fn cycle(points: impl IntoIterator<Item = usize>) -> String {
    format!("({})", points.into_iter().map(|point| point.to_string()).collect::<Vec<_>>().join(","))
}

/// The images of all elements.
pub fn elements(generators: &[Permutation], degree: usize) -> BTreeSet<Vec<usize>> {
    let mut all = BTreeSet::new();
    let mut pending = vec![(1..=degree).collect::<Vec<_>>()];
    while let Some(images) = pending.pop() {
        if all.insert(images.clone()) {
            pending.extend(generators.iter().map(|g| images.iter().map(|&point| g.image(point)).collect()));
        }
    }
    all
}

/// One or two short cycles, which need not be disjoint.
fn random_word(degree: usize, random: &mut Random) -> String {
    let mut points: Vec<usize> = (1..=degree).collect();
    let short_cycle = |_| {
        points.shuffle(random);
        cycle(points[..random.random_range(2..=3)].iter().copied())
    };
    (0..2).map(short_cycle).collect()
}

#[test]
fn chains_agree_with_the_list_of_elements() {
    for (_, mut random) in cases(150) {
        let words: Vec<String> = (0..random.random_range(1..=3)).map(|_| random_word(7, &mut random)).collect();
        let text = format!("degree: 7\n{}", words.join("\n"));
        let found = group(&text);
        let all = elements(found.generators(), 7);
        assert_eq!(found.order(), all.len(), "{text}");
        assert_eq!(
            found.orbit(3).unwrap(),
            Vec::from_iter(all.iter().map(|g| g[2]).collect::<BTreeSet<_>>()),
            "{text}"
        );
        let stabilizer = found.stabilizer(&[5, 2]).unwrap();
        let fixing: BTreeSet<_> = all.iter().filter(|g| (g[1], g[4]) == (2, 5)).cloned().collect();
        assert_eq!((stabilizer.order(), elements(stabilizer.generators(), 7)), (fixing.len().into(), fixing), "{text}");
        let other: Permutation = random_word(7, &mut random).parse().unwrap();
        assert_eq!(found.contains(&other), all.contains(&Vec::from_iter((1..=7).map(|i| other.image(i)))), "{text}");
        let base = found.base();
        for known in 0..=base.len() {
            let mut strong = found.strong_generators();
            strong.retain(|g| base[..known].iter().all(|&point| g.image(point) == point));
            assert_eq!(found.stabilizer(&base[..known]).unwrap().order(), elements(&strong, 7).len(), "{text}");
        }
        assert_eq!(found.stabilizer(&base).unwrap().order(), 1);
    }
}

#[test]
fn the_symmetries_of_a_cube() {
    let cube = group(CUBE);
    assert_eq!((cube.order(), cube.stabilizer(&[1]).unwrap().order()), (48.into(), 6.into()));
    assert_eq!((cube.label().unwrap().to_string(), cube.name().unwrap()), ("8T24".into(), "C2 x S4".into()));
    let tetrahedra = vec![vec![1, 3, 6, 8], vec![2, 4, 5, 7]];
    let diagonals = [[1, 7], [2, 8], [3, 5], [4, 6]].map(Vec::from);
    assert_eq!(cube.minimal_blocks().unwrap(), [tetrahedra, diagonals.to_vec()]);
    let centre = group("(1,7)(2,8)(3,5)(4,6)");
    let mirror = group("(2,5)(3,8)");
    assert!(cube.is_solvable() && centre.is_normal_in(&cube) && mirror.is_subgroup_of(&cube));
    assert!(!mirror.is_normal_in(&cube) && !cube.is_subgroup_of(&mirror) && !group("(9,10)").is_normal_in(&cube));
}

#[test]
fn the_group_of_rubiks_cube() {
    // A sticker is the place of its cubie, doubled, plus the normal of its face.
    let coordinates = || -3_i32..=3;
    let points = coordinates().flat_map(|x| coordinates().flat_map(move |y| coordinates().map(move |z| [x, y, z])));
    let count = |point: &[i32; 3], size: i32| point.iter().filter(|c| c.abs() == size).count();
    let stickers: Vec<[i32; 3]> = points.filter(|p| count(p, 3) == 1 && count(p, 1) == 0 && count(p, 0) < 2).collect();
    let turn = |(axis, side): (usize, i32)| {
        let turned = |point: &[i32; 3]| {
            let mut image = *point;
            image[(axis + 1) % 3] = -point[(axis + 2) % 3];
            image[(axis + 2) % 3] = point[(axis + 1) % 3];
            Some(image)
        };
        let number = |point: [i32; 3]| stickers.iter().position(|&other| other == point).unwrap() + 1;
        let orbit =
            |&start: &[i32; 3]| std::iter::successors(Some(start), turned).take(4).map(number).collect::<Vec<_>>();
        let orbits = stickers.iter().filter(|point| point[axis] * side > 0).map(orbit);
        orbits.filter(|orbit| orbit.iter().min() == orbit.first()).map(cycle).collect::<String>()
    };
    let rubik = group(&[(0, 1), (0, -1), (1, 1), (1, -1), (2, 1), (2, -1)].map(turn).join(", "));
    assert_eq!((rubik.degree(), rubik.order().to_string()), (48, "43252003274489856000".into()));
    assert_eq!((rubik.orbits().len(), rubik.is_solvable(), rubik.label()), (2, false, None));
}

#[test]
fn large_degrees() {
    let factorial = |n| Integer::from(Integer::factorial(n));
    let symmetric = group(&format!("{}, (1,2)", cycle(1..=200)));
    assert_eq!((symmetric.order(), symmetric.name().unwrap()), (factorial(200), "S200".into()));
    assert_eq!(symmetric.stabilizer(&[7, 9]).unwrap().order(), factorial(198));
    let alternating = group(&format!("{}, (1,2,3)", cycle(1..=101)));
    assert_eq!((alternating.order() * 2, alternating.minimal_blocks()), (factorial(101), Some(Vec::new())));
    assert!(alternating.is_normal_in(&group(&format!("{}, (1,2)", cycle(1..=101)))));
    assert!(alternating.contains(&"(5,9)(1,77)".parse().unwrap()) && !alternating.contains(&"(5,9)".parse().unwrap()));
    let mirror: String = (1..=500).map(|i| cycle([i, 1001 - i])).collect();
    let dihedral = group(&format!("{}, {mirror}", cycle(1..=1000)));
    assert_eq!((dihedral.order(), dihedral.is_solvable()), (2000.into(), true));
    assert_eq!(
        dihedral.minimal_blocks().unwrap().iter().map(|system| system[0].len()).collect::<BTreeSet<_>>(),
        [2, 5].into()
    );
}

#[test]
fn cycles_compose_from_the_left() {
    for (word, product) in
        [("(1,2)(2,3)", "(1,3,2)"), ("(1 2 3) * (1 2)", "(2,3)"), ("(1,2)(1,2)", "()"), ("(3)(2,1)", "(1,2)")]
    {
        assert_eq!(word.parse::<Permutation>().unwrap().to_string(), product);
    }
}

#[test]
fn generators_are_read_as_people_write_them() {
    let utf16: Vec<u8> = format!("\u{feff}{CUBE}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read_group(&utf16).unwrap().order(), 48);
    for text in [
        "(1 2 3 4) (5 6 7 8)\n(2 5)(3 8)  # a mirror\n",
        "# turn and mirror\nr = (1,2,3,4)(5,6,7,8);\r\nm := (2,5)(3,8);",
        "group: (1,2,3,4)(5,6,7,8)\nmirror: (2,5)(3,8)",
        "G := Group([ ( 1, 2, 3,\n 4)\n( 5, 6, 7, 8), (2,5)(3,8) ]);",
        "Generators: <(1,2,3,4)(5,6,7,8),\u{a0}(2,5)*(3,8)>",
        r#"{"generators": ["(1,2,3,4)(5,6,7,8)", "(2,5)(3,8)"]}"#,
    ] {
        assert_eq!(group(text).generators(), group(CUBE).generators(), "{text}");
    }
    assert_eq!((group("()").order(), group("degree: 3").orbits().len()), (1.into(), 3));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, line, column, cause) in [
        ("(1,2)\n(3,4", 2, 1, "not closed"),
        ("(1,2,1)", 1, 6, "twice"),
        ("(0,1)", 1, 2, "from 1"),
        ("(1,,2)", 1, 4, "expected a point"),
        ("(a,b)", 1, 2, "expected a point"),
        ("(123)(45)", 1, 2, "commas or blanks"),
        ("[2,3,1]", 1, 2, "expected a cycle"),
        ("(1,2,3)^2", 1, 8, "expected a cycle"),
        ("x^2 - 2", 1, 1, "no permutation"),
        ("degree: 3\n(1,4)", 2, 4, "past the degree"),
        ("generators: (1,2)\ngenerators: (3,4)", 2, 1, "second group"),
        ("Group((1,2)", 1, 1, "not closed"),
        ("(1,99999999999999999999999)", 1, 4, "limit"),
    ] {
        let error = text.parse::<PermutationGroup>().unwrap_err();
        let place = error.location().unwrap();
        assert!((place.line, place.column) == (line, column) && error.message().contains(cause), "{text}: {error}");
    }
    assert_eq!(" # nothing".parse::<PermutationGroup>().unwrap_err().kind(), ErrorKind::Input);
    assert!(group(CUBE).orbit(0).is_err() && group(CUBE).stabilizer(&[9]).is_err());
}

#[test]
fn no_text_causes_a_panic() {
    const PIECES: [&str; 20] = [
        "(", ")", "(1,2)", ",", " ", "\n", "3", "10", "[", "]", "Group", "degree:", "*", "#", "=", "{", "é", ";", "⟨",
        "()",
    ];
    for (_, mut random) in cases(2000) {
        let text: String =
            (0..random.random_range(0..10)).map(|_| crate::support::pick(&PIECES, &mut random)).collect();
        match text.parse::<PermutationGroup>() {
            Ok(found) => assert!(found.order() >= 1 && found.is_subgroup_of(&found)),
            Err(error) => assert!(!error.message().is_empty()),
        }
    }
}

#[test]
fn questions_set_the_status() {
    for (arguments, status, answer) in [
        ("--contains (1,7)(2,8)(3,5)(4,6)", 0, "contains: yes\n"),
        ("--contains (1,2)", 1, "contains: no\n"),
        ("--subgroup-of (1,2,3,4,5,6,7,8),(1,2)", 0, "subgroup: yes\n"),
        ("--normal-in (1,2,3,4,5,6,7,8),(1,2)", 1, "normal: no\n"),
        ("--orbit 2", 0, "orbit: {1, 2, 3, 4, 5, 6, 7, 8}\n"),
        ("--orbit 9", 2, ""),
        ("--subgroup-of missing.txt", 2, ""),
        ("--format csv", 2, ""),
    ] {
        let outcome = eigenroot(&format!("group {arguments}"), CUBE);
        assert_eq!(
            (outcome.status, outcome.stdout.as_str(), outcome.stderr.is_empty()),
            (status, answer, status < 2),
            "{arguments}"
        );
    }
}

#[test]
fn results_read_back() {
    let folder = tempfile::tempdir().unwrap();
    for (first, order) in [
        (format!("group -e '{CUBE}'"), "48"),
        (format!("group -e '{CUBE}' --stabilizer 1 --orbit 1"), "6"),
        ("galois -e '(x^5 - 2)^2'".to_owned(), "20"),
    ] {
        for format in ["text", "json"] {
            let outcome =
                shell(&format!("eigenroot {first} --format {format} -o saved && eigenroot group saved"), &folder);
            assert!(outcome.stdout.contains(&format!("order: {order} (proved)")), "{first}: {}", outcome.stderr);
        }
    }
}
