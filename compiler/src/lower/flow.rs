//! Follows control flow through the terms to find what each function captures, which variables need a box, and which
//! reads may find a variable unassigned.
//!
//! A closure holds a copy of a variable if the variable is surely assigned when the closure is made, and is never
//! assigned afterwards. Any other captured variable lives in a box.

use std::collections::BTreeSet;

use newt_bytecode::Operand;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowered;
use super::program::{Definition, Owner, Program};
use super::scope::{Role, TOP_LEVEL};
use super::term::{Catch, Form, Loop, ScopeId, Term, UseId, VariableId};
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;

type Variables = BTreeSet<VariableId>;

/// All methods of one local or anonymous function.
#[derive(Default)]
pub(super) struct Closure {
    pub definitions: Vec<usize>,
    /// The variable that always holds this very function, so that its methods need not capture it.
    pub own_variable: Option<VariableId>,
    pub captures: Vec<VariableId>,
    /// The variables that the signatures mention.
    pub statics: Vec<VariableId>,
    /// Whether each method is added where its definition stands, and not all at once by the setup function. Julia does
    /// so outside functions, where a later signature may name a type that is defined in between.
    pub is_defined_in_place: bool,
    is_analyzed: bool,
}

#[derive(Default)]
pub(super) struct Facts {
    /// By variable.
    pub boxed: Vec<bool>,
    /// By variable: whether some code tests it, so that it has to start unassigned.
    pub tested: Vec<bool>,
    /// By use: whether the variable may be unassigned there. For a local method: whether it makes the closure.
    pub doubtful: Vec<bool>,
    /// By lambda: the variables of other functions that it uses.
    pub free: Vec<Option<Vec<VariableId>>>,
    pub closures: Vec<Closure>,
    /// By definition. A global one has none.
    pub closure_of: Vec<Option<usize>>,
    /// The uses that stand in a function nested in the variable's own.
    captured_uses: Vec<UseId>,
}

pub(super) fn analyze(program: &Program<'_>) -> Lowered<Facts> {
    let variable_count = program.scopes.variables.len();
    let mut facts = Facts {
        boxed: vec![false; variable_count],
        tested: vec![false; variable_count],
        doubtful: vec![false; program.scopes.uses.len()],
        free: vec![None; program.lambdas.len()],
        ..Facts::default()
    };
    group_definitions(program, &mut facts);
    let mut walk = Walk::new(program, &mut facts, true);
    walk.enter(TOP_LEVEL);
    walk.term(program.body);
    walk.error.map_or(Ok(()), Err)?;
    for read in std::mem::take(&mut facts.captured_uses) {
        let Some(variable) = program.scopes.uses[read.0].variable else { continue };
        facts.doubtful[read.0] |=
            facts.boxed[variable.0] || program.scopes.variables[variable.0].role == Role::StaticParameter;
    }
    Ok(facts)
}

/// The scope whose closure a method of the local function `variable` belongs to. That is the variable's own, unless the
/// method stands in another function or needs a variable of a scope in between, which the closure could not capture.
fn home_of_method(
    program: &Program<'_>,
    definition: &Definition<'_>,
    (variable, scope): (VariableId, ScopeId),
    functions: &FxHashSet<ScopeId>,
) -> ScopeId {
    let scopes = &program.scopes;
    let home = scopes.variables[variable.0].scope;
    let between: FxHashSet<_> = scopes.outward(scope).take_while(|&inner| inner != home).collect();
    let mut needed = scopes.uses[definition.uses.clone()].iter().filter_map(|used| used.variable);
    let stays = between.is_empty()
        || !between.is_disjoint(functions)
        || needed.any(|needed| between.contains(&scopes.variables[needed.0].scope));
    if stays { scope } else { home }
}

/// Makes one closure of the methods of a local function.
fn group_definitions(program: &Program<'_>, facts: &mut Facts) {
    let functions: FxHashSet<_> = program.lambdas.iter().map(|lambda| lambda.scope).collect();
    let mut groups: FxHashMap<(VariableId, ScopeId), usize> = FxHashMap::default();
    let mut group_counts: FxHashMap<VariableId, usize> = FxHashMap::default();
    for (index, definition) in program.definitions.iter().enumerate() {
        let next = facts.closures.len();
        let closure = match definition.owner {
            Owner::Anonymous => Some(next),
            Owner::Named(name) => {
                let name = &program.scopes.uses[name.0];
                name.variable.map(|variable| {
                    let home = home_of_method(program, definition, (variable, name.scope), &functions);
                    *groups.entry((variable, home)).or_insert(next)
                })
            }
            Owner::Value(_) | Owner::Signature => None,
        };
        if closure == Some(next) {
            facts.closures.push(Closure::default());
        }
        if let Some(closure) = closure {
            facts.closures[closure].definitions.push(index);
        }
        facts.closure_of.push(closure);
    }
    groups.keys().for_each(|&(variable, _)| *group_counts.entry(variable).or_default() += 1);
    for ((variable, scope), closure) in groups {
        let is_own = group_counts[&variable] == 1 && program.scopes.variables[variable.0].scope == scope;
        if is_own && !program.scopes.variables[variable.0].is_assigned {
            facts.closures[closure].own_variable = Some(variable);
        }
    }
}

