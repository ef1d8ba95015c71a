//! The calls of jobs in a paste, such as `syz A`, `A.kernel()`, `intersect(I, J)` and `I : J`.

use std::cmp::Reverse;
use std::ops::Range;

use valsyz_polyvec::MonomialOrder;
use valsyz_systems::facts::is_among;
use valsyz_systems::signs::HASH;
use valsyz_systems::vocabulary::{ELIMINATIONS, OPERATORS, OPTIONS_OF_JOBS, Task, Verb, verb};

use super::reader::Reader;
use super::shape::Core;
use super::statement::Statement;
use super::value::{Value, skip_string};
use super::{Candidate, Standing};
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::ring::order::of_call;
use crate::{Error, ErrorKind, Result};

/// The most calls that one statement may have. Each looks again at the text of its operands.
const MOST_CALLS: usize = 16;

#[derive(Clone, Debug)]
pub struct Call {
    pub task: Task,
    pub offset: usize,
    /// In the order of the job of valsyz.
    pub operands: Result<Vec<Candidate>>,
    /// Whether it works on the rows of the matrix that it names, as `A.kernel()` and `syz transpose A` do.
    pub is_on_rows: bool,
    /// Whether an operand is the image of a matrix, and so no presentation.
    pub is_on_image: bool,
    /// The order that it names in place of that of the ring.
    pub order: Option<MonomialOrder>,
}

/// The text of a call.
struct Written<'a> {
    task: Task,
    word: &'a str,
    offset: usize,
    is_method: bool,
    /// The object of a method comes first.
    arguments: Vec<Range<usize>>,
}

impl Written<'_> {
    /// Sorts the calls of a statement as they are carried out. An inner call comes first, unless it is a method.
    fn place(&self) -> (Option<usize>, Reverse<usize>) {
        (self.arguments.iter().map(|it| it.end).max(), Reverse(self.offset))
    }
}

impl<'a> Reader<'a> {
    /// Notes the calls in `statement`. Returns the matrix that is typed inside them, as in `syz matrix {{x, y}}`.
    pub(super) fn follow_calls(
        &mut self,
        statement: &Statement<'a>,
        value: &Value,
    ) -> Option<Candidate> {
        if value.has_query || value.has_unknown_call {
            self.follow_eliminations(statement);
        }
        let task_of =
            |word: &str| if let Some(Verb::Job(task)) = verb(word) { Some(task) } else { None };
        let named = match value.has_job {
            true => self.named_calls(statement.value.clone(), task_of),
            false => Vec::new(),
        };
        if named.len() > MOST_CALLS {
            self.lose("this statement has too many calls", statement.range.start);
            return None;
        }
        let may_have_matrix = value.is_computed || value.core == Core::Matrix;
        let is_known = |task| self.system.has_division_operators || !is_tight(task);
        let operators = OPERATORS.iter().filter(|it| may_have_matrix && is_known(it.1));
        let between = operators
            .filter_map(|&(word, task)| operator_call(statement.value.clone(), word, task));
        let mut inner = None;
        let mut written: Vec<_> = named.into_iter().chain(between).collect();
        written.sort_by_key(Written::place);
        for written in written {
            let call = self.call(&written);
            let has_output = is_among(written.word, self.system.with_output_argument);
            if let Some(output) = written.arguments.get(2).filter(|_| has_output) {
                self.change_in_place(Cursor::within(self.text, output).peek_word(), statement);
            }
            let is_job =
                !matches!(written.task, Task::Other | Task::Cokernel | Task::Trim | Task::SameSpan);
            let first =
                written.arguments.first().map(|it| self.value(Cursor::within(self.text, it)));
            let is_typed =
                first.as_ref().is_some_and(|it| it.core == Core::Matrix && !it.is_result);
            match &call.operands {
                Ok(operands) if is_typed && operands.len() == 1 && value.core == Core::Matrix => {
                    inner = Some(Candidate {
                        is_transposed: false,
                        is_operand: false,
                        ..operands[0].clone()
                    });
                    self.has_job |= is_job;
                }
                _ if !is_job => {}
                _ if first.is_some_and(|it| it.core != Core::Other && !it.is_computed) => {
                    self.has_job = true;
                }
                Err(_) if written.word.starts_with(char::is_alphabetic) => {
                    self.object("this job is on a matrix that is not known", written.offset);
                }
                _ => {}
            }
            self.session.has_statements |= call.operands.as_ref().is_ok_and(|it| it.len() > 1);
            self.keep_call(call);
        }
        inner
    }

