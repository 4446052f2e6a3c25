//! Registers of 64-bit words, and the two kinds of product that they have.
//!
//! Safety of every `unsafe` block here: a value of an x86 type exists only once `detect` has found
//! the features that its intrinsics need, and loads and stores go through slices of checked length.

/// An instruction set. Holding a value proves that the processor has it.
pub trait Register: Copy + Send + Sync + 'static {
    type Vector: Copy;
    /// The words in a vector, at most [`MOST_LANES`].
    const LANES: usize;

    /// Runs `job`, which must be inlined with all that it calls, with these instructions allowed.
    fn enter<R>(self, job: impl FnOnce() -> R) -> R;
    fn splat(self, word: u64) -> Self::Vector;
    fn load(self, words: &[u64]) -> Self::Vector;
    fn store(self, x: Self::Vector, words: &mut [u64]);
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn subtract(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn and(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn xor(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn shift_left(self, x: Self::Vector, bits: usize) -> Self::Vector;
    fn shift_right(self, x: Self::Vector, bits: usize) -> Self::Vector;
}

pub const MOST_LANES: usize = 8;

/// Runs `job`, whose plain loops the compiler may then vectorise for the active kernel.
#[inline(always)]
pub fn vectorised<R>(job: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        use crate::linalg::Kernel;
        if let (Kernel::Avx2(_) | Kernel::Avx512(_), Some(register)) = (Kernel::active(), x86::Avx2::detect()) {
            return register.enter(job);
        }
    }
    job()
}

/// Products of integers that are cut into digits. Each part of a product is below 2^52, so a word
/// holds the sum of 4096 of them.
pub trait Digits: Register {
    /// The width of a digit: 52, or 26 where a whole product fits in the low part.
    const BITS: usize;
    /// Whether the bits of a factor above its digit are ignored.
    const TRUNCATES: bool = false;

    /// Adds the low and the high part of a product. The high one has the weight of the next digit.
    fn multiply_add(self, sums: [Self::Vector; 2], x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2];
}

/// Products of polynomials over GF(2), with a coefficient in each bit.
pub trait CarryLess: Register {
    /// The low and the high word of each product.
    fn multiply(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2];
}

/// One word, on any processor.
#[derive(Clone, Copy)]
pub struct Scalar;

impl Register for Scalar {
    type Vector = u64;
    const LANES: usize = 1;

    #[inline(always)]
    fn enter<R>(self, job: impl FnOnce() -> R) -> R {
        job()
    }
    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }
    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }
    #[inline(always)]
    fn store(self, x: u64, words: &mut [u64]) {
        words[0] = x;
    }
    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        x + y
    }
    #[inline(always)]
    fn subtract(self, x: u64, y: u64) -> u64 {
        x.wrapping_sub(y)
    }
    #[inline(always)]
    fn and(self, x: u64, y: u64) -> u64 {
        x & y
    }
    #[inline(always)]
    fn xor(self, x: u64, y: u64) -> u64 {
        x ^ y
    }
    #[inline(always)]
    fn shift_left(self, x: u64, bits: usize) -> u64 {
        x << bits
    }
    #[inline(always)]
    fn shift_right(self, x: u64, bits: usize) -> u64 {
        x >> bits
    }
}

impl Digits for Scalar {
    const BITS: usize = 52;

    #[inline(always)]
    fn multiply_add(self, [low, high]: [u64; 2], x: u64, y: u64) -> [u64; 2] {
        // With one factor at the top of its word, the two words of the product are the two parts.
        let product = u128::from(x) * u128::from(y << 12);
        [low + (product as u64 >> 12), high + (product >> 64) as u64]
    }
}

impl CarryLess for Scalar {
    /// Integer products of every fifth bit. At most 13 terms meet, so no carry reaches the next such bit.
    #[inline]
    fn multiply(self, x: u64, y: u64) -> [u64; 2] {
        const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
        let part = |word: u64, offset: usize| u128::from(word) & (FIFTHS << offset);
        let mut product = 0;
        for offset in 0..5 {
            let sum = (0..5).fold(0, |sum, i| sum ^ (part(x, i) * part(y, (5 + offset - i) % 5)));
            product |= sum & (FIFTHS << offset);
        }
        [product as u64, (product >> 64) as u64]
    }
}

#[cfg(target_arch = "x86_64")]
pub mod x86 {
    use std::arch::x86_64::*;

    use super::{CarryLess, Digits, Register};

