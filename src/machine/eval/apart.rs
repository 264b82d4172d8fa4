//! Proofs from the form of an address that no two processors share it, so that no cell is checked.
//!
//! A processor is known by its `pardo` indices. If they can all be worked out again from the address,
//! as in `a[j][i]` or `a[i ^ d]`, then two processors at one cell are the same.

use super::symbolic::{self, Linear};
use crate::lang::Binary::{Add, BitXor, Multiply, Offset, ShiftLeft, Subtract};
use crate::lang::ir::{Node, NodeId};
use crate::machine::state::State;

/// A bit for each open `pardo`, the outermost lowest.
type Indices = u64;

/// Whether `address`, with so many `arguments` on the stack, is sure to differ between all who are
/// active.
pub(in crate::machine) fn lie_apart(state: &State<'_>, address: NodeId, arguments: usize) -> bool {
    let pardos = state.team().pardos;
    let all = if pardos < Indices::BITS as usize { (1 << pardos) - 1 } else { Indices::MAX };
    Proof { state, arguments }.told_by(address) & all == all
}

struct Proof<'a> {
    state: &'a State<'a>,
    arguments: usize,
}

impl Proof<'_> {
    /// The indices that the value of a node gives away.
    fn told_by(&self, id: NodeId) -> Indices {
        let state = self.state;
        let common = |id| symbolic::uniform(state, id, self.arguments);
        match state.program.node(id) {
            Node::Within { index, .. } => self.told_by(index),
            Node::Binary(Add, rows, column) if let Some(row) = self.row(rows, column) => {
                self.told_by(row) | self.told_by(column)
            }
            Node::Binary(Add | Subtract | Offset | BitXor | ShiftLeft, x, y)
                if common(y).is_some() =>
            {
                self.told_by(x)
            }
            Node::Binary(Add | Subtract | BitXor, x, y) if common(x).is_some() => self.told_by(y),
            _ if Linear::of(state, id, self.arguments).is_some_and(Linear::is_distinct) => {
                Indices::MAX
            }
            Node::Variable(slot) => {
                let team = &state.teams[state.variable(slot).team];
                let is_index = team.index == Some(state.frame + slot as usize);
                if is_index && team.pardos < Indices::BITS as usize {
                    1 << (team.pardos - 1)
                } else {
                    0
                }
            }
            _ => 0,
        }
    }

    /// The row, if these are the two parts of an address in a matrix of one width for all.
    fn row(&self, rows: NodeId, column: NodeId) -> Option<NodeId> {
        let state = self.state;
        let (Node::Binary(Multiply, row, width), Node::Within { bound, is_slice: false, .. }) =
            (state.program.node(rows), state.program.node(column))
        else {
            return None;
        };
        let width = symbolic::uniform(state, width, self.arguments)?;
        (state.variable(bound).value.as_uniform() == Some(width)).then_some(row)
    }
}
