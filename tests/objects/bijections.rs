//! From words to trees, triangulations and paths, and back.

use pram_lab::Settings;
use pram_lab::objects::{Brackets, Format, Object};

use crate::{CATALAN, balanced_words, is_well_formed, output, program, text_of};

fn well_formed_words() -> impl Iterator<Item = Vec<i64>> {
    CATALAN.iter().enumerate().flat_map(|(n, &catalan)| {
        let mut words = balanced_words(n);
        words.retain(|word| is_well_formed(word));
        assert_eq!(words.len(), catalan);
        words
    })
}

fn objects_of(word: &Brackets) -> [Object; 4] {
    [
        Object::BinaryTree(word.binary_tree()),
        Object::OrderedTree(word.ordered_tree()),
        Object::Triangulation(word.triangulation()),
        Object::LatticePath(word.lattice_path()),
    ]
}

fn written(object: &Object, format: Format) -> String {
    let mut line = Vec::new();
    object.write(format, &mut line).unwrap();
    String::from_utf8(line).unwrap().trim_end().to_owned()
}

fn wide<T: Copy + Into<i64>>(numbers: &[T]) -> Vec<i64> {
    numbers.iter().map(|&number| number.into()).collect()
}

#[test]
fn every_word_survives_each_round_trip() {
    for letters in well_formed_words() {
        let word: Brackets = text_of(&letters).parse().unwrap();
        for object in objects_of(&word) {
            assert_eq!(object.brackets().as_ref(), Some(&word), "{object:?}");
        }
    }
}

#[test]
fn the_programs_convert_as_the_library_does() {
    let programs = ["binary-tree", "ordered-tree", "triangulation", "lattice-path"]
        .map(|object| program(&format!("brackets-to-{object}")));
    for letters in well_formed_words() {
        let word: Brackets = text_of(&letters).parse().unwrap();
        let expected = [
            wide(word.binary_tree().parents()),
            wide(word.ordered_tree().parents()),
            wide(word.triangulation().diagonals().as_flattened()),
            wide(&word.lattice_path().points().flatten().collect::<Vec<_>>()),
        ];
        let convert = |program| output(program, Settings::new().input("w", letters.clone()));
        assert_eq!(programs.each_ref().map(convert), expected, "{word}");
    }
}

#[test]
fn diagonals_are_distinct_and_never_cross() {
    for letters in well_formed_words().skip(1) {
        let polygon = text_of(&letters).parse::<Brackets>().unwrap().triangulation();
        let (diagonals, last) = (polygon.diagonals(), polygon.corners() as u32);
        assert_eq!(diagonals.len() + 3, polygon.corners());
        for (at, &[a, b]) in diagonals.iter().enumerate() {
            assert!(1 <= a && a + 1 < b && b <= last && [a, b] != [1, last]);
            assert!(diagonals[at + 1..].iter().all(|&[c, d]| b <= c || a <= c && d <= b));
            assert!(!diagonals[..at].contains(&[a, b]));
        }
    }
}

#[test]
fn one_word_in_every_format() {
    let [binary, ordered, polygon, path] = objects_of(&"(()())()".parse().unwrap());
    let sides = "1 -- 2; 2 -- 3; 3 -- 4; 4 -- 5; 5 -- 6; 1 -- 6;";
    for (object, format, line) in [
        (&binary, Format::Parents, "2 0 -1 2"),
        (&binary, Format::Newick, "((,1)0,3)2;"),
        (&binary, Format::Dot, "digraph { ordering=out; 2:sw -> 0; 0:se -> 1; 2; 2:se -> 3; }"),
        (&ordered, Format::Parents, "-1 0 1 1 0"),
        (&ordered, Format::Newick, "((2,3)1,4)0;"),
        (&ordered, Format::Dot, "digraph { ordering=out; 0; 0 -> 1; 1 -> 2; 1 -> 3; 0 -> 4; }"),
        (&polygon, Format::Diagonals, "1-4 2-4 4-6"),
        (
            &polygon,
            Format::Dot,
            &format!("graph {{ layout=circo; {sides} 1 -- 4; 2 -- 4; 4 -- 6; }}"),
        ),
        (&path, Format::Steps, "EENENNEN"),
        (&path, Format::Points, "0,0 1,0 2,0 2,1 3,1 3,2 3,3 4,3 4,4"),
    ] {
        assert_eq!(written(object, format), line);
    }
    assert!(path.write(Format::Newick, Vec::new()).is_err());
}

#[test]
fn the_deepest_trees_need_no_stack() {
    let n = 1_000_000;
    for text in ["(".repeat(n) + &")".repeat(n), "()".repeat(n)] {
        let objects = objects_of(&text.parse().unwrap());
        assert!(objects.iter().all(|object| written(object, Format::Brackets) == text));
        assert_eq!(written(&objects[0], Format::Newick).matches('(').count(), n - 1);
        assert!(written(&objects[1], Format::Newick).ends_with(")0;"));
    }
}

#[test]
fn bad_words_are_refused() {
    let message = |text: &str| text.parse::<Brackets>().unwrap_err().message().to_owned();
    assert_eq!(message("(()"), "the word is not balanced: 2 open, 1 close");
    assert_eq!(message("())("), "character 3 closes nothing");
    assert_eq!(message("(é)"), "character 2 is 'é', not a bracket");
}
