//! Statements that one processor runs.

use super::Emitter;
use super::code::{Code, Kind};
use super::names::{comment, literally};
use super::scope::{Scope, Source};
use super::survey::{BRIEF, takes_long};
use super::walks::walker;
use crate::compile::tree::{
    Action, Block, Conduct, Message, Range, Statement, Term, TermId, VariableId,
};

impl Emitter<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) {
        for statement in block {
            self.line = statement.line;
            let is_written = !matches!(
                statement.action,
                Action::Step
                    | Action::Return(_)
                    | Action::OutputArray(_)
                    | Action::OutputWord(_)
                    | Action::Conduct(_)
            ) || matches!(
                statement.action,
                Action::Conduct(
                    Conduct::Team { .. }
                        | Conduct::Allocate { .. }
                        | Conduct::Enter { .. }
                        | Conduct::Log { .. }
                        | Conduct::Post(..)
                        | Conduct::Rounds { .. }
                )
            );
            let is_given = matches!(statement.action, Action::Let(_, term) if matches!(self.tree[term], Term::Constant(_) | Term::Input(_)));
            let (quoted, before) = (self.scope().quoted, self.scope().lines.len());
            let quotes = is_written && !is_given && quoted != statement.line;
            if quotes {
                let lines = self.blueprint.lines;
                self.write(comment(&format!(
                    "{}: {}",
                    lines.name(statement.line),
                    lines.text(statement.line)
                )));
                self.scope().quoted = statement.line;
            }
            self.statement(statement);
            if quotes && self.scope().lines.len() == before + 1 {
                self.scope().lines.pop();
                self.scope().quoted = quoted;
            }
            self.note(&self.changes_by(statement));
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let line = statement.line;
        match &statement.action {
            Action::Step => self.step(),
            &Action::Let(variable, term) => self.declare(variable, term),
            &Action::Set(variable, term) => self.assign(variable, term),
            Action::Store(puts) => self.store(puts),
            &Action::Draw(draw) => {
                let name = self.names.fresh("draw");
                self.write(format!("let {name} = Draw::next(pace);"));
                self.helpers.insert(draw, name);
            }
            Action::Assert { condition, is_requirement, message } => {
                let fails = self.condition(*condition).negated();
                let cause = if *is_requirement { "Requirement" } else { "Assertion" };
                let (scope, ()) = self.nested(Scope::conditional(), |emitter| {
                    let message = emitter.format(message);
                    emitter.write(format!("fail(Cause::{cause}, {line}, {message});"));
                });
                self.write_block(&format!("if {fails}"), scope.lines, "");
            }
            Action::Print { message, indices } => self.print(message, indices),
            Action::If { condition, then, otherwise } => {
                if otherwise.is_empty() && self.raises_flag(*condition, then) {
                    return;
                }
                let test = self.condition(*condition);
                self.branches(
                    &test.to_string(),
                    [then, otherwise],
                    self.tree.facts(*condition).may_fail,
                );
            }
            Action::While { head, condition, body, stays } => {
                self.timed_loop(|emitter| emitter.while_loop(head, *condition, body, *stays))
            }
            Action::For { range, body, stays, is_pardo: true } => {
                self.counted_loop(*range, body, *stays)
            }
            Action::For { range, body, stays, .. } => {
                self.timed_loop(|emitter| emitter.counted_loop(*range, body, *stays))
            }
            Action::Return(terms) if terms.is_empty() => {}
            Action::Return(terms) => {
                let words: Vec<_> =
                    terms.iter().map(|&term| self.integer(term).to_string()).collect();
                self.write(format!("return {};", super::routine::tuple(&words)));
            }
            &Action::Input { root, cells, column } => self.take_input(root, cells, column),
            &Action::OutputArray(root) => self.output_array(root),
            &Action::OutputWord(term) => {
                let word = self.integer(term).plainly_typed();
                self.write(format!("pace.run.output_number({word});"));
            }
            Action::Conduct(conduct) => self.conduct(conduct),
            Action::Scope { .. } | Action::Pardo { .. } | Action::Call(_) => {
                unreachable!("the plan has replaced these")
            }
        }
    }

    /// Writes an `if`, unless it would do nothing and `test` need not be evaluated.
    pub(super) fn branches(&mut self, test: &str, blocks: [&Block; 2], must_test: bool) {
        let [then, otherwise] = blocks
            .map(|block| self.nested(Scope::conditional(), |emitter| emitter.block(block)).0.lines);
        if then.is_empty() && otherwise.is_empty() && !must_test {
            return;
        }
        self.write_block(
            &format!("if {test}"),
            then,
            if otherwise.is_empty() { "" } else { " else {" },
        );
        if !otherwise.is_empty() {
            self.write_indented(otherwise);
            self.write("}");
        }
    }

    fn leave_unless(&mut self, condition: Option<TermId>) {
        if let Some(condition) = condition {
            let leaves = self.condition(condition).negated();
            self.write(format!("if {leaves} {{ break; }}"));
        }
    }