/// The variables of a function that are surely assigned, as bits. `None` where no path leads.
#[derive(Clone)]
struct Assigned(Option<Vec<u64>>);

impl Assigned {
    const UNREACHABLE: Self = Self(None);

    fn contains(&self, bit: usize) -> bool {
        self.0.as_ref().is_none_or(|words| words.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1))
    }

    fn set(&mut self, bit: usize, value: bool) {
        let Some(words) = &mut self.0 else { return };
        if words.len() <= bit / 64 {
            words.resize(bit / 64 + 1, 0);
        }
        words[bit / 64] = words[bit / 64] & !(1 << (bit % 64)) | u64::from(value) << (bit % 64);
    }

    /// Two paths meet.
    fn join(&mut self, other: Self) {
        match (&mut self.0, other.0) {
            (Some(words), Some(others)) => {
                words.truncate(others.len());
                words.iter_mut().zip(others).for_each(|(word, other)| *word &= other);
            }
            (None, others) => self.0 = others,
            (_, None) => {}
        }
    }
}

/// What is known of a variable that the function being walked declares.
struct Local {
    bit: usize,
    /// How many loops lie around its scope.
    loop_depth: usize,
    /// How many labels had been passed when its scope began.
    labels_before: usize,
    is_captured: bool,
    /// The loop, outermost within its scope, that assigned it last.
    assigned_in_loop: Option<usize>,
    assigned_after_label: bool,
}

struct OpenLoop {
    serial: usize,
    stops_break: bool,
    at_break: Assigned,
    at_continue: Assigned,
}

/// The walk through one function.
struct Walk<'p, 'a> {
    program: &'p Program<'a>,
    facts: &'p mut Facts,
    is_top_level: bool,
    locals: FxHashMap<VariableId, Local>,
    assigned: Assigned,
    on_entry: Assigned,
    loops: Vec<OpenLoop>,
    loop_count: usize,
    label_count: usize,
    free: Variables,
    /// When the function is the setup of a closure: what the methods capture.
    method_captures: Option<Variables>,
    /// The typed variables whose types are being walked, since a type may assign the variable it is for.
    converting: Vec<VariableId>,
    error: Option<Diagnostic>,
}

impl<'p, 'a> Walk<'p, 'a> {
    fn new(program: &'p Program<'a>, facts: &'p mut Facts, is_top_level: bool) -> Self {
        Self {
            program,
            facts,
            is_top_level,
            locals: FxHashMap::default(),
            assigned: Assigned(Some(vec![])),
            on_entry: Assigned(Some(vec![])),
            loops: vec![],
            loop_count: 0,
            label_count: 0,
            free: Variables::new(),
            method_captures: None,
            converting: vec![],
            error: None,
        }
    }

    fn fail(&mut self, error: Option<Diagnostic>) {
        self.error = self.error.take().or(error);
    }

    fn enter(&mut self, scope: ScopeId) {
        for &variable in self.program.scopes.variables_of(scope) {
            let bit = self.locals.len();
            self.assigned.set(bit, self.program.scopes.variables[variable.0].role == Role::Parameter);
            let (loop_depth, labels_before) = (self.loops.len(), self.label_count);
            let local = Local {
                bit,
                loop_depth,
                labels_before,
                is_captured: false,
                assigned_in_loop: None,
                assigned_after_label: false,
            };
            self.locals.insert(variable, local);
        }
    }

