//! Number files as people save them.

use serde_json::{Value, json};

use crate::support::{Reply, pram_with};

fn read(program: &str, bytes: impl AsRef<[u8]>, flags: &str) -> Reply {
    pram_with(&format!("run tests/samples/{program}.pram --input a=- --json {flags}"), bytes)
}

#[track_caller]
fn assert_reads(program: &str, text: &str, expected: &Value) {
    let reply = read(program, text, "");
    assert_eq!(&reply.json()["outputs"]["a"], expected, "{text:?}\n{}", reply.stdout);
}

#[test]
fn a_list_in_every_usual_form() {
    for text in [
        "3,-1,40,0",
        "3, -1, 40, 0,\n",
        "3 -1\t40\n0",
        "3;-1;40;0",
        "3, -1,\n40, 0",
        "[3, -1, 40, 0]",
        "[\n  3,\n  -1,\n  40,\n  0\n]\n",
        "[ 3 -1\n 40  0]",
        "[ 3. -1. 40.  0.]",
        "array([ 3, -1, 40,  0], dtype=int32)",
        "a = np.array([3, -1, 40, 0])",
        "[[3], [-1], [40], [0]]",
        "(3, -1, 40, 0)",
        "Run 2\n\nscore\n3\n-1\n40\n0",
        "Report\n\"\"\nscore\n3\n-1\n40\n0",
        "```csv\n3,-1,40,0\n```\n",
        "value\r\n3\r\n-1\r\n40\r\n0\r\n",
        "\u{FEFF}\"value [m]\"\n\"3\"\n\"-1\"\n\"40\"\n\"0\"\n",
        "Measured on the first day, run 2\n\nsep=;\nvalue;\n3;\n-1;\n;\n40;\n0;\n",
        "# comment\n3.0 // three\n\n-1.00\n4e1 # forty\n-0\n",
        "3.000000000000000000e+00\n-1.000000000000000000e+00\n4.000000000000000000e+01\n0.0e+00\n",
        "+3\u{A0}\u{2212}1\u{A0}4_0 0",
    ] {
        assert_reads("list", text, &json!([3, -1, 40, 0]));
    }
    assert_reads("list", "())(\n", &json!([1, 0, 0, 1]));
    assert_reads("list", "[]", &json!([]));
    assert_reads(
        "list",
        "-9223372036854775808 9007199254740993.0",
        &json!([i64::MIN, 9_007_199_254_740_993_i64]),
    );
    let utf16: Vec<u8> =
        "\u{FEFF}clé\r\n1\r\n2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read("list", utf16, "").json()["outputs"]["a"], json!([1, 2]));
}

#[test]
fn a_matrix_in_every_usual_form() {
    for text in [
        "1 2 3\n4 5 6\n",
        "x,y,z\n1,2,3\n4,5,6",
        "1;2;3\r\n4;5;6",
        "1,2,3;4,5,6",
        "[1 2 3; 4 5 6]",
        "[[1, 2, 3], [4, 5, 6]]",
        "[[1 2 3]\n [4 5 6]]",
        "[1, 2, 3]\n[4, 5, 6]",
        "{{1, 2, 3}, {4, 5, 6}}",
    ] {
        assert_reads("matrix", text, &json!([[1, 2, 3], [4, 5, 6]]));
    }
}

#[test]
fn what_is_wrong_or_ambiguous_is_refused_with_its_place() {
    for (program, text, line, cause) in [
        ("list", "1\n2.5\n", 2, "not a whole number"),
        ("list", "1\n2\nthree\n", 3, "not a number"),
        ("list", "NaN\n1\n2", 1, "not a number"),
        ("list", "1\n#N/A\n2", 2, "not a number"),
        ("list", "x 2 3\n4 5 6", 1, "not a number"),
        ("list", "9223372036854775808", 1, "64 bits"),
        ("list", "1e30", 1, "64 bits"),
        ("list", "x\n1\n\"\"\n2", 3, "not a number"),
        ("list", "1,,2", 1, "missing"),
        ("list", "[0 1 2 ... 8 9]", 1, "not a number"),
        ("list", "[1, 2,\n3", 1, "never closed"),
        ("list", "1, 2]", 1, "closes nothing"),
        ("list", "[1] 5 6", 1, "brackets"),
        ("list", "12\n1,234\n7\n", 2, "thousands"),
        ("list", "12\n1 234\n7\n", 2, "thousands"),
        ("list", "1,000", 1, "thousands"),
        ("list", "12\n1.000\n", 2, "thousands"),
        ("list", "1,5;2;3", 1, "decimals"),
        ("list", "id,value\n0,5\n1,7\n", 2, "2 columns"),
        ("list", "3\n5 6 7", 1, "count"),
        ("matrix", "1 2\n3\n", 2, "has 1 number"),
        ("matrix", "[[1, 2],\n [3]]", 2, "has 1 item"),
        ("matrix", "1,5;2\n3;4,5", 1, "decimals"),
    ] {
        let reply = read(program, text, "");
        let error = &reply.json()["error"];
        assert_eq!(
            (reply.status, &error["kind"], &error["line"]),
            (1, &json!("input"), &json!(line)),
            "{text:?}"
        );
        assert!(error["message"].as_str().unwrap().contains(cause), "{text:?}: {error}");
    }
    assert_eq!(read("list", "()\n()\n", "").status, 1);
    assert_eq!(read("list", "# nothing\n", "").status, 1);
    assert_eq!(read("list", "[[1, 2], [3, 4]]", "").status, 1);
}

#[test]
fn a_stated_length_settles_a_doubt() {
    assert_eq!(read("list", "1,2\n3,4", "-n 4").json()["outputs"]["a"], json!([1, 2, 3, 4]));
}
