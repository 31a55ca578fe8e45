//! Runs macros in the VM on behalf of the expander.

use bumpalo::Bump;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::expand::{Expansion, MacroHost};
use newt_compiler::tree::{Kind, ModuleRef, Node, Span};
use newt_vm::{Handle, ModuleId, Outcome, Value};

use super::Evaluation;

/// Decides, ahead of a program's run, what its macros may do.
pub(crate) trait MacroGate {
    /// Whether this macro gives now what it would give when the program runs.
    fn may_run(&self, name: &str, home: ModuleId) -> bool;

    /// Is told of a macro's name that means nothing yet.
    fn note_undefined(&self, name: &str, span: Span);

    /// Whether `eval` and `include` may run now.
    fn may_evaluate(&self) -> bool;
}

impl Evaluation<'_> {
    /// The macro that a name means.
    fn look_up(&mut self, name: Node, module: ModuleId) -> Outcome<Value> {
        let mut names = Vec::new();
        let mut owner = name;
        while let Kind::Expr(".", [outer, member]) = owner.kind
            && let Some(member) = plain_name(*member)
        {
            names.push(member);
            owner = *outer;
        }
        let (start, first) = match owner.kind {
            Kind::Symbol(name) => (Value::module(module), Some(name)),
            Kind::GlobalRef(module, name) => (Value::module(self.module_id(module)?), Some(name)),
            Kind::Module(_) | Kind::Host(_) => (self.value_of(owner)?, None),
            _ => return Err(self.vm.failure("syntax: invalid macro name")),
        };
        names.extend(first);
        names.reverse();
        let function = names.iter().try_fold(start, |owner, name| {
            let module = self.vm.module_arg(owner)?;
            self.vm.global(module, name)
        })?;
        self.watch_macro(start, &names, function).map(|()| function)
    }

    /// What the macro returns, and the module that defines the method of it that ran.
    fn call_macro(
        &mut self,
        name: Node,
        [module, caller]: [ModuleRef; 2],
        args: &[Node],
    ) -> Outcome<(Value, ModuleId)> {
        let (module, caller) = (self.module_id(module)?, self.module_id(caller)?);
        let gate = self.driver.gate.borrow().clone();
        let function = self.look_up(name, module).inspect_err(|_| {
            if let (Some(gate), Kind::Symbol(text)) = (&gate, name.kind) {
                gate.note_undefined(text, name.span);
            }
        })?;
        let home = self.vm.module_of(function);
        let function = self.vm.hold(function);
        if gate.is_some_and(|gate| !gate.may_run(plain_name(name).unwrap_or_default(), home)) {
            return Err(self.vm.failure("this macro needs the program to be running"));
        }
        let mut handles: Vec<Handle> = Vec::with_capacity(args.len() + 1);
        let unplaced = Node { kind: Kind::Line(0, "none"), ..name };
        let source = args.first().filter(|first| matches!(first.kind, Kind::Line(..))).unwrap_or(&unplaced);
        for &arg in [source].into_iter().chain(args.iter().skip(1)) {
            let value = self.value_of(arg)?;
            handles.push(self.vm.hold(value));
        }
        let mut values: Vec<Value> = handles.iter().map(|handle| self.vm.held(handle)).collect();
        values.insert(1, Value::module(caller));
        let function = self.vm.held(&function);
        let method_home = self.vm.module_of_method(function, &values)?;
        let mut result = self.vm.call(function, &values)?;
        if self.wants_literal_values
            && home == ModuleId::BASE
            && plain_name(name).is_some_and(|it| it.ends_with("_str"))
        {
            result = self.vm.call_library("literal_value", &[result])?;
        }
        Ok((result, method_home.unwrap_or(home)))
    }
}

/// The last name in `a`, `:a` or `M.a`.
fn plain_name<'a>(mut node: Node<'a>) -> Option<&'a str> {
    loop {
        node = match node.kind {
            Kind::Symbol(name) | Kind::GlobalRef(_, name) => return Some(name),
            Kind::QuoteNode(inner) | Kind::Expr("quote" | "inert", [inner]) | Kind::Expr(".", [_, inner]) => *inner,
            _ => return None,
        }
    }
}

impl MacroHost for Evaluation<'_> {
    fn run<'a>(
        &mut self,
        arena: &'a Bump,
        name: Node<'a>,
        module: ModuleRef<'a>,
        caller: ModuleRef<'a>,
        args: &[Node<'a>],
    ) -> Result<Expansion<'a>, Diagnostic> {
        let expansion = self.nested(|this| {
            let (result, home) = this.call_macro(name, [module, caller], args)?;
            let node = this.tree_of(arena, result, Node { kind: Kind::Expr("macrocall", args), ..name })?;
            Ok(Expansion { node, module: this.module_ref(arena, home) })
        });
        expansion.map_err(|unwind| {
            self.macro_failure = Some(self.while_expanding(unwind, args.first()));
            Diagnostic::error(name.span, "this macro failed")
        })
    }

    fn overrides(&mut self, name: &str, module: ModuleRef) -> bool {
        self.module_id(module).is_ok_and(|module| self.overrides_macro(module, name))
    }

    fn next_serial(&mut self) -> u64 {
        self.next_watched_serial().unwrap_or_else(|| {
            self.driver.macro_serial.update(|serial| serial + 1);
            self.driver.macro_serial.get()
        })
    }
}
