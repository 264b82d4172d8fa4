//! A team's writes. One that meets its own step's reads waits for a barrier, and one that the model
//! must settle is logged.

use super::access::Access;
use super::schedule::Conductor;
use crate::compile::tree::{
    Action, Conduct, Interval, Line, Put, Root, TermId, Variable, VariableId,
};

impl Conductor<'_, '_> {
    pub fn store(&mut self, puts: &[Put], line: Line) {
        let mut statement = Action::Store(puts.to_vec()).at(line);
        let accesses = self.accesses_of(&statement);
        let clashes = self.clashes(&accesses);
        clashes.mark_shared_writes(&mut statement);
        let (writes, reads): (Vec<Access>, Vec<_>) =
            accesses.iter().partition(|access| access.is_write);
        let is_held_as_byte = matches!(puts, &[put] if self.is_less_than_its_operands(put))
            && self.only_writes_must_wait(&reads, &writes);
        if clashes.count() == 0 && !is_held_as_byte {
            return self.admit(&accesses, vec![statement]);
        }
        self.await_held(&writes);
        if clashes.of_writes > 0 {
            let cells = self.common_cells(puts);
            self.admit(&reads, vec![Conduct::Log { puts: puts.to_vec(), cells }.at(line)]);
            let (array, line) = (self.name_of(&writes[0]), self.planner.lines.name(line));
            return self.barrier(Some(format!(
                "several processors may write one cell of `{array}` on {line}"
            )));
        }
        match statement.puts() {
            &[put] if !is_held_as_byte && self.fills_a_stretch(put) => {
                self.write_to_spare(put, &reads, line)
            }
            puts => {
                let puts = puts.iter().map(|&put| self.prepared(put, line)).collect();
                self.schedule
                    .deferred
                    .push((self.schedule.guards.clone(), Action::Store(puts).at(line)));
            }
        }
        self.schedule.held.extend(writes);
    }

    /// Whether the value of `put` fits in a byte, and comes from variables that would need columns.
    fn is_less_than_its_operands(&self, put: Put) -> bool {
        let (tree, region) = (self.tree(), &self.region);
        let needs_column = |&id: &VariableId| {
            tree[id].level == region.level()
                && tree[id].is_data
                && !region.uniform.contains(&id)
                && !region.recomputed.contains(&id)
        };
        tree.interval(put.value).lies_in(Interval::BYTE)
            && tree.facts(put.value).variables.iter().any(needs_column)
            && !tree.facts(tree[put.place].address).is_data
    }

    fn common_cells(&mut self, puts: &[Put]) -> Option<[TermId; 2]> {
        let tree = &mut *self.planner.tree;
        let root = tree[puts[0].place].root;
        let is_common = self.region.owner(tree, root)? <= self.region.base;
        let Root { origin, sizes, .. } = tree[root].clone();
        (is_common && puts.iter().all(|put| tree[put.place].root == root))
            .then(|| [origin, tree.cells(&sizes)])
    }

    /// `put`, with all that it reads read already.
    fn prepared(&mut self, put: Put, line: Line) -> Put {
        let place = self.tree()[put.place].clone();
        let name = self.tree()[place.root].name.clone();
        let address = self.kept(&format!("{name}_cell"), place.address, Interval::NUMBERED, line);
        let (name, interval) = (format!("new_{name}"), self.tree().interval(put.value));
        let value = if self.is_less_than_its_operands(put) {
            // However cheap it is, computing it again would keep more.
            let (tree, level) = (&mut *self.planner.tree, self.region.level());
            let id =
                tree.declare(Variable { is_data: true, ..Variable::new(&name, level, interval) });
            self.admit_alone(Action::Let(id, put.value).at(line));
            self.planner.tree.variable(id)
        } else {
            self.kept(&name, put.value, interval, line)
        };
        Put { place: self.planner.tree.readdress(put.place, address), value, ..put }
    }

    /// The present value of `term`, for this phase and later ones.
    pub fn kept(&mut self, name: &str, term: TermId, interval: Interval, line: Line) -> TermId {
        let facts = self.tree().facts(term);
        if facts.cost == 0 && facts.is_timeless {
            return term;
        }
        let variable = self.planner.tree.declare_within(name, self.region.level(), term, interval);
        self.declare(variable, term, line);
        self.planner.tree.variable(variable)
    }
}