    fn declare(&mut self, id: VariableId, term: TermId) {
        let variable = &self.tree[id];
        let position = self.seat_for(id).map(|seat| seat.position);
        if variable.is_mutable && position.is_some() {
            return self.assign(id, term);
        }
        let (name, kind) = (self.names.fresh(&variable.name), Kind::of(variable));
        let given = match self.tree[term] {
            Term::Constant(constant) => Some(format!("pace.run.constant({constant})")),
            Term::Input(column) => Some(format!("pace.run.input_number({column})")),
            _ => variable.is_mutable.then(|| self.code(term).to(kind).to_string()),
        };
        if let Some(value) = given {
            self.write(format!(
                "let {}{name}: {} = {value};",
                if variable.is_mutable { "mut " } else { "" },
                kind.name()
            ));
            return self.bind(id, Code::closed(name, kind), Source::Other);
        }
        self.at_hand(term);
        let code = self.define(&name, term, self.placement(term, self.surely_run()), Some(id));
        if let Some(position) = position {
            self.write_room(id, &position, code);
        }
    }

    fn assign(&mut self, id: VariableId, term: TermId) {
        let value = self.code(term).to(Kind::of(&self.tree[id]));
        match self.seat_for(id) {
            Some(seat) => self.write_room(id, &seat.position, value),
            None => {
                let (_, binding) =
                    self.binding(id).expect("a variable is declared before it is assigned");
                self.write(format!("{} = {value};", binding.code));
            }
        }
    }

    fn while_loop(&mut self, head: &Block, condition: TermId, body: &Block, stays: Option<TermId>) {
        let (line, walker) = (self.line, walker(self.tree, condition, body));
        let walk = walker.map(|walker| {
            let (name, start) = (self.names.fresh("start"), self.integer(walker));
            self.write(format!("let {name}: i64 = {start};"));
            (walker, name)
        });
        let scope = Scope { is_conditional: true, ..self.loop_over(&[head, body]) };
        let (scope, ()) = self.nested(scope, |emitter| {
            if walker.is_none() {
                emitter.write(format!("pace.spend(1, {line});"));
            }
            emitter.begin_round();
            emitter.block(head);
            emitter.leave_unless(Some(condition));
            emitter.block(body);
            emitter.leave_unless(stays);
        });
        self.write_block("loop", scope.lines, "");
        if let Some((walker, start)) = walk {
            let end = self.integer(walker);
            self.write(format!("pace.spend(({end} - {start}).abs(), {line});"));
        }
    }

    fn counted_loop(&mut self, range: Range, body: &Block, stays: Option<TermId>) {
        let (line, count, name) = (
            self.line,
            self.named(range.count).word(),
            self.names.fresh(&self.tree[range.counter].name),
        );
        let open = |emitter: &mut Self| {
            emitter.bind(range.counter, Code::closed(&name, Kind::Integer), Source::Other)
        };
        let (rounds, all) = (self.tree.interval(range.count), format!("0..{}", count.typed()));
        let is_brief =
            rounds.high <= BRIEF && !body.iter().any(|statement| statement.any(&takes_long));
        if stays.is_some() || is_brief {
            let scope = Scope { is_conditional: rounds.low < 1, ..self.loop_over(&[body]) };
            return self.write_loop((&name, &all), scope, None, &open, |emitter| {
                if !is_brief {
                    emitter.write(format!("pace.spend(1, {line});"));
                }
                emitter.begin_round();
                emitter.block(body);
                emitter.leave_unless(stays);
            });
        }
        let (rest, stretch) = (self.names.fresh("rounds"), self.names.fresh("stretch"));
        let (scope, ()) =
            self.nested(Scope { is_conditional: true, ..self.loop_over(&[body]) }, |emitter| {
                emitter.write_loop(
                    (&name, &stretch),
                    emitter.loop_over(&[body]),
                    Some(range.counter),
                    &open,
                    |emitter| {
                        emitter.begin_round();
                        emitter.block(body);
                    },
                );
            });
        self.write(format!("let mut {rest} = {all};"));
        self.write_block(
            &format!("while let Some({stretch}) = pace.stretch(&mut {rest}, {line})"),
            scope.lines,
            "",
        );
    }

    fn format(&mut self, Message { texts, words }: &Message) -> String {
        let (mut template, mut arguments) = (literally(&texts[0]), String::new());
        for (&word, text) in words.iter().zip(&texts[1..]) {
            template += &format!("{{:?}}{}", literally(text));
            arguments += &format!(", {}", self.named(word).word().plainly_typed());
        }
        format!("format_args!(\"{template}\"{arguments})")
    }

    fn print(&mut self, message: &Message, indices: &[TermId]) {
        let names = indices
            .iter()
            .filter_map(|&index| self.tree.as_variable(index))
            .map(|index| &self.tree[index].name);
        let mut texts: Vec<_> = names
            .enumerate()
            .map(|(at, name)| format!("{}{name} = ", if at == 0 { ", processor (" } else { ", " }))
            .collect();
        texts.push(if indices.is_empty() { "" } else { ")" }.to_owned());
        let (processor, text) =
            (self.format(&Message { texts, words: indices.to_vec() }), self.format(message));
        self.write(format!("pace.run.print({}, {processor}, {text});", self.line));
    }
}
