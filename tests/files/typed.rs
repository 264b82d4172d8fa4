//! Reals, records, text and index ranges, from files and from the command line.

use pram_lab::{InputFormat, InputText, Settings};
use serde_json::json;

use crate::{assert_says, file, kept, read, refusal, try_run};

const REALS: &str = "input a[n]: real";
const RECORDS: &str = "record Point { x: real, k }\ninput a[n]: Point";

#[test]
fn reals_in_every_usual_form() {
    for text in [
        "0.5, -2, 1.25e2",
        "[ 0.5 -2.  125. ]",
        "[np.float64(0.5), np.float64(-2.0), np.float64(125.0)]",
        "x\n.5\n-2\n1.25D+02\n",
        "name;x\nu;0,5\nv;-2\nw;125\n",
        r#"{"a": [0.5, -2, 125]}"#,
        "%%MatrixMarket matrix array real general\n3 1\n5e-1\n-2\n125\n",
    ] {
        assert_eq!(read(REALS, file("t", text)).0, json!([0.5, -2.0, 125.0]), "{text}");
    }
    assert_eq!(read(REALS, kept("float32.npy")).0, json!([0.5, -2.0, 125.0]));
    assert_eq!(read("input a: real", InputText::typed("a", "a", "0.1")).0, json!(0.1));
    for (text, cause) in
        [("1\nNaN\n", "finite"), ("1e999", "too large"), ("1,5\n2,5\n3\n", "comma")]
    {
        assert_says(&refusal(REALS, file("t", text)), cause);
    }
    assert_says(&refusal("input a[n]", file("t", "0.5")), ": real");
}

#[test]
fn a_decimal_comma_that_could_part_columns_is_asked_about() {
    for text in ["1,5\n2,25\n", "x\n1,5\n2,25\n", "1,5 2,25"] {
        assert_says(&refusal(REALS, file("t", text)), "decimal-comma");
        assert_eq!(
            read(REALS, file("t", text).format(InputFormat::DecimalComma)).0,
            json!([1.5, 2.25])
        );
    }
    assert_says(
        &refusal(REALS, file("t", "1.234,5").format(InputFormat::DecimalComma)),
        "thousands",
    );
    assert_says(&refusal("input a[n]", file("t", "qty\n1,234\n2,345\n")), "thousands");
}

#[test]
fn records_by_position_or_by_name() {
    let expected = json!([{"x": 0.5, "k": 9_007_199_254_740_993_i64}, {"x": 2.0, "k": 4}]);
    for text in [
        "0.5 K\n2 4\n",
        "0.5,K;2,4",
        "[[0.5, K], [2, 4]]",
        "[Point(0.5, K), Point(2.0, 4)]",
        "k,name,x\nK,u,0.5\n4,v,2\n",
        r#"[{"k": K, "x": 0.5}, {"x": 2, "k": 4}]"#,
        r#"{"a": [{"k": K, "x": 0.5}, {"x": 2, "k": 4}]}"#,
        r#"{"x": [0.5, 2], "k": [K, 4]}"#,
    ] {
        let text = text.replace('K', "9007199254740993");
        assert_eq!(read(RECORDS, file("t", &text)).0, expected, "{text}");
    }
    assert_eq!(read(RECORDS, kept("structured.npy")).0, expected);
    let chosen = file("t", "p,q,r\n1,2,0.5\n").columns("r,p");
    assert_eq!(read(RECORDS, chosen).0, json!([{"x": 0.5, "k": 1}]));
    for (text, cause) in [
        ("1 2 3\n4 5 6\n", "2 fields"),
        ("1 2.5\n", "not a whole number"),
        ("x,y\n1,2\n", "field `k`"),
        (r#"[{"x": 1}]"#, "no key `k`"),
    ] {
        assert_says(&refusal(RECORDS, file("t", text)), cause);
    }
}

#[test]
fn an_empty_row_is_no_record() {
    assert_eq!(read(RECORDS, file("t", "[]")).0, json!([]));
    for text in ["[][]", "{}{}", "[[], []]"] {
        assert_says(&refusal(RECORDS, file("t", text)), "has 2 fields");
    }
    let [one, matrix] = ["a", "a[n][m]"].map(|other| RECORDS.replace("a[n]", other));
    assert_says(&refusal(&one, file("t", "{}")), "has 2 fields");
    assert_eq!(read(&matrix, file("t", "[[], []]")).0, json!([[], []]));
}

#[test]
fn text_is_taken_as_it_stands() {
    let letters = "input a[n]: text";
    assert_eq!(read(letters, InputText::typed("a", "a", "1, 2 # naïve")).0, "1, 2 # naïve");
    assert_eq!(read(letters, file("t.txt", "two\r\nlines\r\n")).0, "two\nlines");
    assert_eq!(read("input a[r][c]: text", file("t", "#.\n.#\n")).0, json!(["#.", ".#"]));
}

#[test]
fn text_in_json_is_its_string() {
    let letters = "input a[n]: text";
    assert_eq!(read(letters, file("t.json", r#""a\u00e9\n""#)).0, "aé\n");
    assert_eq!(read(letters, file("t.json", r#"{"b": "x", "a": "banana"}"#)).0, "banana");
    assert_eq!(
        read("input a[r][c]: text", file("t.json", r#"["ab", "cd"]"#)).0,
        json!(["ab", "cd"])
    );
    assert_eq!(read(letters, file("t.txt", r#"{"x": "b"}"#)).0, r#"{"x": "b"}"#);
    assert_says(&refusal(letters, file("t.json", r#"{"a": [1, 2]}"#)), "a string");
}

#[test]
fn data_fills_an_index_range_in_order() {
    let source = "input a[1..=r][-1..c]\noutput x, r, c\nlet x = a[2][-1]";
    let (run, _) = try_run(source, Settings::new(), [file("t", "1,2,3\n4,5,6\n")]).unwrap();
    assert_eq!(["x", "r", "c"].map(|name| run.output(name).unwrap().cells()[0]), [4, 2, 2]);
}