    fn keep_call(&mut self, call: Call) {
        self.session.calls.retain(|it| it.task != call.task);
        self.session.calls.push(call);
    }

    /// Notes the matrix of a call such as `eliminate(I, t)` or `eliminate({s, t}, I)`. Its variables are not read,
    /// since the user names them.
    fn follow_eliminations(&mut self, statement: &Statement<'a>) {
        let task_of = |word: &str| is_among(word, ELIMINATIONS).then_some(Task::Elimination);
        let named = self.named_calls(statement.value.clone(), task_of);
        let is_last_known = named.len() <= MOST_CALLS;
        let Some(mut written) = named.into_iter().max_by_key(Written::place) else { return };
        let may_be_matrix = |range: &Range<usize>| {
            let value = self.value(Cursor::within(self.text, range));
            value.is_computed || (value.core != Core::Other && !value.is_list)
        };
        // A call that is left with no operand is refused.
        let matrix = written.arguments.into_iter().find(may_be_matrix).filter(|_| is_last_known);
        written.arguments = Vec::from_iter(matrix);
        let call = self.call(&written);
        self.keep_call(call);
    }

    /// Those of the form `job(…)`, `job …` or `….job(…)`, for the words that have a task.
    fn named_calls(
        &self,
        mut cursor: Cursor<'a>,
        task_of: fn(&str) -> Option<Task>,
    ) -> Vec<Written<'a>> {
        // For the innermost bracket, where the operand starts that a method would belong to.
        let (mut calls, mut start, mut outer) = (Vec::new(), None, Vec::new());
        while cursor.next != END && calls.len() <= MOST_CALLS {
            let (before, is_method) = (cursor.offset(), cursor.eat('.'));
            let offset = cursor.offset();
            if let Some(word) = cursor.word() {
                let object = start.filter(|_| is_method).map(|start| start..before);
                start = start.filter(|_| is_method).or(Some(offset));
                let is_free = is_method || self.session.scope.binding(word, offset).is_none();
                if let Some(task) = task_of(word).filter(|_| is_free)
                    && let Some(arguments) = self.arguments(cursor.clone(), task)
                {
                    let arguments = object.into_iter().chain(arguments).collect();
                    calls.push(Written { task, word, offset, is_method, arguments });
                }
            } else if !skip_string(&mut cursor) {
                match cursor.next {
                    '(' | '[' | '{' => outer.push(start.take().or(Some(offset))),
                    ')' | ']' | '}' => start = outer.pop().flatten(),
                    _ => start = None,
                }
                cursor.advance();
            }
        }
        calls
    }

    /// Those of the word before `cursor`; `None` if it is not called.
    fn arguments(&self, mut cursor: Cursor, task: Task) -> Option<Vec<Range<usize>>> {
        let mut arguments = Vec::new();
        if cursor.eat('(') || (task == Task::Intersection && cursor.eat('{')) {
            while !matches!(cursor.next, ')' | ']' | '}' | END) {
                arguments.push(pass_while(&mut cursor, |it| !matches!(it.next, ',' | ';')));
                let _ = cursor.eat(',') || cursor.eat(';');
            }
            return Some(arguments);
        }
        // Without parentheses, only powers and indices bind more tightly than the call.
        let goes_on = |it: &Cursor| {
            it.next.is_alphanumeric() || it.next == HASH || "_^.([{\"".contains(it.next)
        };
        let is_call = !self.system.has_declarations && (cursor.starts_word() || cursor.next == '{');
        is_call.then(|| vec![pass_while(&mut cursor, goes_on)])
    }

    fn call(&mut self, written: &Written) -> Call {
        let &Written { task, word, offset, .. } = written;
        let (mut takes_rows, mut is_transposed) = (self.system.takes_rows(word), false);
        let mut has_side =
            written.is_method || task == Task::Saturation || !self.system.may_take_rows(word);
        let (mut operands, mut starts_with_element, mut ordering) = (Vec::new(), false, None);
        let mut is_on_image = false;
        for range in &written.arguments {
            let mut cursor = Cursor::within(self.text, range);
            let option = cursor.attempt(|it| it.word().filter(|_| it.eat('=') && it.next != '='));
            // A number after the matrix is a length, or the choice of a method.
            let is_length = matches!(task, Task::Resolution | Task::Syzygies)
                && !operands.is_empty()
                && self.definitions().count(&mut cursor.clone()).is_some();
            let has_order = matches!(task, Task::GroebnerBasis | Task::Reduction);
            let named_order = of_call(cursor.clone(), self.earlier()).filter(|_| has_order);
            match option {
                Some("side") => (takes_rows, has_side) = (cursor.next_word() == Some("left"), true),
                Some(option) if is_among(option, OPTIONS_OF_JOBS) => {}
                Some("ordering") if named_order.is_some() => ordering = named_order,
                Some(option) => {
                    let reason = format!("the option `{}` may change the job", abridged(option));
                    operands.push(Err(unclear(reason, range.start)));
                }
                None if is_length || matches!(cursor.next, '"' | '\'') => {}
                None => {
                    let value = self.value(cursor);
                    starts_with_element |=
                        operands.is_empty() && value.core == Core::Other && value.shown.is_none();
                    takes_rows &= !value.is_ideal;
                    is_transposed |= value.is_transposed;
                    is_on_image |= self.is_image(&value);
                    operands.push(self.operand(range, &value, written));
                }
            }
        }
        if !has_side {
            let reason =
                format!("`{word}` works on the rows in some systems, and the paste shows none");
            operands
                .push(Err(unclear(reason, offset).mend("add the ring line, or remove the call")));
        }
        // valsyz takes the span first. Sage has both `I.reduce(f)` and `f.reduce(I)`, and `f.lift(I)`.
        let is_member_first =
            if written.is_method { starts_with_element } else { task == Task::Reduction };
        if is_member_first && matches!(task, Task::Reduction | Task::Solution) {
            operands.reverse();
        }
        let operands = operands.into_iter().collect::<Result<Vec<_>>>();
        let (order, ordered_ring) = ordering.unzip();
        let operands = operands.and_then(|operands| {
            let operands = self.in_one_ring(operands, takes_rows, written)?;
            match ordered_ring
                .is_none_or(|ring| operands.iter().all(|it| it.home.ring == Some(ring)))
            {
                true => Ok(operands),
                false => {
                    Err(unclear("the ordering of this call is on another ring".into(), offset))
                }
            }
        });
        Call { task, offset, operands, is_on_rows: takes_rows != is_transposed, is_on_image, order }
    }

    /// The matrix, or the element, that the argument at `range` is.
    fn operand(
        &mut self,
        range: &Range<usize>,
        value: &Value,
        call: &Written,
    ) -> Result<Candidate> {
        // What is computed may have been shown.
        let mut candidates = self.session.candidates.iter();
        let shown = value
            .only_shown()
            .and_then(|name| candidates.rfind(|it| it.is_output() && it.has_name(name)));
        if let Some(shown) = shown {
            return Ok(Candidate {
                is_transposed: value.is_transposed,
                is_operand: true,
                ..shown.clone()
            });
        }
        // An element is an ideal only beside another operand. A list there may mean one job after another.
        let is_one_of_two = call.arguments.len() > 1;
        // Two matrices are equal only if their entries are, and Macaulay2's `quotient` of two is their `//`.
        let needs_span = is_among(call.word, self.system.only_on_spans);
        let is_understood = match value.core {
            Core::Other => is_one_of_two && !value.is_result,
            _ if needs_span && !self.is_span(value) => false,
            _ => !(is_one_of_two && value.is_list && self.system.spreads_lists),
        };
        if value.is_computed || !is_understood {
            let reason = format!(
                "this operand of `{}` is computed, or is not understood",
                abridged(call.word)
            );
            return Err(value.cause.clone().unwrap_or_else(|| self.refusal(reason, range.start)));
        }
        let standing = if value.is_list { Standing::List } else { Standing::Matrix };
        let operand = self.candidate(range.clone(), value.home, standing);
        // A list of Singular is a vector.
        let is_vector = value.core == Core::List && self.system.has_declarations;
        self.session.scope.definitions[operand.definition].declared =
            is_vector.then_some(Verb::Module);
        Ok(Candidate { is_operand: true, ..operand })
    }

    /// Whether `value` is an ideal or an image, or is made from one by a single name.
    fn is_span(&self, value: &Value) -> bool {
        let first = self.first_word(value);
        (value.is_ideal && first != "gens") || first == "image"
    }

    /// Whether `value` is a submodule, and not the quotient by one. Only Singular's `module` stands for the quotient.
    fn is_image(&self, value: &Value) -> bool {
        let first = self.first_word(value);
        first == "image" || (first == "module" && !self.system.has_declarations)
    }

    /// The first word of `value`, or of the definition of the name that it starts with.
    fn first_word<'v>(&'v self, value: &Value<'v>) -> &'v str {
        let scope = &self.session.scope;
        let named =
            scope.definition_of(value.first, usize::MAX).map(|it| &scope.definitions[it].value);
        named.map_or(value.first, |text| Cursor::within(self.text, text).peek_word())
    }

    /// The operands of a call over the ring that holds them all, with their rows as the vectors if it `takes_rows`.
    fn in_one_ring(
        &self,
        mut operands: Vec<Candidate>,
        takes_rows: bool,
        call: &Written,
    ) -> Result<Vec<Candidate>> {
        if let [first, second] = &mut operands[..] {
            let common = self.common_home(first.home, second.home).filter(|_| !takes_rows);
            let reason = "this job works on the rows, or its operands do not lie in one ring";
            first.home = common.ok_or_else(|| unclear(reason.into(), call.offset))?;
            second.home = first.home;
        } else if call.task == Task::Saturation && !takes_rows && operands.len() == 1 {
            let reason = "this saturates by the ideal of the variables, and `valsyz saturate` by the scalars";
            let error = Error::new(ErrorKind::Ambiguous, reason).at(call.offset);
            return Err(error.mend("give the call its second operand, or remove it"));
        }
        operands.iter_mut().for_each(|it| it.is_transposed ^= takes_rows);
        Ok(operands)
    }
}

