//! The kinds of object, and the formats that each can be written in.

use super::{BinaryTree, Brackets, LatticePath, OrderedTree, Triangulation};

/// A family of objects, each of which has a size n.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Permutations of 1..=n.
    Permutation,
    /// Choices of this many numbers from 1..=n.
    Combination(usize),
    /// Well-formed words of n pairs of brackets.
    Brackets,
    /// Binary trees with n nodes.
    BinaryTree,
    /// Ordered trees with n edges.
    OrderedTree,
    /// Triangulations of a convex polygon with n + 2 corners.
    Triangulation,
    /// Paths from (0, 0) to (n, n) that never rise above the diagonal.
    LatticePath,
}

/// An object of any [`Kind`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Object {
    /// The images of 1..=n.
    Permutation(Vec<u32>),
    /// The chosen numbers, ascending.
    Combination(Vec<u32>),
    /// A well-formed word.
    Brackets(Brackets),
    /// A binary tree.
    BinaryTree(BinaryTree),
    /// An ordered tree.
    OrderedTree(OrderedTree),
    /// A triangulation.
    Triangulation(Triangulation),
    /// A lattice path.
    LatticePath(LatticePath),
}

/// A way to write an [`Object`] as one line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A permutation's images or a combination's members: `3 1 2`.
    Numbers,
    /// The word that describes the object: `(())()`.
    Brackets,
    /// Each node's parent: `-1 0 1 0`.
    Parents,
    /// A Newick tree: `((2)1,3)0;`.
    Newick,
    /// A Graphviz graph.
    Dot,
    /// A triangulation's diagonals: `1-3 3-5`.
    Diagonals,
    /// A path's steps: `EENNEN`.
    Steps,
    /// A path's points: `0,0 1,0 1,1`.
    Points,
}

impl Kind {
    /// The name that `pram random` gives it, such as `binary-tree`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Permutation => "permutation",
            Self::Combination(_) => "combination",
            Self::Brackets => "brackets",
            Self::BinaryTree => "binary-tree",
            Self::OrderedTree => "ordered-tree",
            Self::Triangulation => "triangulation",
            Self::LatticePath => "lattice-path",
        }
    }

    /// The formats that suit it. The first is the default.
    pub fn formats(self) -> &'static [Format] {
        match self {
            Self::Permutation | Self::Combination(_) => &[Format::Numbers],
            Self::Brackets => &[Format::Brackets],
            Self::BinaryTree | Self::OrderedTree => {
                &[Format::Parents, Format::Brackets, Format::Newick, Format::Dot]
            }
            Self::Triangulation => &[Format::Diagonals, Format::Brackets, Format::Dot],
            Self::LatticePath => &[Format::Steps, Format::Points, Format::Brackets],
        }
    }

    /// Its format with this `name`, or else its default.
    pub(crate) fn format(self, name: Option<&str>) -> Result<Format, String> {
        let formats = self.formats();
        let Some(wanted) = name else { return Ok(formats[0]) };
        let is_wanted = |format: &Format| {
            format.name().eq_ignore_ascii_case(wanted)
                || *format == Format::Parents && matches!(wanted, "parent" | "parent-array")
        };
        formats.iter().copied().find(is_wanted).ok_or_else(|| {
            let names: Vec<_> = formats.iter().map(|format| format.name()).collect();
            format!("`{}` has no format `{wanted}`; it has {}", self.name(), names.join(", "))
        })
    }
}

impl Format {
    /// The name that `--format` gives it, such as `newick`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Numbers => "numbers",
            Self::Brackets => "brackets",
            Self::Parents => "parents",
            Self::Newick => "newick",
            Self::Dot => "dot",
            Self::Diagonals => "diagonals",
            Self::Steps => "steps",
            Self::Points => "points",
        }
    }
}

impl Object {
    /// The word that describes it. Permutations and combinations have none.
    pub fn brackets(&self) -> Option<Brackets> {
        match self {
            Self::Permutation(_) | Self::Combination(_) => None,
            Self::Brackets(word) => Some(word.clone()),
            Self::BinaryTree(tree) => Some(tree.brackets()),
            Self::OrderedTree(tree) => Some(tree.brackets()),
            Self::Triangulation(polygon) => Some(polygon.brackets()),
            Self::LatticePath(path) => Some(path.brackets()),
        }
    }
}
