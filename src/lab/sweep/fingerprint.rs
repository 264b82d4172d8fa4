//! The hash by which saved runs are known to be of one program.

use super::series::Series;
use crate::lab::{Program, catalogue};

/// The built-in programs whose text has changed since release 0.1, but not their counts. Each keeps
/// the hash of its text then, so that new runs merge with saved ones.
const FIRST_HASHES: [(&str, u64); 16] = [
    ("breadth-first-search", 0x2d8d_7431_6606_eb94),
    ("chung-feller", 0xa5e6_1ed8_7e61_9e5c),
    ("cole-sort", 0x9d26_8fdc_b05e_eb9e),
    ("compact-multiply", 0x3fce_59ff_baa1_1b36),
    ("compact-multiply-bitonic", 0x204b_a0ec_e769_760a),
    ("components", 0x81a4_633f_93d2_cc58),
    ("forest-roots", 0xaf2a_6de7_b524_6a68),
    ("independent-set", 0x5f7b_cbe8_fb12_bd02),
    ("merge", 0x7f63_ae15_4ab9_cd26),
    ("nc-sift", 0xbee7_298d_e565_8482),
    ("random-brackets", 0x767c_4407_c7e8_0c95),
    ("random-combination", 0xe9b0_45b2_74c7_ac36),
    ("random-permutation", 0x2dd4_7ee1_8d02_a194),
    ("rank-merge", 0x3ed2_5f43_daed_f3a2),
    ("sequential-sift", 0xd4ea_814c_cf37_12a0),
    ("spanning-forest", 0xc2c8_889a_3849_a0c3),
];

pub(super) fn fingerprint(program: &Program, series: &Series, reals: &[(String, f64)]) -> String {
    let reals: std::collections::BTreeMap<_, _> = reals.iter().cloned().collect();
    let integers = series.set.iter().map(|(name, value)| format!("{name}={value};"));
    let reals = reals.iter().map(|(name, value)| format!("{name}={value:?};"));
    let constants: String = integers.chain(reals).collect();
    // Defaults add nothing, so that files from before there were shapes and costs still merge.
    let cost = Some(series.cost.as_str()).filter(|&cost| cost != "textbook");
    let settings = [series.model.as_str(), &constants].into_iter().chain(series.shape.as_deref());
    // The letter keeps a spreadsheet from reading it as a number.
    format!("h{:016x}", settings.chain(cost).fold(of_texts(program), mix))
}

fn of_texts(program: &Program) -> u64 {
    let texts = || program.checked.sources.iter().map(|source| source.text.as_str());
    let first = FIRST_HASHES.iter().find(|(name, _)| {
        catalogue::find(name).is_ok_and(|file| file.text == program.text())
            && texts().skip(1).all(|text| catalogue::library().any(|file| file.text == text))
    });
    first.map_or_else(|| texts().fold(0xcbf2_9ce4_8422_2325, mix), |&(_, hash)| hash)
}

/// FNV-1a, which unlike std's hasher is the same in every release.
fn mix(hash: u64, text: &str) -> u64 {
    let bytes = text.bytes().filter(|&byte| byte != b'\r');
    bytes.fold(hash, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
