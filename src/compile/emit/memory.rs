//! Arrays, columns and boards: making, writing and freeing them.

use super::code::{Code, Kind};
use super::expression::Trust;
use super::scope::{Scope, Source};
use super::{Emitter, Handle};
use crate::compile::tree::{
    Array, Interval, PlaceId, Put, RootId, Spread, TermId, Variable, VariableId,
};
use crate::lang::WriteRule;

/// The narrowest type that holds all the values of `variable`.
pub(super) fn room_type(variable: &Variable) -> &'static str {
    match Kind::of(variable) {
        Kind::Integer if variable.interval.lies_in(Interval::BYTE) => "u8",
        Kind::Integer if variable.interval.lies_in(Interval::NUMBERED) => "u32",
        Kind::Integer
            if variable.interval.lies_in(Interval::new(i32::MIN.into(), i32::MAX.into())) =>
        {
            "i32"
        }
        kind => kind.name(),
    }
}

impl Emitter<'_> {
    /// Names the cells of each field of `root`, and gives their types.
    pub(super) fn name_arrays(&mut self, root: RootId) -> Vec<(Handle, &'static str)> {
        let (name, fields) = (&self.tree[root].name, &self.tree[root].fields);
        let named = self.tree.arrays_of(root).zip(fields).map(|(array, (field, is_real))| {
            let cells = self.names.fresh(&format!("{name}_{field}"));
            let handle = Handle { store: self.names.fresh(&format!("{cells}_store")), cells };
            self.arrays.insert(array, handle.clone());
            (handle, Kind::of_word(*is_real).name())
        });
        named.collect()
    }

    /// Declares the stores of `root`, each as `make` says for its field and type.
    fn declare_arrays(&mut self, root: RootId, make: impl Fn(u32, &str) -> String) {
        for ((Handle { cells, store }, kind), field) in self.name_arrays(root).into_iter().zip(0..)
        {
            self.write(format!("let mut {store} = {};", make(field, kind)));
            self.write(format!("let mut {cells} = *{store};"));
        }
    }

    pub(super) fn take_input(&mut self, root: RootId, cells: TermId, column: u32) {
        let len = self.named(cells).word();
        self.declare_arrays(root, |field, kind| {
            format!("pace.run.input_array::<{kind}>({}, {len})", column + field)
        });
    }

    pub(super) fn allocate(
        &mut self,
        root: RootId,
        cells: TermId,
        spread: Option<Spread>,
        is_blank: bool,
    ) {
        let (line, tree) = (self.line, self.tree);
        let len = match spread {
            Some(spread) => format!("{}.size", self.layout(spread, cells)),
            None => self.named(cells).word().to_string(),
        };
        self.declare_arrays(root, |_, kind| {
            format!("pace.{}::<{kind}>({len}, {line})", if is_blank { "blank" } else { "zeros" })
        });
        if let Some(origin) = tree
            .as_variable(tree[root].origin)
            .filter(|&origin| spread.is_none() && self.binding(origin).is_none())
        {
            self.bind(origin, Code::integer(0), Source::Other);
        }
    }

    pub(super) fn release(&mut self, root: RootId) {
        self.tree
            .arrays_of(root)
            .for_each(|array| self.write(format!("drop({});", self.arrays[&array].store)));
    }

    pub(super) fn output_array(&mut self, root: RootId) {
        let sizes: Vec<_> =
            self.tree[root].sizes.iter().map(|&size| self.integer(size).to_string()).collect();
        for array in self.tree.arrays_of(root) {
            self.write(format!(
                "pace.run.output_array({}, &[{}]);",
                self.arrays[&array].cells,
                sizes.join(", ")
            ));
        }
    }

    pub(super) fn store(&mut self, puts: &[Put]) {
        for put in puts {
            let (address, value) =
                (self.integer(self.tree[put.place].address), self.integer(put.value));
            let method = match (put.is_shared, self.blueprint.rule) {
                (false, _) => "set",
                (true, WriteRule::Exclusive) => "scatter",
                (true, _) => "agree",
            };
            self.write(format!(
                "{}.{method}({address}, {value});",
                self.arrays[&self.tree.array_at(put.place, put.field)].cells
            ));
        }
    }

    /// Logs each array's writes. Of one processor's writes to a cell, only the last counts.
    pub(super) fn log(&mut self, puts: &[Put], cells: Option<[TermId; 2]>) {
        let array_of = |put: &Put| self.tree.array_at(put.place, put.field);
        let arrays: std::collections::BTreeSet<Array> = puts.iter().map(array_of).collect();
        let groups: Vec<Vec<&Put>> = arrays
            .iter()
            .map(|&array| puts.iter().filter(|put| array_of(put) == array).collect())
            .collect();
        for (array, group) in arrays.into_iter().zip(groups) {
            let is_real = self.tree.facts(group[0].value).is_real;
            let rule = match (self.blueprint.rule, is_real) {
                (WriteRule::Arbitrary, _) if group.iter().any(|put| put.is_whole_record) => {
                    "LotOfWriter"
                }
                (WriteRule::Arbitrary, _) => "Lot",
                (WriteRule::Min, false) => "Least",
                (WriteRule::Min, true) => "RealLeast",
                (WriteRule::Max, false) => "Greatest",
                (WriteRule::Max, true) => "RealGreatest",
                (WriteRule::Sum, false) => "Sum",
                (WriteRule::Sum, true) => "RealSum",
                (WriteRule::Exclusive | WriteRule::Common | WriteRule::Priority, _) => "First",
            };
            let rule = format!("Rule::{rule}");
            let page = self.page(array, group.len(), &rule, cells);
            let addresses: Vec<_> =
                group.iter().map(|put| self.named(self.tree[put.place].address).word()).collect();
            for (position, (put, address)) in group.iter().zip(&addresses).enumerate() {
                let entry = format!(
                    "{page}.write({rule}, rank, {address}, {});",
                    self.integer(put.value).plainly_typed()
                );
                let later: Vec<_> = addresses[position + 1..]
                    .iter()
                    .map(|later| format!("{} != {}", address.typed(), later.operand()))
                    .collect();
                match later[..] {
                    [] => self.write(entry),
                    _ => self.write_block(&format!("if {}", later.join(" && ")), vec![entry], ""),
                }
            }
        }
    }

    pub(super) fn stand_in(&mut self, spare: RootId, array: Array) {
        let Handle { cells, store } = self.arrays[&Array { storage: spare, field: 0 }].clone();
        self.write("// Where the cells read lie beside those written, no second array is needed.");
        let line = format!("{cells} = {};", self.arrays[&array].cells);
        self.write_block(&format!("if {store}.len() == 0"), vec![line], "");
    }

    pub(super) fn commit(&mut self, first: PlaceId, field: u8, spare: RootId) {
        let (line, counter, size) = (self.line, self.crew().tiers[0].counter, self.crew().size());
        let (scope, start) = self.nested(Scope::conditional(), |emitter| {
            counter
                .into_iter()
                .for_each(|counter| emitter.bind(counter, Code::integer(0), Source::Other));
            emitter.trusting(Trust::Proven, |emitter| {
                emitter.named(emitter.tree[first].address).word()
            })
        });
        self.scope().lines.extend(scope.lines);
        let Handle { cells, store } = self.arrays[&self.tree.array_at(first, field)].clone();
        let (spare, phase) =
            (self.arrays[&Array { storage: spare, field: 0 }].store.clone(), self.outlines.len());
        self.write(format!(
            "pace.commit(&mut {store}, &mut {spare}, {start}..{start} + {size}, {phase}, {line});"
        ));
        self.write(format!("{cells} = *{store};"));
    }

    pub(super) fn make_room(&mut self, variable: VariableId, suffix: &str, len: &str) {
        let cells = self.names.fresh(&format!("{}_{suffix}", self.tree[variable].name));
        let (store, kind) =
            (self.names.fresh(&format!("{cells}_store")), room_type(&self.tree[variable]));
        self.write(format!("let {store} = pace.column::<{kind}>({len}, {});", self.line));
        self.write(format!("let {cells} = *{store};"));
        self.rooms.insert(variable, Handle { cells, store });
    }

    pub(super) fn read_room(&self, variable: VariableId, position: &str) -> Code {
        let (read, kind) = (
            format!("{}.get({position})", self.rooms[&variable].cells),
            Kind::of(&self.tree[variable]),
        );
        Code::closed(
            if room_type(&self.tree[variable]) == kind.name() {
                read
            } else {
                format!("i64::from({read})")
            },
            kind,
        )
    }

    pub(super) fn write_room(&mut self, variable: VariableId, position: &str, value: Code) {
        let (kind, narrow) = (Kind::of(&self.tree[variable]), room_type(&self.tree[variable]));
        let value = value.to(kind);
        let value = if narrow == kind.name() {
            value.to_string()
        } else {
            format!("{} as {narrow}", value.typed())
        };
        self.write(format!("{}.set({position}, {value});", self.rooms[&variable].cells));
    }
}
