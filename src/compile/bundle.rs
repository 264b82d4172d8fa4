//! The sources in `runtime/`, which go into every compiled program.

use std::fmt::Write;

macro_rules! files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("runtime/", $name, ".rs")))),*] };
}

/// Each module's name and text.
pub(super) const RUNTIME: [(&str, &str); 20] = files![
    "mod", "abi", "apart", "ballot", "cells", "chacha", "clock", "contest", "dice", "exchange",
    "fault", "integers", "pace", "race", "reals", "replay", "run", "team", "tile", "watch"
];

/// One file for a library with these programs' `modules`. It exports their entries as `ENTRIES`.
pub(super) fn library(modules: &[String]) -> String {
    let [(_, root), parts @ ..] = RUNTIME;
    let inlined = |root: String, (name, text): &(&str, &str)| {
        root.replace(&format!("pub mod {name};"), &format!("pub mod {name} {{\n{text}}}"))
    };
    let mut text = format!(
        "#![allow(warnings)]\nmod runtime {{\n{}}}\n",
        parts.iter().fold(root.to_owned(), inlined)
    );
    let mut entries = String::new();
    for (number, module) in modules.iter().enumerate() {
        _ = write!(text, "mod program_{number} {{\n{module}}}\n");
        _ = write!(entries, "program_{number}::run, ");
    }
    let kind = format!("[unsafe extern \"C\" fn(&runtime::abi::Host); {}]", modules.len());
    text + &format!("#[unsafe(no_mangle)]\npub static ENTRIES: {kind} = [{entries}];\n")
}
