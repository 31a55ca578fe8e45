//! Definite assignment: which of a set of slots are assigned at each point of a piece of code.
//!
//! [`Analysis`] follows Julia's control flow. Its implementors say what the slots are and what reads and assigns them:
//! the fields of a class under construction, or those of a struct in an inner constructor. Code is walked once per
//! pass. What flows backwards, around a loop or to a label, is remembered for the next pass, until nothing changes.

mod state;

use newt_bytecode::Primitive;

use self::state::Exit;
pub(crate) use self::state::{Flow, Slot, State};
use crate::recursion::deeper;
use crate::shape::{Shape, is_closure, is_throw, is_update, library_name};
use crate::tree::{Kind, Node, Span};

fn first_statement(block: Node<'_>) -> Span {
    let statements = block.with_head("block").unwrap_or_default();
    statements.iter().find(|statement| !statement.is_line_number()).map_or(block.span, |statement| statement.span)
}

pub(crate) trait Analysis<'a> {
    fn flow(&mut self) -> &mut Flow<'a>;

    /// Deals with a node that means something to this analysis, or gives `false` to have it walked as plain Julia.
    fn visit(&mut self, node: Node<'a>) -> bool;

    /// Whether the `object.field` is one that [`Analysis::store`] deals with, so that assigning it does not read
    /// `object`.
    fn tracks(&self, target: Node<'a>) -> bool;

    /// A variable or an `object.field` is assigned.
    fn store(&mut self, target: Node<'a>);

    /// Code that runs later or never is made into a function.
    fn capture(&mut self, code: Node<'a>);

    /// An exception from code that assigns `slots` can be dropped by `handler`. Gives whether to follow that path.
    fn swallows(&mut self, _slots: &[(usize, Span)], _handler: Span) -> bool {
        true
    }

    fn walk(&mut self, node: Node<'a>) {
        deeper(|| {
            if !self.visit(node)
                && let Kind::Expr(head, args) = node.kind
            {
                self.walk_form(node, head, args);
            }
        });
    }

    fn walk_all(&mut self, nodes: &[Node<'a>]) {
        nodes.iter().for_each(|&node| self.walk(node));
    }

    fn walk_form(&mut self, node: Node<'a>, head: &'a str, args: &'a [Node<'a>]) {
        match (head, args) {
            _ if is_closure(node) => self.capture(node),
            ("if" | "elseif", &[test, then, ref otherwise @ ..]) => {
                self.branches(test, then, otherwise.first().copied())
            }
            ("&&" | "||", &[left, _]) => {
                let (yes, no) = self.condition(node);
                let words = if head == "&&" { "when this is false" } else { "when this is true" };
                self.flow().state = yes;
                self.flow().state.join_paths(Some((left.span, words)), &no, Some((left.span, words)));
            }
            ("&&" | "||", [_, ..]) => self.short_circuit(args.split_at(1)),
            ("comparison", [_, _, _, ..]) => self.short_circuit(args.split_at(3)),
            ("switch", [subject, branches @ ..]) => self.switch(*subject, branches),
            ("while", &[test, body]) => self.repeat(test.span, |this| {
                let (yes, no) = this.condition(test);
                this.flow().state = yes;
                this.walk(body);
                no
            }),
            ("for", [header, body]) => {
                self.iterate(header.with_head("block").unwrap_or(std::slice::from_ref(header)), None, *body);
            }
            ("comprehension", &[generator]) => self.comprehend(generator),
            ("typed_comprehension", &[element_type, generator]) => {
                self.walk(element_type);
                self.comprehend(generator);
            }
            ("generator" | "comprehension", &[body, ref clauses @ ..]) => {
                self.capture(body);
                self.generator_clauses(clauses);
            }
            ("try", &[body, variable, handler, ref rest @ ..]) => self.attempt(body, variable, handler, rest),
            ("tryfinally", &[body, cleanup]) => {
                let absent = Node { kind: Kind::Primitive(Primitive::Bool, 0), ..node };
                self.attempt(body, absent, absent, &[cleanup]);
            }
            ("break", _) => self.flow().jump(Exit::Break, node.span),
            ("continue", _) => self.flow().jump(Exit::Continue, node.span),
            ("return", _) => {
                self.walk_all(args);
                self.flow().jump(Exit::Return, node.span);
            }
            ("symbolicgoto" | "symboliclabel", &[label]) => self.label(label, head == "symbolicgoto"),
            ("macrocall", &[name, _, label]) if matches!(library_name(name), Some("@goto" | "@label")) => {
                self.label(label, library_name(name) == Some("@goto"));
            }
            ("call", [callee, arguments @ ..]) if is_throw(node) => {
                self.walk_all(arguments);
                let flow = self.flow();
                if flow.leave().is_reachable() {
                    match library_name(*callee) {
                        Some("rethrow") if arguments.is_empty() => {
                            flow.throws.extend(flow.caught.last().into_iter().flatten())
                        }
                        // What a macro such as `@assert` throws is not written in the code.
                        _ if matches!(callee.kind, Kind::GlobalRef(..)) => {}
                        _ => flow.throws.push(node.span),
                    }
                }
            }
            ("=", &[target, value]) => self.assignment(target, Some(value)),
            (_, &[target, value]) if is_update(head) => {
                self.walk_all(&[target, value]);
                self.assignment(target, None);
            }
            ("let", [bindings, body]) => {
                self.declare(bindings.with_head("block").unwrap_or(std::slice::from_ref(bindings)));
                self.walk(*body);
            }
            ("local" | "global", _) => self.declare(args),
            ("kw", &[_, value]) | (".", &[value, Node { kind: Kind::QuoteNode(_), .. }]) => self.walk(value),
            ("tuple", _) => {
                args.iter().for_each(|&arg| self.walk(arg.with_head("=").map_or(arg, |parts| parts[parts.len() - 1])))
            }
            ("quote", _) => self.interpolations(node),
            ("inert" | "meta", _) => {}
            _ => self.walk_all(args),
        }
    }

    fn short_circuit(&mut self, (always, perhaps): (&[Node<'a>], &[Node<'a>])) {
        self.walk_all(always);
        let short = self.flow().state.clone();
        self.walk_all(perhaps);
        self.flow().state.join(&short);
    }

    fn interpolations(&mut self, node: Node<'a>) {
        match node.kind {
            Kind::Expr("$", args) => self.walk_all(args),
            Kind::Expr(_, args) => deeper(|| args.iter().for_each(|&arg| self.interpolations(arg))),
            Kind::QuoteNode(&inner) => deeper(|| self.interpolations(inner)),
            _ => {}
        }
    }

    fn declare(&mut self, declarations: &[Node<'a>]) {
        for &declaration in declarations {
            match declaration.kind {
                Kind::Symbol(_) | Kind::Expr("::", _) => self.assignment(declaration, None),
                _ => self.walk(declaration),
            }
        }
    }

    fn assignment(&mut self, target: Node<'a>, value: Option<Node<'a>>) {
        deeper(|| match target.kind {
            Kind::Expr("tuple" | "parameters" | "..." | "outer", targets) => {
                self.walk_all(value.as_slice());
                targets.iter().for_each(|&target| self.assignment(target, None));
            }
            Kind::Expr("::", &[inner, declared]) => {
                self.walk(declared);
                self.assignment(inner, value);
            }
            Kind::Expr(_, parts) if !self.tracks(target) => {
                self.walk_all(parts);
                self.walk_all(value.as_slice());
            }
            _ => {
                self.walk_all(value.as_slice());
                self.store(target);
            }
        });
    }

    /// Walks a test, and gives the states in which it is true and false.
    fn condition(&mut self, test: Node<'a>) -> (State, State) {
        deeper(|| match test.kind {
            Kind::Primitive(Primitive::Bool, 0) => (State::default(), self.flow().leave()),
            Kind::Primitive(Primitive::Bool, _) => (self.flow().leave(), State::default()),
            Kind::Expr("&&", &[left, right]) => {
                let (yes, mut no) = self.condition(left);
                self.flow().state = yes;
                let (yes, later) = self.condition(right);
                no.join_paths(Some((left.span, "when this is false")), &later, None);
                (yes, no)
            }
            Kind::Expr("||", &[left, right]) => {
                let (mut yes, no) = self.condition(left);
                self.flow().state = no;
                let (later, no) = self.condition(right);
                yes.join_paths(Some((left.span, "when this is true")), &later, None);
                (yes, no)
            }
            Kind::Expr("block", &[ref statements @ .., last]) => {
                self.walk_all(statements);
                self.condition(last)
            }
            _ => {
                self.walk(test);
                (self.flow().state.clone(), self.flow().leave())
            }
        })
    }

    fn branches(&mut self, test: Node<'a>, then: Node<'a>, otherwise: Option<Node<'a>>) {
        let (yes, no) = self.condition(test);
        self.flow().state = yes;
        self.walk(then);
        let taken = std::mem::replace(&mut self.flow().state, no);
        self.walk_all(otherwise.as_slice());
        let test = first_statement(test);
        self.flow().state.join_paths(Some((test, "when this is false")), &taken, Some((test, "when this is true")));
    }

    fn switch(&mut self, subject: Node<'a>, branches: &[Node<'a>]) {
        self.walk(subject);
        let before = self.flow().leave();
        let (mut after, mut first_path) = (State::default(), None);
        for branch in branches {
            let parts = branch.with_head("case").unwrap_or(std::slice::from_ref(branch));
            self.flow().state = before.clone();
            self.walk_all(parts);
            let words = if parts.len() > 1 { "in this case" } else { "in the `else` of the `switch`" };
            let path = parts.first().map(|&first| (first_statement(first), words));
            if !after.is_reachable() {
                first_path = path;
            }
            after.join_paths(first_path, &self.flow().state, path);
        }
        self.flow().state = after;
    }

    /// Walks a loop. `round` walks it once, and gives the state in which its test fails.
    fn repeat(&mut self, head: Span, round: impl FnOnce(&mut Self) -> State) {
        let flow = self.flow();
        let (index, first_jump) = (flow.loops_met, flow.jumps.len());
        flow.loops_met += 1;
        flow.loop_ends.resize(flow.loop_ends.len().max(index + 1), State::default());
        flow.state.join_paths(Some((head, "this loop may not run")), &flow.loop_ends[index], None);
        flow.loop_depth += 1;
        let finished = round(self);
        let flow = self.flow();
        flow.loop_depth -= 1;
        flow.land(first_jump, Exit::Continue, "this `continue` skips the rest");
        flow.is_stale |= flow.loop_ends[index].join(&flow.state);
        flow.state = finished;
        flow.land(first_jump, Exit::Break, "this `break` leaves the loop");
    }

    fn iterate(&mut self, iterations: &[Node<'a>], filter: Option<Node<'a>>, body: Node<'a>) {
        let Some(&[variable, values]) = iterations.first().and_then(|first| first.with_head("=")) else {
            return self.walk(body);
        };
        self.walk(values);
        self.repeat(iterations[0].span, |this| {
            let mut finished = this.flow().state.clone();
            this.assignment(variable, None);
            this.walk_all(&iterations[1..]);
            this.walk_all(filter.as_slice());
            finished.join(&this.flow().state);
            this.walk(body);
            finished
        });
    }

    /// A comprehension has run to its end when it gives its value, so it is a loop and not a closure.
    fn comprehend(&mut self, generator: Node<'a>) {
        match generator.kind {
            Kind::Expr("generator", &[body, Node { kind: Kind::Expr("filter", &[test, ref iterations @ ..]), .. }]) => {
                self.iterate(iterations, Some(test), body);
            }
            Kind::Expr("generator", &[body, ref iterations @ ..]) => self.iterate(iterations, None, body),
            Kind::Expr("flatten", &[outer @ Node { kind: Kind::Expr("generator", [inner, ..]), .. }]) => {
                let clauses = &outer.with_head("generator").unwrap_or_default()[1..];
                let iterations = clauses.first().and_then(|first| first.with_head("filter")).unwrap_or(clauses);
                self.repeat(outer.span, |this| {
                    iterations.iter().rev().for_each(|&iteration| this.walk(iteration));
                    let finished = this.flow().state.clone();
                    deeper(|| this.comprehend(*inner));
                    finished
                });
            }
            _ => self.walk(generator),
        }
    }

    /// What a generator iterates over is evaluated at once, and its filter later.
    fn generator_clauses(&mut self, clauses: &[Node<'a>]) {
        for &clause in clauses {
            match clause.kind {
                Kind::Expr("filter", &[test, ref iterations @ ..]) => {
                    self.capture(test);
                    deeper(|| self.generator_clauses(iterations));
                }
                Kind::Expr("=", &[_, values]) => self.walk(values),
                _ => self.walk(clause),
            }
        }
    }

    fn label(&mut self, label: Node<'a>, is_goto: bool) {
        let flow = self.flow();
        let known = flow.labels.entry((flow.routines_met, label.variable_name().unwrap_or_default())).or_default();
        if is_goto {
            flow.is_stale |= known.join(&flow.state);
            flow.jump(Exit::Goto, label.span);
        } else {
            flow.state.join_paths(None, known, Some((label.span, "a `@goto` jumps to here")));
        }
    }

    fn attempt(&mut self, body: Node<'a>, variable: Node<'a>, handler: Node<'a>, rest: &[Node<'a>]) {
        let is_present = |clause: Node| !matches!(clause.kind, Kind::Primitive(Primitive::Bool, 0));
        let mut clauses = rest.iter().map(|&clause| is_present(clause).then_some(clause));
        let (cleanup, otherwise) = (clauses.next().flatten(), clauses.next().flatten());
        let flow = self.flow();
        let (first_jump, first_assignment) = (flow.jumps.len(), flow.assignments.len());
        flow.interrupted.push(flow.state.clone());
        if is_present(handler) {
            self.catch(body, variable, handler, otherwise);
        } else {
            self.walk(body);
        }
        let interrupted = self.flow().interrupted.pop().unwrap_or_default();
        if let Some(cleanup) = cleanup {
            self.finally(cleanup, interrupted, first_jump, first_assignment);
        }
    }

    fn catch(&mut self, body: Node<'a>, variable: Node<'a>, handler: Node<'a>, otherwise: Option<Node<'a>>) {
        let flow = self.flow();
        let (first_throw, first_assignment) = (flow.throws.len(), flow.assignments.len());
        flow.interrupted.push(flow.state.clone());
        self.walk(body);
        let flow = self.flow();
        let interrupted = flow.interrupted.pop().unwrap_or_default();
        let (caught, assigned) = (flow.throws.split_off(first_throw), flow.assignments[first_assignment..].to_vec());
        self.walk_all(otherwise.as_slice());
        let flow = self.flow();
        let (completed, first_jump) = (std::mem::replace(&mut flow.state, interrupted), flow.jumps.len());
        flow.caught.push(caught);
        if variable.symbol_name().is_some() {
            self.store(variable);
        }
        self.walk(handler);
        let flow = self.flow();
        flow.caught.pop();
        let place = first_statement(handler);
        if (flow.state.is_reachable() || flow.jumps.len() > first_jump) && !self.swallows(&assigned, place) {
            self.flow().leave();
            self.flow().jumps.truncate(first_jump);
        }
        let paths = (
            Some((place, "when an exception is caught here")),
            Some((first_statement(body), "when nothing is thrown")),
        );
        self.flow().state.join_paths(paths.0, &completed, paths.1);
    }

    /// Walks the block once for all the ways into it, and then adds what it assigns to each of those ways.
    fn finally(&mut self, cleanup: Node<'a>, mut entry: State, first_jump: usize, first_assignment: usize) {
        let flow = self.flow();
        let (mut completed, mut jumps) = (flow.leave(), flow.jumps.split_off(first_jump));
        let assigned = flow.assignments[first_assignment..].to_vec();
        for way in jumps.iter().map(|jump| &jump.state).chain([&completed]) {
            entry.join_paths(Some((first_statement(cleanup), "when an exception reaches this `finally`")), way, None);
        }
        flow.state = entry;
        self.walk(cleanup);
        if let Some(jump) = self.flow().jumps.get(first_jump).map(|jump| jump.span)
            && !self.swallows(&assigned, jump)
        {
            self.flow().jumps.truncate(first_jump);
        }
        let flow = self.flow();
        let Some(after) = flow.leave().0 else { return };
        let ways = jumps.iter_mut().map(|jump| &mut jump.state).chain([&mut completed]);
        for slots in ways.filter_map(|way| way.0.as_mut()) {
            for &(index, span) in &flow.assignments[first_assignment + assigned.len()..] {
                slots[index].assignment.get_or_insert(span);
                slots[index].is_assigned |= after[index].is_assigned;
            }
        }
        flow.state = completed;
        flow.jumps.append(&mut jumps);
    }
}
