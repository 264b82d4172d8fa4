//! Running the `pram` binary from a test.

// Each test binary uses its own share of these.
#![allow(dead_code)]

use serde_json::Value;

pub struct Reply {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Reply {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("not JSON: {}\n{}", self.stdout, self.stderr))
    }
}

/// Runs `pram` with a command line, split as a shell would, and `stdin` as standard input.
pub fn pram_with(line: &str, stdin: impl AsRef<[u8]>) -> Reply {
    let output = assert_cmd::Command::new(env!("CARGO_BIN_EXE_pram"))
        .args(shlex::split(line).expect("unbalanced quotes"))
        .write_stdin(stdin.as_ref())
        .output()
        .unwrap();
    Reply {
        status: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn pram(line: &str) -> Reply {
    pram_with(line, "")
}

/// The JSON answer of a command that must succeed.
#[track_caller]
pub fn answer(line: &str) -> Value {
    let reply = pram(&format!("{line} --json"));
    assert_eq!(reply.status, 0, "{line}\n{}{}", reply.stdout, reply.stderr);
    reply.json()
}

/// The JSON error of a command that must fail with status 1.
#[track_caller]
pub fn fault(line: &str) -> Value {
    let reply = pram(&format!("{line} --json"));
    assert_eq!(reply.status, 1, "{line}\n{}{}", reply.stdout, reply.stderr);
    reply.json()["error"].take()
}

/// A path as one word of a command line.
pub fn quoted(path: &std::path::Path) -> String {
    shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned()
}
