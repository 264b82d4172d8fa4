//! A team that writes a stretch of an array which it also reads, as in `a[i] = a[i - d]`. It writes to
//! a *spare* array, and the two trade places at the barrier.

use super::access::Access;
use super::schedule::Conductor;
use crate::compile::tree::{
    Action, Conduct, Course, Form, LARGEST_ANALYSED, Line, Outlook, Place, PlaceId, Prover, Put,
    Root, Side, Term, TermId, Tree, VariableId,
};
use crate::lang::{Binary, Unary};

impl Conductor<'_, '_> {
    /// Whether the whole team writes consecutive cells of an array that the conductor owns.
    pub fn fills_a_stretch(&self, put: Put) -> bool {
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
    pub fn write_to_spare(&mut self, put: Put, reads: &[Access], line: Line) {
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
