//! A Cargo project that runs one program, and needs nothing of this library.
//!
//! Most of it is the same for every program: the runtime and the host, the generators of inputs, and
//! the small command line in `standalone/`.

mod declarations;

use super::{Purpose, bundle, translate};
use crate::lang::WriteRule;
use crate::lang::ir::Checked;

/// The first line of a project's manifest. Only a folder that has it is written over.
pub(crate) const MARK: &str =
    "# Written by `pram compile`, which replaces these files when it is run again.";

macro_rules! copies {
    ($folder:literal: $($path:literal),*) => { [$((concat!("src/", $path), include_str!(concat!($folder, $path)))),*] };
}

/// The project's files with their paths, the manifest first. The project cannot generate the
/// inputs that are `supplied`.
pub(crate) fn files(
    program: &Checked,
    name: &str,
    rule: WriteRule,
    supplied: &[&str],
) -> Vec<(String, String)> {
    let (code, declarations) =
        (translate(program, rule, Purpose::Reading).text, declarations::write(program, supplied));
    let needs_libm = [&code, &declarations].iter().any(|text| text.contains("pace.math()"));
    let own = [
        ("Cargo.toml", manifest(name, needs_libm)),
        (".gitignore", "/target\n".to_owned()),
        ("src/program.rs", code),
        ("src/declarations.rs", declarations + &declarations::math(needs_libm)),
    ];
    let copied = [
        &copies!("../../../standalone/": "main.rs", "base/mod.rs", "base/random.rs", "kinds/mod.rs", "front/mod.rs", "front/arguments.rs", "front/binding.rs", "front/data.rs", "front/printing.rs")
            [..],
        &copies!("../../input/": "kinds/children.rs", "kinds/form.rs", "kinds/kind.rs", "kinds/linked.rs", "kinds/sequences.rs", "kinds/typed.rs"),
        &copies!("../../": "base/cell.rs"),
        &copies!("../native/": "host.rs"),
        &copies!("../../base/host/": "join.rs"),
    ];
    let runtime =
        bundle::RUNTIME.map(|(name, text)| (format!("src/runtime/{name}.rs"), text.to_owned()));
    let copied = copied.concat().into_iter().map(|(path, text)| (path, text.to_owned()));
    own.into_iter()
        .chain(copied)
        .map(|(path, text)| (path.to_owned(), text))
        .chain(runtime)
        .collect()
}

fn manifest(name: &str, needs_libm: bool) -> String {
    let stem = name.rsplit(['/', '\\']).next().unwrap_or(name).trim_end_matches(".pram");
    let words: Vec<_> = ["pram"]
        .into_iter()
        .chain(stem.split(|letter: char| !letter.is_ascii_alphanumeric()))
        .filter(|word| !word.is_empty())
        .collect();
    format!(
        r#"{MARK}
[package]
name = "{}"
version = "0.1.0"
edition = "2024"
rust-version = "1.88"

[dependencies]
rayon = "1"
rayon-core = "1"
{}
# The program has checks of its own, and relies on wrapping where it needs none.
[profile.dev]
overflow-checks = false

# It is no part of any workspace around it.
[workspace]
"#,
        words.join("-").to_lowercase(),
        if needs_libm { "libm = \"0.2\"\n" } else { "" }
    )
}
