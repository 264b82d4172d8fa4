//! Small graphs as people type them: `1-2-3`, `a - b, b - c` or `1 2; 2 3`.

use super::listing::{Listing, Options};
use crate::base::error::Result;
use crate::base::text::tokens::{Token, scan};
use crate::base::text::{Source, is_minus};
use crate::input::table::Table;

fn is_dash(c: char) -> bool {
    is_minus(c) || c == '—' || c == '→'
}

/// Whether some cell of `table` is a dash, or holds more than one vertex.
pub(super) fn is_in(table: &Table) -> bool {
    let is_short =
        |word: &str| word.chars().count() == 1 || word.bytes().all(|b| b.is_ascii_digit());
    let is_sketched = |row: &Vec<&str>, cell: &str| {
        let words: Vec<_> = cell
            .split(|c| is_dash(c) || " ,>".contains(c))
            .filter(|word| !word.is_empty())
            .collect();
        let is_joined = cell.contains(is_dash) && (row.len() == 1 || table.sample.len() == 1);
        let has_loose_dash = cell
            .split(' ')
            .any(|part| part.starts_with(is_dash) && part.chars().all(|c| is_dash(c) || c == '>'));
        has_loose_dash
            && (words.len() != 2
                || !cell.contains('.') && table.sample.iter().all(|row| row[0].contains(is_dash)))
            || words.len() > 1 && (is_joined || words.iter().all(|word| is_short(word)))
    };
    !has_header(table)
        && table.sample.iter().any(|row| row.iter().take(2).any(|cell| is_sketched(row, cell)))
}

/// Titles and headers are for the reader of tables.
fn has_header(table: &Table) -> bool {
    table.sample.iter().take(3).any(|row| super::heading::end_columns(row).is_some())
}

/// Whether `table` has a `;` or a comment that the reader of tables would refuse, or take for part
/// of a name.
pub(super) fn may_be_in(table: &Table, options: &Options) -> bool {
    let cells = || table.sample.iter().flatten();
    let is_word = |cell: &&&str| !cell.is_empty() && !cell.contains([' ', '\t', ',', '(']);
    let is_irregular = || {
        let is_odd = |row: &Vec<&str>| row.len() != 2 || row.contains(&"");
        let is_spaced =
            table.source.text.lines().take(table.sample.len()).any(|it| it.contains("; "));
        // One line alone, `a;b;c`, is a list of vertices.
        let has_weights = table.sample.len() > 1
            && table.sample.iter().any(|row| row.iter().filter(is_word).count() > 2);
        !has_weights
            && (is_spaced
                || table.sample.iter().any(is_odd)
                || cells().any(|cell| cell.contains(['\t', ',', '('])))
    };
    let is_doubtful = match table.delimiter {
        // With nothing after any `;`, it ends the edges and parts no columns.
        b';' if table.sample.iter().all(|row| matches!(row[..], [cell] if !is_word(&&cell))) => {
            true
        }
        b';' => options.prefers_sketch && is_irregular(),
        _ => cells().any(|cell| cell.contains(';')),
    };
    let has_comment = options.prefers_sketch && cells().any(|cell| cell.contains(" #"));
    (is_doubtful || has_comment) && !has_header(table) && !table.source.text.contains('"')
}

pub(super) fn read(listing: &mut Listing) -> Result<()> {
    let source = listing.source;
    source.refuse_broken_cells()?;
    let tokens: Vec<Token> = scan(&source.text).collect();
    let words = || tokens.iter().filter(|token| token.is_word());
    let is_number = |token: &Token| token.text.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(name) = words().find(|word| !is_number(word)).filter(|_| words().any(is_number)) {
        let message = format!("`{:.40}` is a name, but other vertices are numbers", name.text);
        return Err(source.error(name.span(), message).with_help("start a heading with `#`"));
    }
    let mut edges = Vec::new();
    for line in tokens.split(|token| token.text == "\n") {
        let words: Vec<_> = line.iter().filter(|token| token.is_word()).collect();
        if let ([only], true) = (&words[..], line.iter().any(|token| token.text == ",")) {
            return Err(source.error(only.span(), "this edge lacks its other vertex"));
        }
        // `1;2` is an edge as some spreadsheets save it.
        let one_edge = words.len() == 2;
        let ends = |t: &Token| matches!(t.text, ")" | "]" | "}") || t.text == ";" && !one_edge;
        for statement in line.split(ends) {
            edges.extend(edges_of(source, statement)?);
        }
    }
    for word in words() {
        listing.named(word.text)?;
    }
    for [from, to] in edges {
        let ends = [listing.named(from.text)?, listing.named(to.text)?];
        listing.edge(ends[0], ends[1], to.text)?;
    }
    if listing.names.is_empty() { Err(listing.nothing_found()) } else { Ok(()) }
}

fn edges_of<'a>(source: &Source, statement: &[Token<'a>]) -> Result<Vec<[Token<'a>; 2]>> {
    let (mut words, mut edges, mut dash) = (Vec::<Token>::new(), Vec::new(), None);
    let is_punctuation = |t: &Token| matches!(t.text, "," | ";" | "(" | "[" | "{" | "\"" | "'");
    for token in statement {
        if token.is_word() {
            edges.extend(dash.take().and(words.last()).map(|&last| [last, *token]));
            words.push(*token);
        } else if token.text.starts_with(is_dash) && !words.is_empty() {
            dash = Some(token);
        } else if !(is_punctuation(token) || token.text == ">" && dash.is_some()) {
            return Err(token.unexpected(source, "an edge, as in `1 2` or `a - b`"));
        }
    }
    match (dash, &words[..]) {
        (Some(dash), _) => Err(source.error(dash.span(), "this edge lacks its second vertex")),
        (_, &[one, other]) => Ok(vec![[one, other]]),
        (_, [_, _, third, ..]) if edges.is_empty() => {
            Err(third.unexpected(source, "the end of the line after the two ends of an edge"))
        }
        _ => Ok(edges),
    }
}
