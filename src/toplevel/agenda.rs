//! What is left to do of a file, an input or a piece of syntax.
//!
//! An agenda runs no statement itself. It hands each one out, and is resumed with the result.

use std::rc::Rc;

use bumpalo::Bump;
use newt_bytecode::{Script, Statement};
use newt_compiler::tree::{Kind, Node};
use newt_compiler::{check, syntax};
use newt_vm::{Handle, ModuleId, Next, Outcome, Value};

use super::cached::ParsedFile;
use super::frontend::NOWHERE;
use super::modules::OpenModule;
use super::{Compiled, Evaluation, Failure, Form, MAX_DEPTH};

/// What the syntax on an agenda points into.
#[derive(Default)]
struct Store {
    arena: Bump,
    source: String,
    file: String,
}

impl Store {
    fn parse(&self) -> Result<Node<'_>, Failure> {
        let tree = syntax::parse_file(&self.arena, &self.source, &self.file);
        let tree = tree.map_err(|error| Failure::Unparsable(error.into()))?;
        check::errors(tree, &[]).map_or(Ok(tree), |error| Err(Failure::Invalid(error.into())))
    }
}

enum Item<'a> {
    /// Parse the source. Each statement goes through the Julia function first, if there is one.
    Source(ModuleId, Option<Handle>),
    /// The end of the source, in a package that has a cache.
    EndSource,
    Syntax(Handle, ModuleId),
    Node(Node<'a>, ModuleId),
    Statements(&'a [Node<'a>], ModuleId, Option<Handle>),
    /// Run the last result, which is what became of this statement.
    Transformed(Node<'a>, ModuleId),
    /// Let go of the run-time values in the syntax, but for this many.
    Release(usize),
    /// The compiled statements of a file of this name.
    StoredFile(String, ModuleId),
    /// Compiled statements, up to the `End` of the current module or file.
    Stored(ModuleId),
    /// The end of a compiled file that another included, at this file and line.
    EndInclusion(String, u32),
    EndFile {
        _running: Rc<str>,
    },
    EndModule(Rc<OpenModule>),
    Initialize(ModuleId),
    Result(Value),
}

struct Items<'a> {
    /// The next is last.
    pending: Vec<Item<'a>>,
    stored: std::vec::IntoIter<Statement>,
    file: ParsedFile<'a>,
}

self_cell::self_cell!(
    struct Contents {
        owner: Store,
        #[covariant]
        dependent: Items,
    }
);

pub(super) struct Agenda(Contents);

impl Agenda {
    fn new(store: Store, first: Item<'static>, stored: Vec<Statement>) -> Self {
        Self(Contents::new(store, |_| Items {
            pending: vec![first],
            stored: stored.into_iter(),
            file: ParsedFile::default(),
        }))
    }

    pub fn of_source(source: String, file: &str, module: ModuleId, transform: Option<Handle>) -> Self {
        let store = Store { source, file: file.to_owned(), ..Store::default() };
        Self::new(store, Item::Source(module, transform), Vec::new())
    }

    pub fn of_syntax(syntax: Handle, module: ModuleId) -> Self {
        Self::new(Store::default(), Item::Syntax(syntax, module), Vec::new())
    }

    pub fn of_script(script: Script, module: ModuleId) -> Self {
        Self::new(Store::default(), Item::StoredFile(script.path, module), script.statements)
    }

    pub fn empty() -> Self {
        Self::new(Store::default(), Item::Result(Value::NOTHING), Vec::new())
    }

    pub fn source(&self) -> &str {
        &self.0.borrow_owner().source
    }

    /// Goes on to the next thing to run, given how the last one ended.
    pub fn resume(&mut self, evaluation: &mut Evaluation, last: Outcome<Value>) -> Result<Next, Failure> {
        self.0.with_dependent_mut(|store, items| {
            let next = last.map_err(Failure::from).and_then(|result| items.advance(store, evaluation, result));
            next.map_err(|failure| items.abandon(evaluation, failure))
        })
    }
}

impl<'a> Items<'a> {
    /// No collection comes between the last result and its use: whatever may collect gives another.
    fn advance(&mut self, store: &'a Store, evaluation: &mut Evaluation, mut result: Value) -> Result<Next, Failure> {
        while let Some(item) = self.pending.pop() {
            if self.pending.len() > 2 * MAX_DEPTH as usize {
                return Err(evaluation.vm.error("StackOverflowError", &[]).into());
            }
            if let Some(next) = self.take(item, store, evaluation, &mut result)? {
                return Ok(next);
            }
        }
        Ok(Next::Done(result))
    }

