//! A team's writes. One that meets its own step's reads waits for a barrier, and one that the model
//! must settle is logged.

use super::access::Access;
use super::schedule::Conductor;
use crate::compile::tree::{
    Action, Conduct, Course, Form, Interval, LARGEST_ANALYSED, Line, Outlook, Place, PlaceId,
    Prover, Put, Root, Side, Term, TermId, Tree, Variable, VariableId,
};
use crate::lang::{Binary, Unary};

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

    /// Whether the whole team writes consecutive cells of an array that the conductor owns.
    fn fills_a_stretch(&self, put: Put) -> bool {
        self.schedule.is_whole
            && self.schedule.guards.is_empty()
            && self.planner.own_arrays.contains(&self.tree()[put.place].root)
            && self.runs_along(put.place)
    }

    /// Whether consecutive processors of the team have consecutive cells at `place`.
    fn runs_along(&self, place: PlaceId) -> bool {
        let (tree, region, place) = (self.tree(), &self.region, &self.tree()[place]);
        let &[Some(index)] = &region.indices[..] else { return false };
        let Some(course) = tree[index].course else { return false };
        let is_known = |&variable: &VariableId| {
            variable == index || region.is_kept_by_conductor(tree, variable)
        };
        let (outlook, address) = (ByIndex(tree, index), tree.facts(place.address));
        let address_polynomial = Prover::new(tree, &outlook).polynomial(place.address, Side::One);
        let mut varying = address_polynomial
            .monomials()
            .filter(|(atoms, _)| atoms.iter().any(|atom| atom.side != Side::Both));
        (tree.as_integer(course.stride), course.first) == (Some(1), course.low)
            && region.is_stable(tree, place.address)
            && address.variables.iter().all(is_known)
            && matches!(varying.next(), Some((&[atom], 1)) if tree.as_variable(atom.term) == Some(index) && atom.form == Form::Value)
            && varying.next().is_none()
    }

    /// A test of whether the stretches that the step `reads` all lie beside the one that it writes, as
    /// when an array's upper half is added to its lower. `None` if no such test would be enough.
    fn lies_beside(&mut self, put: Put, reads: &[Access]) -> Option<TermId> {
        let write = *self.accesses_of(&Action::Store(vec![put]).at(0)).last()?;
        let (tree, index) = (self.tree(), self.region.indices[0]?);
        let rivals: Vec<_> = reads.iter().filter(|read| self.may_clash(read, &write)).collect();
        let Course { low, high, .. } = tree[index].course?;
        let is_enough = !self.clashes_with_open_phase(&write)
            && rivals.iter().all(|read| self.runs_along(read.place))
            && [low, high].iter().all(|&end| tree.facts(end).is_timeless)
            && tree.facts(put.value).size <= LARGEST_ANALYSED
            // The test evaluates the first processor's addresses, which it must be sure to do too.
            && !tree.any(put.value, &|part| matches!(tree[part], Term::Select(..)));
        is_enough.then(|| {
            let tree = &mut *self.planner.tree;
            let (index, span) = (tree.variable(index), tree.binary(Binary::Subtract, high, low));
            let written = tree.replaced(tree[put.place].address, index, low);
            rivals.iter().fold(tree.integer(1), |all, read| {
                let read = tree.replaced(tree[read.place].address, index, low);
                let offset = tree.binary(Binary::Subtract, read, written);
                let distance = tree.unary(Unary::Abs, offset);
                let (is_beside, no) =
                    (tree.binary(Binary::Greater, distance, span), tree.integer(0));
                tree.select(all, is_beside, no)
            })
        })
    }

    /// Writes to a second array, which takes the first one's place if that saves copying.
    fn write_to_spare(&mut self, put: Put, reads: &[Access], line: Line) {
        let is_needless = self.lies_beside(put, reads);
        let tree = &mut *self.planner.tree;
        let (place, storage) = (tree[put.place].clone(), tree.next_root());
        let root = tree[place.root].clone();
        let (cells, is_real) = (tree.cells(&root.sizes), root.fields[usize::from(put.field)].1);
        let (array, none) = (tree.array_at(put.place, put.field), tree.integer(0));
        let cells = is_needless.map_or(cells, |is_needless| tree.select(is_needless, none, cells));
        let spare = tree.add_root(Root {
            name: format!("new_{}", root.name),
            storage,
            fields: vec![(String::new(), is_real)],
            ..root
        });
        let redirected = Put { place: tree.place(Place { root: spare, ..place }), field: 0, ..put };
        self.admit_alone(Action::Store(vec![redirected]).at(line));
        self.schedule
            .done
            .push(Conduct::Allocate { root: spare, cells, spread: None, is_blank: true }.at(line));
        self.schedule.done.extend(is_needless.map(|_| Conduct::StandIn { spare, array }.at(line)));
        self.schedule.commits.extend([
            Conduct::Commit { first: put.place, field: put.field, spare }.at(line),
            Conduct::Release(spare).at(line),
        ]);
    }
}

/// Tells apart only what depends on one index.
struct ByIndex<'t>(&'t Tree, VariableId);

impl Outlook for ByIndex<'_> {
    fn still_holds(&self, _: &Tree, _: VariableId, _: TermId) -> bool {
        false
    }

    fn is_shared(&self, term: TermId) -> bool {
        !self.0.facts(term).variables.contains(&self.1)
    }
}
