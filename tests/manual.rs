//! Runs every `console` block of the README and the manual, and checks the output shown.
//!
//! In a block, `$ ` starts a command. A line `...` stands for any lines, and `...` within a line
//! for any text.

// The commands are written for a POSIX shell.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(Path::new("docs"));
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.push("README.md".into());
    pages
}

/// Each command of a page with the lines shown after it.
fn examples(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut examples: Vec<(String, Vec<&str>)> = Vec::new();
    let mut is_inside = false;
    for line in page.lines() {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            _ if line.starts_with("```") => is_inside = line == "```console",
            _ if !is_inside => {}
            (Some(command), _) => examples.push((command.to_owned(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => {
                *command += &format!("\n{line}")
            }
            (None, last) => last.expect("a block starts with a command").1.push(line.trim_end()),
        }
    }
    examples
}

fn line_matches(shown: &str, found: &str) -> bool {
    let Some((head, tail)) = shown.split_once("...") else { return shown == found };
    found.strip_prefix(head).is_some_and(|rest| {
        (0..=rest.len()).any(|skip| rest.get(skip..).is_some_and(|rest| line_matches(tail, rest)))
    })
}

fn lines_match(shown: &[&str], found: &[&str]) -> bool {
    match (shown, found) {
        (["...", rest @ ..], _) => (0..=found.len()).any(|skip| lines_match(rest, &found[skip..])),
        ([first, rest @ ..], [line, more @ ..]) => {
            line_matches(first, line) && lines_match(rest, more)
        }
        _ => shown.iter().chain(found).all(|line| line.is_empty()),
    }
}

/// A scratch copy of the folders that examples read, since some of them write files.
fn scratch_root() -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for file in
        ["docs", "pram-programs"].into_iter().flat_map(|folder| files_under(Path::new(folder)))
    {
        fs::create_dir_all(root.path().join(file.parent().unwrap())).unwrap();
        fs::copy(&file, root.path().join(&file)).unwrap();
    }
    root
}

#[test]
fn every_example_prints_what_the_manual_shows() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_pram")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let (mut ran, mut failures) = (0, Vec::new());
    for page in pages() {
        let root = scratch_root();
        for (command, shown) in examples(&fs::read_to_string(&page).unwrap()) {
            let output = Command::new("sh")
                .args(["-c", &format!("exec 2>&1\n{command}")])
                .env("PATH", &search_path)
                .current_dir(root.path())
                .stdin(Stdio::null())
                .output()
                .unwrap();
            let printed = String::from_utf8_lossy(&output.stdout);
            if !lines_match(&shown, &printed.lines().map(str::trim_end).collect::<Vec<_>>()) {
                failures.push(format!("{}: $ {command}\n{printed}", page.display()));
            }
            ran += 1;
        }
    }
    assert!(
        ran > 0 && failures.is_empty(),
        "these print something else:\n\n{}",
        failures.join("\n")
    );
}

#[test]
fn every_link_within_the_project_leads_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            if !target.contains("://")
                && !page.parent().unwrap().join(target).exists()
                && !target.is_empty()
            {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
