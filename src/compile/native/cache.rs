//! The user's cache of built programs.
//!
//! A build is made in a folder of its own, which one rename then publishes under the hash of all
//! that went into it. So runs at the same time never see half a build.

use std::env::consts::{ARCH, DLL_EXTENSION, OS};
use std::path::{Path, PathBuf};
use std::{env, fs};

use libloading::Library;
use sha2::{Digest, Sha256};

use super::host::Entry;
use super::rustc::{Rustc, unwritable};
use crate::base::cancel::Cancel;
use crate::base::error::{Error, Result};

/// The oldest builds are removed when there are more.
const MOST_BUILDS: usize = 200;

const CHECKSUM: &str = "checksum";

/// The entries of the library that `source` makes, which has `count` of them. The source must
/// depend on nothing but `origin`.
pub(super) fn load(
    origin: &str,
    source: impl FnOnce() -> String,
    count: usize,
    rustc: &Rustc,
    cancel: &Cancel,
) -> Result<Vec<Entry>> {
    let key = hash(format!("{ARCH} {OS} {:?} {:?}\n{origin}", rustc.path, rustc.flags).as_bytes());
    let (cache, name) = (folder(), format!("program.{DLL_EXTENSION}"));
    let published = cache.as_ref().map(|cache| cache.join(&key));
    if let Some(build) = &published {
        match open_if_whole(build, &name, count) {
            Some(entries) => return Ok(entries),
            None => _ = build.exists().then(|| fs::remove_dir_all(build)),
        }
    }
    let temporary =
        |parent: &Path| tempfile::Builder::new().prefix(".pram-build-").tempdir_in(parent);
    let in_cache = cache.as_deref().and_then(|cache| temporary(cache).ok());
    let build = in_cache.map_or_else(|| temporary(&env::temp_dir()), Ok).map_err(unwritable)?;
    rustc.build(&source(), build.path(), &name, cancel)?;
    let library = build.path().join(&name);
    fs::read(&library)
        .and_then(|bytes| fs::write(build.path().join(CHECKSUM), hash(&bytes)))
        .map_err(unwritable)?;
    let entries = open(&library, count).map_err(|cause| {
        Error::input(format!("cannot load the compiled program: {cause}"))
            .with_help("`PRAM_CACHE` can name a folder from which programs may run")
    })?;
    // If another run was quicker, this fails, and the folder is removed.
    if let Some((cache, published)) = cache.zip(published)
        && fs::rename(build.path(), published).is_ok()
    {
        prune(&cache);
    }
    Ok(entries)
}

fn hash(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// `None` if there is no folder that only this user can write to.
fn folder() -> Option<PathBuf> {
    let chosen = env::var_os("PRAM_CACHE").filter(|path| !path.is_empty()).map(PathBuf::from);
    let folder = std::path::absolute(chosen.or_else(|| Some(dirs::cache_dir()?.join("pram-lab")))?)
        .ok()?
        .join("builds");
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(&folder).ok()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        // A new file belongs to this user, whoever that is.
        let (own, folder) =
            (tempfile::tempfile_in(&folder).ok()?.metadata().ok()?, folder.metadata().ok()?);
        (folder.uid() == own.uid() && folder.mode() & 0o022 == 0).then_some(())?;
    }
    Some(folder)
}

fn open_if_whole(build: &Path, name: &str, count: usize) -> Option<Vec<Entry>> {
    let library = build.join(name);
    let is_whole =
        fs::read_to_string(build.join(CHECKSUM)).ok()? == hash(&fs::read(&library).ok()?);
    is_whole.then(|| open(&library, count).ok()).flatten()
}

fn open(library: &Path, count: usize) -> Result<Vec<Entry>, libloading::Error> {
    // SAFETY: the library was built from a bundle with this many entries. It is never unloaded,
    // since threads that have run its code may still have destructors in it.
    unsafe {
        let library = Box::leak(Box::new(Library::new(library)?));
        Ok(std::slice::from_raw_parts(*library.get::<*const Entry>(b"ENTRIES")?, count).to_vec())
    }
}

fn prune(cache: &Path) {
    let is_a_build = |entry: &fs::DirEntry| entry.path().join("program.rs").is_file();
    let dated = |entry: fs::DirEntry| Some((entry.metadata().ok()?.modified().ok()?, entry.path()));
    let mut builds: Vec<_> = fs::read_dir(cache)
        .into_iter()
        .flatten()
        .flatten()
        .filter(is_a_build)
        .filter_map(dated)
        .collect();
    builds.sort_unstable();
    builds.iter().rev().skip(MOST_BUILDS).for_each(|(_, build)| _ = fs::remove_dir_all(build));
}
