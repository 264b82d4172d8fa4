//! Compiles the files of `pram-programs/` into the library, and gives it a hash of its own source.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::{env, fs, io};

const FOLDER: &str = "pram-programs";

fn main() -> io::Result<()> {
    // Programs that one version has compiled must not be taken from the cache by another.
    println!("cargo::rerun-if-changed=src");
    let mut hasher = DefaultHasher::new();
    hash_files(Path::new("src"), &mut hasher)?;
    println!("cargo::rustc-env=PRAM_SOURCE_HASH={:x}", hasher.finish());
    write_built_ins()
}

fn hash_files(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        let mut paths =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        paths.iter().try_for_each(|path| hash_files(path, hasher))?;
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        hasher.write(&fs::read(path)?);
    }
    Ok(())
}

fn write_built_ins() -> io::Result<()> {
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
