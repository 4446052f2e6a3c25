//! The AVX2 and AVX-512 kernels: one text, instantiated for two register widths.
//!
//! The hardware multiplies the even 32-bit lanes of two registers into 64-bit products, so each
//! register of residues has two registers of sums, for its even and its odd lanes.
//!
//! Safety of every `unsafe` block here: the intrinsics touch no memory and need only the features
//! that `detect` found before it made `self`, and the transmutes are between integer arrays of
//! one size.

// Loops over indices are unrolled in every build, which keeps their arrays in registers.
#![allow(clippy::needless_range_loop)]

macro_rules! kernel {
    (
        $name:ident, $register:ty, $count:literal, [$($feature:tt),*],
        splat: $splat:ident, multiply_even: $multiply_even:ident, add_64: $add_64:ident,
        shift_right: $shift_right:ident, shift_left: $shift_left:ident, add: $add:ident,
        sub: $sub:ident, min: $min:ident, multiply_low: $multiply_low:ident
    ) => {
        use std::arch::x86_64::*;
        use std::mem::transmute;

        use crate::field::{Multiplier, Zp};
        use crate::linalg::{LANES, Simd};

        type Registers = [$register; $count];

        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }

            #[inline(always)]
            fn load(self, x: &[u32; LANES]) -> Registers {
                unsafe { transmute::<[u32; LANES], Registers>(*x) }
            }

            #[inline(always)]
            fn store(self, x: Registers) -> [u32; LANES] {
                unsafe { transmute::<Registers, [u32; LANES]>(x) }
            }

            /// The even lanes of `even` with the odd lanes of `odd`.
            #[inline(always)]
            fn blend(self, even: $register, odd: $register) -> $register {
                unsafe { blend!(even, odd) }
            }

            /// Brings lanes under 2p below p.
            #[inline(always)]
            fn correct(self, x: $register, zp: &Zp) -> $register {
                unsafe { $min(x, $sub(x, $splat(zp.p as i32))) }
            }

            #[inline(always)]
            fn shoup(self, x: $register, by: Multiplier, zp: &Zp) -> $register {
                unsafe {
                    let factor = $splat(by.quotient as i32);
                    let even = $shift_right::<32>($multiply_even(x, factor));
                    let quotient = self.blend(even, $multiply_even($shift_right::<32>(x), factor));
                    let product = $multiply_low(x, $splat(by.value as i32));
                    self.correct($sub(product, $multiply_low(quotient, $splat(zp.p as i32))), zp)
                }
            }

            #[inline(always)]
            fn accumulate(self, [even, odd]: [$register; 2], x: $register, y: [$register; 2]) -> [$register; 2] {
                unsafe { [$add_64(even, $multiply_even(x, y[0])), $add_64(odd, $multiply_even($shift_right::<32>(x), y[1]))] }
            }
        }

        impl Simd for $name {
            type Sums = [[$register; 2]; $count];
            const SUMS_IN_REGISTERS: usize = 4 / $count;

            #[inline(always)]
            fn zero(self) -> Self::Sums {
                [[unsafe { $splat(0) }; 2]; $count]
            }

            #[inline(always)]
            fn add_scaled(self, mut sums: Self::Sums, x: &[u32; LANES], factor: u32) -> Self::Sums {
                let factor = unsafe { $splat(factor as i32) };
                let x = self.load(x);
                for i in 0..$count {
                    sums[i] = self.accumulate(sums[i], x[i], [factor; 2]);
                }
                sums
            }

            #[inline(always)]
            fn add_products(self, mut sums: Self::Sums, x: &[u32; LANES], y: &[u32; LANES]) -> Self::Sums {
                let x = self.load(x);
                let y = self.load(y);
                for i in 0..$count {
                    sums[i] = self.accumulate(sums[i], x[i], [y[i], unsafe { $shift_right::<32>(y[i]) }]);
                }
                sums
            }

            #[inline(always)]
            fn fold(self, mut sums: Self::Sums, zp: &Zp) -> Self::Sums {
                let excess = unsafe { $shift_left::<32>($splat(zp.fold as i32)) };
                for i in 0..$count {
                    let [even, odd] = sums[i];
                    sums[i] = unsafe { [$min(even, $sub(even, excess)), $min(odd, $sub(odd, excess))] };
                }
                sums
            }

            #[inline(always)]
            fn reduce(self, sums: Self::Sums, zp: &Zp) -> [u32; LANES] {
                let mut result = self.load(&[0; LANES]);
                for i in 0..$count {
                    let [even, odd] = sums[i];
                    unsafe {
                        let low = self.shoup(self.blend(even, $shift_left::<32>(odd)), zp.halves[0], zp);
                        let high = self.shoup(self.blend($shift_right::<32>(even), odd), zp.halves[1], zp);
                        result[i] = self.correct($add(low, high), zp);
                    }
                }
                self.store(result)
            }

            #[inline(always)]
            fn divide(self, sums: Self::Sums, excess: u32, zp: &Zp) -> [u32; LANES] {
                let mut high = self.load(&[0; LANES]);
                let mut multiple = high;
                for i in 0..$count {
                    let [even, odd] = sums[i];
                    unsafe {
                        // These multiples of p have the same low halves as the sums.
                        let (inverse, p) = ($splat(zp.word_inverse as i32), $splat(zp.p as i32));
                        let even_multiple = $multiply_even($multiply_even(even, inverse), p);
                        let odd_multiple = $multiply_even($multiply_even(odd, inverse), p);
                        multiple[i] = self.blend($shift_right::<32>(even_multiple), odd_multiple);
                        high[i] = self.blend($shift_right::<32>(even), odd);
                        for bit in [2, 1, 0] {
                            if bit < excess {
                                high[i] = $min(high[i], $sub(high[i], $splat((zp.p << bit) as i32)));
                            }
                        }
                    }
                }
                self.subtract(&self.store(high), &self.store(multiple), zp)
            }

            #[inline(always)]
            fn scale(self, x: &[u32; LANES], by: Multiplier, zp: &Zp) -> [u32; LANES] {
                let mut result = self.load(x);
                for x in &mut result {
                    *x = self.shoup(*x, by, zp);
                }
                self.store(result)
            }

            #[inline(always)]
            fn add(self, x: &[u32; LANES], y: &[u32; LANES], zp: &Zp) -> [u32; LANES] {
                let mut result = self.load(x);
                let y = self.load(y);
                for i in 0..$count {
                    result[i] = self.correct(unsafe { $add(result[i], y[i]) }, zp);
                }
                self.store(result)
            }

            #[inline(always)]
            fn subtract(self, x: &[u32; LANES], y: &[u32; LANES], zp: &Zp) -> [u32; LANES] {
                let mut result = self.load(x);
                let y = self.load(y);
                for i in 0..$count {
                    unsafe {
                        let difference = $sub(result[i], y[i]);
                        result[i] = $min(difference, $add(difference, $splat(zp.p as i32)));
                    }
                }
                self.store(result)
            }
        }
    };
}

