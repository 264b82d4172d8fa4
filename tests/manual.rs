//! Runs every `console` block of the README and the manual, and checks the output shown.
//!
//! In a block, `$ ` starts a command. A line `...` stands for any lines, and `...` within a line
//! for any text. A command must succeed, unless the page shows that it fails: by `echo $?` and the
//! status after it, or else by an `error` or `FAIL` line in its output.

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

/// A fault or a failed test has status 1, and a wrong call, whose error has no kind, status 2.
fn status_implied_by(shown: &[&str]) -> i32 {
    let status = |line: &&str| match line {
        _ if ["error[", r#"{"error":"#, "FAIL"].iter().any(|start| line.starts_with(start)) => {
            Some(1)
        }
        _ => line.starts_with("error:").then_some(2),
    };
    shown.iter().find_map(status).unwrap_or(0)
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
        let text = fs::read_to_string(&page).unwrap();
        let mut examples = examples(&text).into_iter().peekable();
        while let Some((command, shown)) = examples.next() {
            let wanted = match examples.next_if(|(next, _)| next == "echo $?") {
                Some((_, status)) => status[0].parse().unwrap(),
                None => status_implied_by(&shown),
            };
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
            if output.status.code() != Some(wanted) {
                let (page, status) = (page.display(), output.status);
                failures.push(format!("{page}: $ {command}\n{status}, not {wanted}\n"));
            }
            ran += 1;
        }
    }
    assert!(ran > 0 && failures.is_empty(), "these do something else:\n\n{}", failures.join("\n"));
}

/// The lines outside the fenced blocks.
fn prose_lines(page: &str) -> impl Iterator<Item = &str> {
    let mut is_fenced = false;
    page.lines().filter(move |line| {
        is_fenced ^= line.starts_with("```");
        !is_fenced && !line.starts_with("```")
    })
}

/// The anchor of each heading, as GitHub makes them.
fn anchors(page: &str) -> Vec<String> {
    let mut anchors = Vec::new();
    for line in prose_lines(page).filter(|line| line.starts_with('#')) {
        let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        let plain = title.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "");
        let numbered = (1..).map(|repeat| format!("{plain}-{repeat}"));
        let free = [plain.clone()].into_iter().chain(numbered).find(|a| !anchors.contains(a));
        anchors.extend(free);
    }
    anchors
}

/// The file that a link names, and the anchor in it.
fn target_of<'a>(page: &Path, link: &'a str) -> (PathBuf, &'a str) {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    (if file.is_empty() { page.to_owned() } else { page.with_file_name(file) }, anchor)
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (target, anchor) = target_of(page, link);
    match anchor {
        "" => target.exists(),
        _ => {
            fs::read_to_string(target).is_ok_and(|text| anchors(&text).iter().any(|a| a == anchor))
        }
    }
}

/// Each link that stays within the project, with its page.
fn links() -> Vec<(PathBuf, String)> {
    let mut links = Vec::new();
    for page in pages() {
        let text = prose_lines(&fs::read_to_string(&page).unwrap()).collect::<Vec<_>>().join("\n");
        let prose: String = text.split('`').step_by(2).collect();
        let all = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        links.extend(all.filter(|it| !it.contains("://")).map(|it| (page.clone(), it.to_owned())));
    }
    links
}

#[test]
fn every_link_within_the_project_leads_somewhere() {
    let mut broken = links();
    broken.retain(|(page, link)| !leads_somewhere(page, link));
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_packaged_crate_carries_all_that_the_manual_links_to() {
    let manifest = include_str!("../Cargo.toml").split_once("include = [").unwrap().1;
    let included = manifest.split_once(']').unwrap().0.split('"').skip(1).step_by(2);
    let carried: Vec<_> = included.map(|path| fs::canonicalize(&path[1..]).unwrap()).collect();
    let mut missing = links();
    missing.retain(|(page, link)| {
        let target = fs::canonicalize(target_of(page, link).0);
        !target.is_ok_and(|target| carried.iter().any(|path| target.starts_with(path)))
    });
    assert!(missing.is_empty(), "{missing:#?}");
}

#[test]
fn a_link_to_a_missing_heading_is_caught() {
    let page = "# The `--json` flag, again\n```\n# a comment\n```\n## Limits\n## Limits";
    assert_eq!(anchors(page), ["the---json-flag-again", "limits", "limits-1"]);
    assert!(leads_somewhere(Path::new("README.md"), "docs/errors.md#limits"));
    assert!(!leads_somewhere(Path::new("README.md"), "docs/errors.md#no-such-heading"));
}