    fn term(&mut self, term: Term<'a>) {
        deeper(|| match term.form {
            Form::Read(read) => self.read(read, true),
            Form::IsDefined(read) => self.read(read, false),
            Form::Assign(target, value) | Form::AssignConst(target, value) => {
                self.term(value);
                self.assign(target);
            }
            Form::DeclareType(target, _) if self.program.scopes.uses[target.0].variable.is_some() => {}
            Form::Scope(scope, body) => {
                self.enter(scope);
                self.term(body);
                for variable in self.program.scopes.variables_of(scope) {
                    self.locals.remove(variable);
                }
            }
            Form::If(test, yes, no) => {
                let otherwise = self.condition(test);
                self.term(yes);
                let after_yes = std::mem::replace(&mut self.assigned, otherwise);
                self.term(no);
                self.assigned.join(after_yes);
            }
            Form::Loop(parts) => self.repeat(parts),
            Form::Break | Form::Continue => {
                let assigned = std::mem::replace(&mut self.assigned, Assigned::UNREACHABLE);
                let is_break = matches!(term.form, Form::Break);
                if let Some(target) = self.loops.iter_mut().rfind(|open| open.stops_break || !is_break) {
                    if is_break { &mut target.at_break } else { &mut target.at_continue }.join(assigned);
                }
            }
            Form::Return(value) => {
                self.term(value);
                self.assigned = Assigned::UNREACHABLE;
            }
            Form::Goto(..) => self.assigned = Assigned::UNREACHABLE,
            Form::Label(..) => {
                self.label_count += 1;
                self.assigned = self.on_entry.clone();
            }
            Form::Catch(&Catch { body, handler, otherwise, .. }) => {
                let before = self.assigned.clone();
                self.term(body);
                otherwise.into_iter().for_each(|otherwise| self.term(otherwise));
                let without_exception = std::mem::replace(&mut self.assigned, before);
                self.term(handler);
                self.assigned.join(without_exception);
            }
            Form::Finally(body, cleanup) => {
                let before = self.assigned.clone();
                self.term(body);
                let after = std::mem::replace(&mut self.assigned, before);
                self.term(cleanup);
                self.assigned = after;
            }
            Form::Define(definition) => self.define(definition),
            Form::Method(signature, lambda) => {
                self.term(signature);
                let free = self.lambda(lambda);
                match &mut self.method_captures {
                    Some(captures) => captures.extend(free),
                    None => free.into_iter().for_each(|variable| self.capture(variable)),
                }
            }
            form => form.each_child(|child| self.term(child)),
        });
    }

    /// Goes on along the path where `test` is true, and returns the state where it is false.
    fn condition(&mut self, test: Term<'a>) -> Assigned {
        match test.form {
            Form::Fixed(constant @ Operand::Const(_)) => match self.program.pool.truth(constant) {
                Some(true) => Assigned::UNREACHABLE,
                Some(false) => std::mem::replace(&mut self.assigned, Assigned::UNREACHABLE),
                None => self.assigned.clone(),
            },
            Form::If(inner, yes, no) => deeper(|| {
                let otherwise = self.condition(inner);
                let mut when_false = self.condition(yes);
                let when_true = std::mem::replace(&mut self.assigned, otherwise);
                when_false.join(self.condition(no));
                self.assigned.join(when_true);
                when_false
            }),
            _ => {
                self.term(test);
                self.assigned.clone()
            }
        }
    }

    fn repeat(&mut self, parts: &Loop<'a>) {
        self.loop_count += 1;
        let (at_break, at_continue) = (Assigned::UNREACHABLE, Assigned::UNREACHABLE);
        self.loops.push(OpenLoop { serial: self.loop_count, stops_break: parts.stops_break, at_break, at_continue });
        let mut after = self.condition(parts.first);
        self.term(parts.body);
        if let Some(open) = self.loops.last() {
            self.assigned.join(open.at_continue.clone());
        }
        // A label in the body lets a path reach the test, and the end of the loop, without passing `first`.
        after.join(match parts.again {
            Some(again) => self.condition(again),
            None if self.label_count > 0 => self.assigned.clone(),
            None => Assigned::UNREACHABLE,
        });
        after.join(self.loops.pop().map_or(Assigned::UNREACHABLE, |open| open.at_break));
        self.assigned = after;
    }

    fn read(&mut self, read: UseId, raises: bool) {
        let Some(variable) = self.program.scopes.uses[read.0].variable else { return };
        match self.locals.get(&variable) {
            Some(local) if self.assigned.contains(local.bit) => {}
            Some(local) => {
                self.facts.doubtful[read.0] = true;
                self.facts.tested[variable.0] = true;
                self.assigned.set(local.bit, raises);
            }
            None => {
                self.free.insert(variable);
                self.facts.captured_uses.push(read);
            }
        }
    }

