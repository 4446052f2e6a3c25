//! Linear dependencies over GF(2). Vectors are the bits of integers.

use rug::Integer;

/// For each vector that is a sum of earlier ones, the indices of those and its own, as bits.
pub fn dependencies(vectors: impl Iterator<Item = Integer>) -> impl Iterator<Item = Integer> {
    let mut echelon: Vec<(Integer, Integer)> = Vec::new();
    vectors.enumerate().filter_map(move |(index, mut vector)| {
        let mut combination = Integer::from(1) << index;
        for (row, origin) in &echelon {
            if vector.get_bit(row.significant_bits() - 1) {
                vector ^= row;
                combination ^= origin;
            }
        }
        if vector == 0 {
            return Some(combination);
        }
        echelon.push((vector, combination));
        None
    })
}

pub fn from_bits(bits: impl Iterator<Item = bool>) -> Integer {
    bits.fold(Integer::new(), |vector, bit| (vector << 1) + u32::from(bit))
}

/// The items at the indices of a combination.
pub fn chosen<'a, T>(items: &'a [T], combination: &'a Integer) -> impl Iterator<Item = &'a T> {
    (0..).zip(items).filter(|(index, _)| combination.get_bit(*index)).map(|(_, item)| item)
}
