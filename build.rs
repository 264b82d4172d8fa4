//! Compiles the files of `pram-programs/` into the library.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

const FOLDER: &str = "pram-programs";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut paths = Vec::new();
    for topic in fs::read_dir(FOLDER)? {
        let topic = topic?;
        if topic.path().is_dir() {
            for file in fs::read_dir(topic.path())? {
                paths.push(format!(
                    "{}/{}",
                    topic.file_name().display(),
                    file?.file_name().display()
                ));
            }
        }
    }
    paths.retain(|path| path.ends_with(".pram"));
    paths.sort();
    let mut table = String::from("&[\n");
    for path in paths {
        let text =
            format!(r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/{FOLDER}/{path}"))"#);
        writeln!(table, "    BuiltIn {{ path: {path:?}, text: {text} }},").expect("strings grow");
    }
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("built_in.rs"), table + "]")
}