    fn take(
        &mut self,
        item: Item<'a>,
        store: &'a Store,
        evaluation: &mut Evaluation,
        result: &mut Value,
    ) -> Result<Option<Next>, Failure> {
        match item {
            Item::Source(module, transform) => {
                let tree = match evaluation.driver.loading(evaluation.vm).filter(|_| transform.is_none()) {
                    Some(loading) => {
                        self.pending.push(Item::EndSource);
                        self.file.open(&loading, &store.arena, (&store.file, &store.source), || store.parse())?
                    }
                    None => store.parse()?,
                };
                self.pending.push(match Form::of(tree) {
                    Form::Sequence(statements) => Item::Statements(statements, module, transform),
                    _ => Item::Node(tree, module),
                });
            }
            Item::EndSource => {
                if let Some(loading) = evaluation.driver.loading(evaluation.vm) {
                    self.file.close(&loading, &store.arena);
                }
            }
            Item::Syntax(syntax, module) => {
                let tree = evaluation.tree_of(&store.arena, evaluation.vm.held(&syntax), NOWHERE)?;
                if let Kind::Expr("error" | "incomplete", [Node { kind: Kind::String(message), .. }]) = tree.kind {
                    return Err(evaluation.raise_parse_error(&String::from_utf8_lossy(message)).into());
                }
                self.pending.push(Item::Node(tree, module));
            }
            Item::Node(node, module) => return self.take_node(node, module, store, evaluation, result),
            Item::Statements([], ..) => {}
            Item::Statements(&[statement, ref rest @ ..], module, transform) => {
                self.pending.push(Item::Statements(rest, module, transform.clone()));
                match (Form::of(statement), transform) {
                    (Form::Line(line, file), _) => evaluation.move_to(line, file),
                    (_, None) => self.pending.push(Item::Node(statement, module)),
                    (_, Some(transform)) => {
                        self.pending.push(Item::Transformed(statement, module));
                        let syntax = evaluation.value_of(statement)?;
                        return Ok(Some(Next::Call(vec![evaluation.vm.held(&transform), syntax])));
                    }
                }
            }
            Item::Transformed(origin, module) => {
                self.pending.push(Item::Node(evaluation.tree_of(&store.arena, *result, origin)?, module));
            }
            Item::Release(kept) => evaluation.values.truncate(kept),
            Item::StoredFile(name, module) => {
                (evaluation.file, *result) = (evaluation.driver.folded.borrow().path_of(&name), Value::NOTHING);
                let _running = evaluation.driver.enter_file(evaluation.vm, &evaluation.file);
                self.pending.extend([Item::EndFile { _running }, Item::Stored(module)]);
            }
            Item::Stored(module) => return Ok(self.take_stored(module, evaluation)?),
            Item::EndInclusion(file, line) => (evaluation.file, evaluation.line) = (file, line),
            Item::EndFile { .. } => {}
            Item::EndModule(module) => {
                self.pending.push(Item::Result(Value::module(module.id)));
                self.pending.extend(evaluation.end_module(&module).into_iter().rev().map(Item::Initialize));
            }
            Item::Initialize(module) => return Ok(evaluation.initialization_of(module)?),
            Item::Result(value) => *result = value,
        }
        Ok(None)
    }

    fn take_node(
        &mut self,
        node: Node<'a>,
        module: ModuleId,
        store: &'a Store,
        evaluation: &mut Evaluation,
        result: &mut Value,
    ) -> Result<Option<Next>, Failure> {
        *result = Value::NOTHING;
        match Form::of(node) {
            Form::Line(line, file) => evaluation.move_to(line, file),
            Form::Sequence(statements) => self.pending.push(Item::Statements(statements, module, None)),
            Form::Module { name, bare, body } => {
                let open = evaluation.open_module(module, name, bare)?;
                self.pending.extend([Item::EndModule(open.clone()), Item::Statements(body, open.id, None)]);
            }
            // What `Meta.parse` gives for a mistake holds the exception.
            Form::Statement
                if let Kind::Expr("error" | "incomplete", &[held @ Node { kind: Kind::Host(_), .. }]) = node.kind =>
            {
                let exception = evaluation.value_of(held)?;
                return Err(evaluation.vm.throw(exception).into());
            }
            // A mere value needs no code.
            Form::Statement if matches!(node.kind, Kind::Host(_) | Kind::Primitive(..) | Kind::Nothing) => {
                *result = evaluation.value_of(node)?;
            }
            Form::Statement => {
                self.pending.push(Item::Release(evaluation.values.len()));
                let compiled = match evaluation.driver.loading(evaluation.vm) {
                    Some(loading) => {
                        evaluation.compile_cached(&loading, (&store.arena, &mut self.file), (node, module), || {
                            store.parse()
                        })?
                    }
                    None => evaluation.compile(&store.arena, node, module)?,
                };
                match compiled {
                    Compiled::Syntax(expanded) => self.pending.push(Item::Node(expanded, module)),
                    Compiled::Done(value) => *result = value,
                    Compiled::Unit(unit) => {
                        let values = evaluation.prepare_to_run(&unit)?;
                        return Ok(Some(Next::Run(unit, module, values)));
                    }
                }
            }
        }
        Ok(None)
    }

    fn take_stored(&mut self, module: ModuleId, evaluation: &mut Evaluation) -> Outcome<Option<Next>> {
        let rest = Item::Stored(module);
        match self.stored.next() {
            None | Some(Statement::End) => {}
            Some(Statement::Run(unit)) => {
                self.pending.push(rest);
                evaluation.line = unit.functions[0].lines[0].line;
                let values = evaluation.prepare_to_run(&unit)?;
                return Ok(Some(Next::Run(unit, module, values)));
            }
            Some(Statement::BeginModule { name, bare }) => {
                let open = evaluation.open_module(module, &name, bare)?;
                self.pending.extend([rest, Item::EndModule(open.clone()), Item::Stored(open.id)]);
            }
            Some(Statement::BeginFile { path }) => {
                let end = Item::EndInclusion(evaluation.file.clone(), std::mem::replace(&mut evaluation.line, 1));
                self.pending.extend([rest, end, Item::StoredFile(path, module)]);
            }
        }
        Ok(None)
    }

    /// Drops all that is left. Each compiled file that was included wraps the exception in a `LoadError`.
    fn abandon(&mut self, evaluation: &mut Evaluation, mut failure: Failure) -> Failure {
        while let Some(item) = self.pending.pop() {
            if let (Item::EndInclusion(file, line), Failure::Unwind(unwind)) = (item, &mut failure) {
                *unwind = evaluation.while_loading(*unwind);
                (evaluation.file, evaluation.line) = (file, line);
            }
        }
        failure
    }
}