    macro_rules! register {
        (
            $name:ident, $vector:ty, $lanes:literal, [$($feature:tt),*], $splat:ident, $load:ident, $store:ident,
            $add:ident, $subtract:ident, $and:ident, $xor:ident, $shift_left:ident, $shift_right:ident
        ) => {
            #[derive(Clone, Copy)]
            pub struct $name(());

            impl $name {
                pub fn detect() -> Option<Self> {
                    ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
                }
            }

            impl Register for $name {
                type Vector = $vector;
                const LANES: usize = $lanes;

                #[inline(always)]
                fn enter<R>(self, job: impl FnOnce() -> R) -> R {
                    $(#[target_feature(enable = $feature)])*
                    #[inline]
                    fn with_features<R>(job: impl FnOnce() -> R) -> R {
                        job()
                    }
                    unsafe { with_features(job) }
                }
                #[inline(always)]
                fn splat(self, word: u64) -> $vector {
                    unsafe { $splat(word as i64) }
                }
                #[inline(always)]
                fn load(self, words: &[u64]) -> $vector {
                    unsafe { $load(words[..$lanes].as_ptr().cast()) }
                }
                #[inline(always)]
                fn store(self, x: $vector, words: &mut [u64]) {
                    unsafe { $store(words[..$lanes].as_mut_ptr().cast(), x) }
                }
                #[inline(always)]
                fn add(self, x: $vector, y: $vector) -> $vector {
                    unsafe { $add(x, y) }
                }
                #[inline(always)]
                fn subtract(self, x: $vector, y: $vector) -> $vector {
                    unsafe { $subtract(x, y) }
                }
                #[inline(always)]
                fn and(self, x: $vector, y: $vector) -> $vector {
                    unsafe { $and(x, y) }
                }
                #[inline(always)]
                fn xor(self, x: $vector, y: $vector) -> $vector {
                    unsafe { $xor(x, y) }
                }
                #[inline(always)]
                fn shift_left(self, x: $vector, bits: usize) -> $vector {
                    unsafe { $shift_left(x, _mm_cvtsi32_si128(bits as i32)) }
                }
                #[inline(always)]
                fn shift_right(self, x: $vector, bits: usize) -> $vector {
                    unsafe { $shift_right(x, _mm_cvtsi32_si128(bits as i32)) }
                }
            }
        };
    }

    register!(
        Avx2,
        __m256i,
        4,
        ["avx2"],
        _mm256_set1_epi64x,
        _mm256_loadu_si256,
        _mm256_storeu_si256,
        _mm256_add_epi64,
        _mm256_sub_epi64,
        _mm256_and_si256,
        _mm256_xor_si256,
        _mm256_sll_epi64,
        _mm256_srl_epi64
    );
    register!(
        Ifma,
        __m512i,
        8,
        ["avx512f", "avx512ifma"],
        _mm512_set1_epi64,
        _mm512_loadu_si512,
        _mm512_storeu_si512,
        _mm512_add_epi64,
        _mm512_sub_epi64,
        _mm512_and_si512,
        _mm512_xor_si512,
        _mm512_sll_epi64,
        _mm512_srl_epi64
    );
    register!(
        Pclmul,
        __m128i,
        2,
        ["pclmulqdq"],
        _mm_set1_epi64x,
        _mm_loadu_si128,
        _mm_storeu_si128,
        _mm_add_epi64,
        _mm_sub_epi64,
        _mm_and_si128,
        _mm_xor_si128,
        _mm_sll_epi64,
        _mm_srl_epi64
    );
    register!(
        Vpclmul,
        __m512i,
        8,
        ["avx512f", "vpclmulqdq"],
        _mm512_set1_epi64,
        _mm512_loadu_si512,
        _mm512_storeu_si512,
        _mm512_add_epi64,
        _mm512_sub_epi64,
        _mm512_and_si512,
        _mm512_xor_si512,
        _mm512_sll_epi64,
        _mm512_srl_epi64
    );

    impl Digits for Avx2 {
        const BITS: usize = 26;

        #[inline(always)]
        fn multiply_add(self, [low, high]: [__m256i; 2], x: __m256i, y: __m256i) -> [__m256i; 2] {
            [self.add(low, unsafe { _mm256_mul_epu32(x, y) }), high]
        }
    }

    impl Digits for Ifma {
        const BITS: usize = 52;
        const TRUNCATES: bool = true;

        #[inline(always)]
        fn multiply_add(self, [low, high]: [__m512i; 2], x: __m512i, y: __m512i) -> [__m512i; 2] {
            unsafe { [_mm512_madd52lo_epu64(low, x, y), _mm512_madd52hi_epu64(high, x, y)] }
        }
    }

    impl CarryLess for Pclmul {
        #[inline(always)]
        fn multiply(self, x: __m128i, y: __m128i) -> [__m128i; 2] {
            unsafe {
                let even = _mm_clmulepi64_si128::<0x00>(x, y);
                let odd = _mm_clmulepi64_si128::<0x11>(x, y);
                [_mm_unpacklo_epi64(even, odd), _mm_unpackhi_epi64(even, odd)]
            }
        }
    }

    impl CarryLess for Vpclmul {
        #[inline(always)]
        fn multiply(self, x: __m512i, y: __m512i) -> [__m512i; 2] {
            unsafe {
                let even = _mm512_clmulepi64_epi128::<0x00>(x, y);
                let odd = _mm512_clmulepi64_epi128::<0x11>(x, y);
                [_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)]
            }
        }
    }
}