pub fn unclear(reason: String, offset: usize) -> Error {
    let hint = "leave only the operands in the call, or remove it";
    Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint)
}

/// Passes what `goes_on` accepts, and all inside the brackets that it accepts. Returns the range of that text.
pub fn pass_while(cursor: &mut Cursor, goes_on: impl Fn(&Cursor) -> bool) -> Range<usize> {
    let start = cursor.clone();
    while !matches!(cursor.next, ')' | ']' | '}' | END) && goes_on(cursor) {
        if matches!(cursor.next, '(' | '[' | '{') {
            cursor.advance();
            cursor.skip_argument_list();
        } else if skip_string(cursor) {
            continue;
        }
        cursor.advance();
    }
    start.offset()..start.offset() + start.up_to(cursor).len()
}

/// The last call of the form `I : J` in the text at `cursor`, with this operator.
fn operator_call<'a>(mut cursor: Cursor, word: &'a str, task: Task) -> Option<Written<'a>> {
    let (mut starts, mut last) = (vec![cursor.clone()], None);
    while cursor.next != END {
        let (sign, offset) = (cursor.next, cursor.offset());
        if cursor.starts_with(word) && !cursor.starts_with(":=") {
            last = Some((starts.last()?.clone(), offset));
        }
        pass_while(&mut cursor, |it| it.offset() == offset && matches!(sign, '[' | '{' | '"'));
        cursor.skip_to(offset + 1);
        if matches!(sign, ',' | ')') && (sign == ',' || starts.len() > 1) {
            starts.pop();
        }
        starts.extend(matches!(sign, ',' | '(').then(|| cursor.clone()));
    }
    let (mut cursor, offset) = last?;
    // Beside another operator, one that binds tightly has no operands that are known.
    let goes_on = |it: &Cursor| {
        it.offset() != offset && it.next != ',' && !(is_tight(task) && "+-*/|".contains(it.next))
    };
    let left = pass_while(&mut cursor, goes_on);
    let right = cursor.eat_all(word).then(|| pass_while(&mut cursor, goes_on));
    let right = right.filter(|_| cursor.ends_argument());
    let mut arguments = Vec::from_iter(right.into_iter().flat_map(|right| [left.clone(), right]));
    if task == Task::Solution {
        arguments.reverse();
    }
    Some(Written { task, word, offset, is_method: false, arguments })
}

/// Whether the operator is `%` or `//`, which bind as tightly as a product.
fn is_tight(task: Task) -> bool {
    matches!(task, Task::Reduction | Task::Solution)
}
