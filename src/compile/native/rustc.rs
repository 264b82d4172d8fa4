//! The `rustc` on the path.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, io};

use crate::base::cancel::Cancel;
use crate::base::error::{Error, Result};

const INSTALL: &str = "install Rust 1.88 or later, as https://rustup.rs describes";

pub(super) fn unwritable(cause: io::Error) -> Error {
    Error::input(format!("cannot write the program's build: {cause}"))
        .with_help("`PRAM_CACHE` can name another folder for builds")
}

pub(super) struct Rustc {
    pub path: PathBuf,
    pub flags: Vec<String>,
}

impl Rustc {
    pub fn find(optimises: bool) -> Result<Self> {
        let name = format!("rustc{}", env::consts::EXE_SUFFIX);
        let folders = env::var_os("PATH").unwrap_or_default();
        let path =
            env::split_paths(&folders).map(|folder| folder.join(&name)).find(|path| path.is_file());
        let path = path.and_then(|path| std::path::absolute(path).ok());
        let path = path.ok_or_else(|| {
            Error::input("compiling needs `rustc`, and there is none on the path")
                .with_help(INSTALL)
        })?;
        let level = if optimises { "opt-level=3" } else { "opt-level=0" };
        // A tight loop that straddles two lines of the cache takes half as long again.
        let aligned = "llvm-args=-align-loops=64";
        let options =
            [level, "overflow-checks=off", "debug-assertions=off", "strip=symbols", aligned]
                .into_iter()
                .chain(instruction_set());
        let kind =
            ["--edition=2024", "--crate-type=cdylib", "--crate-name=program"].map(str::to_owned);
        Ok(Self {
            path,
            flags: kind.into_iter().chain(options.map(|option| format!("-C{option}"))).collect(),
        })
    }

    /// Builds `source` in `folder`, as the file `library` there.
    pub fn build(&self, source: &str, folder: &Path, library: &str, cancel: &Cancel) -> Result<()> {
        let failed = |cause: io::Error| {
            Error::input(format!("cannot run `{}`: {cause}", self.path.display()))
                .with_help(INSTALL)
        };
        let log = folder.join("log");
        fs::write(folder.join("program.rs"), source).map_err(unwritable)?;
        let mut command = Command::new(&self.path);
        command
            .args(&self.flags)
            .args(["program.rs", "-o", library])
            .current_dir(folder)
            .env("RUSTUP_AUTO_INSTALL", "0");
        command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(File::create(&log).map_err(unwritable)?);
        let mut child = command.spawn().map_err(failed)?;
        let status = loop {
            if cancel.is_cancelled() {
                _ = child.kill();
            }
            match child.try_wait().map_err(failed)? {
                Some(status) => break status,
                None => std::thread::sleep(Duration::from_millis(5)),
            }
        };
        cancel.check()?;
        if status.success() {
            return Ok(());
        }
        let said = String::from_utf8_lossy(&fs::read(&log).unwrap_or_default())
            .lines()
            .take(20)
            .collect::<Vec<_>>()
            .join("\n");
        let error = Error::input(format!(
            "`{}` could not build the program ({status})",
            self.path.display()
        ));
        Err(error.with_note(said).with_help(format!("{INSTALL}, with a C linker")))
    }
}

/// A named set, not `native`, since machines may share a home folder and so a cache. AVX-512 is
/// left out: its gathers and scatters made loops up to twice as slow.
fn instruction_set() -> Option<&'static str> {
    #[cfg(target_arch = "x86_64")]
    {
        macro_rules! has {
            ($($feature:tt)*) => { $(is_x86_feature_detected!($feature))&&* };
        }
        if has!("avx2" "bmi1" "bmi2" "fma" "f16c" "lzcnt" "movbe") {
            return Some("target-cpu=x86-64-v3");
        }
    }
    None
}
