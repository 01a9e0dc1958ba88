//! Shuffles that depend on nothing but a seed. The seed 0 shuffles nothing.

/// A number that looks random, and is 0 for the seed 0: a key that breaks ties. The mixing is that of SplitMix64.
pub(crate) fn scramble(seed: u64, value: u64) -> u64 {
    let mix = |bits: u64| {
        let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    };
    if seed == 0 { 0 } else { mix(mix(seed).wrapping_add(value.wrapping_mul(0x9e37_79b9_7f4a_7c15))) }
}

pub(crate) fn shuffle<T>(seed: u64, items: &mut [T]) {
    if seed != 0 {
        (1..items.len()).rev().for_each(|at| items.swap(at, (scramble(seed, at as u64) % (at as u64 + 1)) as usize));
    }
}