    fn assign(&mut self, target: UseId) {
        let Some(variable) = self.program.scopes.uses[target.0].variable else { return };
        if let Some(ty) = self.program.scopes.variables[variable.0].declared_type {
            if self.converting.contains(&variable) || self.converting.len() > 1 {
                let span = self.program.scopes.uses[target.0].span;
                return self.fail(Some(Diagnostic::error(
                    span,
                    "the declared type of a variable may not assign typed variables",
                )));
            }
            self.converting.push(variable);
            self.term(ty);
            self.converting.pop();
        }
        let Some(local) = self.locals.get_mut(&variable) else {
            self.free.insert(variable);
            self.facts.boxed[variable.0] = true;
            return;
        };
        self.facts.boxed[variable.0] |= local.is_captured;
        local.assigned_in_loop = self.loops.get(local.loop_depth).map(|open| open.serial);
        local.assigned_after_label |= self.label_count > local.labels_before;
        self.assigned.set(local.bit, true);
    }

    fn capture(&mut self, variable: VariableId) {
        let Some(local) = self.locals.get_mut(&variable) else {
            self.free.insert(variable);
            return;
        };
        local.is_captured = true;
        let current_loop = self.loops.get(local.loop_depth).map(|open| open.serial);
        let is_static = self.program.scopes.variables[variable.0].role == Role::StaticParameter;
        self.facts.boxed[variable.0] |= !(is_static || self.assigned.contains(local.bit))
            || current_loop.is_some() && current_loop == local.assigned_in_loop
            || local.assigned_after_label;
    }

    fn lambda(&mut self, index: usize) -> Vec<VariableId> {
        if let Some(free) = &self.facts.free[index] {
            return free.clone();
        }
        let lambda = &self.program.lambdas[index];
        let mut inner = Walk::new(self.program, self.facts, false);
        inner.converting = self.converting.clone();
        inner.enter(lambda.scope);
        inner.on_entry = inner.assigned.clone();
        inner.term(lambda.body);
        let (free, error) = (Vec::from_iter(inner.free), inner.error);
        self.fail(error);
        self.facts.free[index] = Some(free.clone());
        free
    }

    fn define(&mut self, index: usize) {
        let definition = &self.program.definitions[index];
        let Some(closure) = self.facts.closure_of[index] else {
            if !self.is_top_level {
                let (file, line) = definition.line;
                let file = &self.program.pool.unit.files[file as usize];
                let message = format!(
                    "Global method definition around {file}:{line} needs to be placed at the top level, \
                     or use \"eval\"."
                );
                self.fail(Some(Diagnostic::error(definition.span, message)));
            }
            if let Owner::Value(function) = definition.owner {
                self.term(function);
            }
            return self.term(definition.methods);
        };
        self.analyze_closure(closure);
        self.make_closure(closure, definition.owner);
        if self.facts.closures[closure].is_defined_in_place {
            let outer = self.method_captures.replace(Variables::new());
            self.term(definition.methods);
            self.method_captures = outer;
        }
    }

    fn make_closure(&mut self, closure: usize, owner: Owner<'a>) {
        let own = self.facts.closures[closure].own_variable.and_then(|variable| self.locals.get(&variable));
        if own.is_some_and(|local| self.assigned.0.is_some() && self.assigned.contains(local.bit)) {
            return;
        }
        for variable in self.facts.closures[closure].statics.clone() {
            if !self.locals.contains_key(&variable) {
                self.free.insert(variable);
            }
            self.facts.tested[variable.0] = true;
        }
        self.facts.closures[closure].captures.clone().into_iter().for_each(|variable| self.capture(variable));
        if let Owner::Named(name) = owner {
            self.facts.doubtful[name.0] = true;
            self.assign(name);
        }
    }

    fn analyze_closure(&mut self, index: usize) {
        if std::mem::replace(&mut self.facts.closures[index].is_analyzed, true) {
            return;
        }
        let definitions = self.facts.closures[index].definitions.clone();
        let mut setup = Walk::new(self.program, self.facts, false);
        setup.converting = self.converting.clone();
        setup.method_captures = Some(Variables::new());
        definitions.iter().for_each(|&definition| setup.term(self.program.definitions[definition].methods));
        let (statics, captures, error) = (setup.free, setup.method_captures.unwrap_or_default(), setup.error);
        self.fail(error);
        let closure = &mut self.facts.closures[index];
        closure.captures = captures.into_iter().filter(|&variable| Some(variable) != closure.own_variable).collect();
        closure.is_defined_in_place = self.is_top_level && definitions.len() > 1 && closure.own_variable.is_some();
        if !closure.is_defined_in_place {
            closure.statics = statics.into_iter().collect();
        }
    }
}