pub mod avx2 {
    macro_rules! blend {
        ($even:expr, $odd:expr) => {
            _mm256_blend_epi32::<0xAA>($even, $odd)
        };
    }

    kernel!(
        Avx2, __m256i, 2, ["avx2", "fma"],
        splat: _mm256_set1_epi32, multiply_even: _mm256_mul_epu32, add_64: _mm256_add_epi64,
        shift_right: _mm256_srli_epi64, shift_left: _mm256_slli_epi64, add: _mm256_add_epi32,
        sub: _mm256_sub_epi32, min: _mm256_min_epu32, multiply_low: _mm256_mullo_epi32
    );
}

pub mod avx512 {
    macro_rules! blend {
        ($even:expr, $odd:expr) => {
            _mm512_mask_blend_epi32(0xAAAA, $even, $odd)
        };
    }

    kernel!(
        Avx512, __m512i, 1, ["avx512f"],
        splat: _mm512_set1_epi32, multiply_even: _mm512_mul_epu32, add_64: _mm512_add_epi64,
        shift_right: _mm512_srli_epi64, shift_left: _mm512_slli_epi64, add: _mm512_add_epi32,
        sub: _mm512_sub_epi32, min: _mm512_min_epu32, multiply_low: _mm512_mullo_epi32
    );
}
