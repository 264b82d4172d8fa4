//! Bernstein's ChaCha with 8 rounds, written out because compiled programs have no dependencies.

/// One stream of 32-bit words, in blocks of 16.
#[derive(Clone, Copy)]
pub struct Stream {
    pub key: [u64; 4],
    pub number: u64,
}

impl Stream {
    /// Fills `blocks` from block `first` on. They are computed side by side, which vectorises.
    pub fn fill<const N: usize>(self, first: u64, blocks: &mut [[u32; 16]; N]) {
        for (lane, block) in blocks.iter_mut().enumerate() {
            *block = self.block(first + lane as u64);
        }
    }

    #[inline(always)]
    pub fn block(self, number: u64) -> [u32; 16] {
        let [a, b, c, d] = self.key;
        let [first, second] = [*b"expand 3", *b"2-byte k"].map(u64::from_le_bytes);
        let pairs = [first, second, a, b, c, d, number, self.number];
        let start: [u32; 16] =
            std::array::from_fn(|word| (pairs[word / 2] >> (word % 2 * 32)) as u32);
        let x = double_round(double_round(double_round(double_round(start))));
        std::array::from_fn(|word| x[word].wrapping_add(start[word]))
    }

    /// The stream's words in pairs, one pair after another.
    pub fn pairs(self) -> impl FnMut() -> u64 {
        let (mut block, mut next) = ([[0; 16]], 0);
        move || {
            if next % 8 == 0 {
                self.fill(next / 8, &mut block);
            }
            let at = (next % 8 * 2) as usize;
            next += 1;
            u64::from(block[0][at]) | u64::from(block[0][at + 1]) << 32
        }
    }
}

#[inline(always)]
fn double_round(mut x: [u32; 16]) -> [u32; 16] {
    let mut quarter = |a: usize, b: usize, c: usize, d: usize| {
        for (sum, term, mixed, turn) in [(a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7)] {
            x[sum] = x[sum].wrapping_add(x[term]);
            x[mixed] = (x[mixed] ^ x[sum]).rotate_left(turn);
        }
    };
    for column in 0..4 {
        quarter(column, column + 4, column + 8, column + 12);
    }
    for column in 0..4 {
        quarter(column, (column + 1) % 4 + 4, (column + 2) % 4 + 8, (column + 3) % 4 + 12);
    }
    x
}

/// Uniform on `0..bound`, by Lemire's method of multiplying and rejecting.
pub fn below(mut word: impl FnMut() -> u64, bound: u64) -> u64 {
    loop {
        if let Some(value) = scaled(word(), bound) {
            return value;
        }
    }
}

/// One try of [`below`].
#[inline(always)]
pub fn scaled(word: u64, bound: u64) -> Option<u64> {
    let product = u128::from(word) * u128::from(bound);
    let low = product as u64;
    (low >= bound || low >= bound.wrapping_neg() % bound).then_some((product >> 64) as u64)
}
