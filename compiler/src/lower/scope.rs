//! Julia's scope rules.
//!
//! What a name means can depend on an assignment further down. So desugaring only records scopes, declarations and
//! uses, and [`Scopes::resolve`] ties each use to its variable afterwards.

use rustc_hash::{FxHashMap, FxHashSet};

use super::term::{ScopeId, Term, UseId, VariableId};
use super::{Lowered, Options};
use crate::diagnostic::Diagnostic;
use crate::shape::is_discard;
use crate::tree::Span;

pub(super) const TOP_LEVEL: ScopeId = ScopeId(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Local,
    /// The `T` of a `where T` or of `struct S{T}`, while the type is being made.
    TypeVariable,
    Parameter,
    StaticParameter,
}

pub(super) struct Variable<'a> {
    pub name: &'a str,
    pub scope: ScopeId,
    pub role: Role,
    pub declared_type: Option<Term<'a>>,
    /// Whether anything but a method definition assigns it.
    pub is_assigned: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Assign,
    Define,
    /// The variable of `for outer`, which must be a local already.
    Outer,
}

pub(super) struct Use<'a> {
    pub name: &'a str,
    pub scope: ScopeId,
    pub span: Span,
    /// Once resolved, `None` means a global.
    pub variable: Option<VariableId>,
    access: Access,
    line: (u32, u32),
}

struct Scope<'a> {
    parent: Option<ScopeId>,
    /// Whether only loops and `try` lie between here and the top level.
    is_soft: bool,
    /// `None` stands for a `global` declaration.
    names: FxHashMap<&'a str, Option<VariableId>>,
    variables: Vec<VariableId>,
    assignments: Vec<UseId>,
}

pub(super) struct Scopes<'a> {
    scopes: Vec<Scope<'a>>,
    pub variables: Vec<Variable<'a>>,
    pub uses: Vec<Use<'a>>,
    typed: Vec<(UseId, Term<'a>)>,
    /// Assignments that make a local in a file, but would assign a global in the REPL: name, file and line.
    pub ambiguous: Vec<(&'a str, (u32, u32))>,
    /// The code has asked for the REPL's rules, with `Expr(:softscope, true)`.
    pub asks_for_soft_scope: bool,
}

impl<'a> Scopes<'a> {
    pub fn new() -> Self {
        let (scopes, variables, uses, typed, ambiguous) = Default::default();
        let mut scopes = Self { scopes, variables, uses, typed, ambiguous, asks_for_soft_scope: false };
        scopes.push(None, true);
        scopes
    }

    fn push(&mut self, parent: Option<ScopeId>, is_soft: bool) -> ScopeId {
        self.scopes.push(Scope {
            parent,
            is_soft,
            names: FxHashMap::default(),
            variables: vec![],
            assignments: vec![],
        });
        ScopeId(self.scopes.len() - 1)
    }

    pub fn open(&mut self, parent: ScopeId, soft: bool) -> ScopeId {
        self.push(Some(parent), soft && self.scopes[parent.0].is_soft)
    }

    pub fn variables_of(&self, scope: ScopeId) -> &[VariableId] {
        &self.scopes[scope.0].variables
    }

    /// A variable that no name leads to. It keeps `name` for messages.
    pub fn add_hidden(&mut self, scope: ScopeId, name: &'a str, role: Role) -> VariableId {
        self.variables.push(Variable { name, scope, role, declared_type: None, is_assigned: false });
        let variable = VariableId(self.variables.len() - 1);
        self.scopes[scope.0].variables.push(variable);
        variable
    }

    fn add(&mut self, scope: ScopeId, name: &'a str, role: Role) -> VariableId {
        let variable = self.add_hidden(scope, name, role);
        self.scopes[scope.0].names.insert(name, Some(variable));
        variable
    }

    pub fn declare_local(&mut self, scope: ScopeId, name: &'a str, role: Role, span: Span) -> Lowered<VariableId> {
        let message = match self.scopes[scope.0].names.get(name) {
            None => return Ok(self.add(scope, name, role)),
            Some(None) => format!("variable \"{name}\" declared both local and global"),
            Some(&Some(old)) => match (self.variables[old.0].role, role) {
                (Role::Local | Role::TypeVariable, _) => return Ok(old),
                (Role::Parameter, Role::Local) => format!("local variable name \"{name}\" conflicts with an argument"),
                (Role::StaticParameter, Role::Local) => {
                    format!("local variable name \"{name}\" conflicts with a static parameter")
                }
                (Role::Parameter, Role::Parameter) => format!("function argument name not unique: \"{name}\""),
                (Role::StaticParameter, Role::StaticParameter) => "function static parameter names not unique".into(),
                _ => format!("function argument and static parameter name not distinct: \"{name}\""),
            },
        };
        Err(Diagnostic::error(span, message))
    }

    pub fn declare_global(&mut self, scope: ScopeId, name: &'a str, span: Span) -> Lowered<()> {
        match *self.scopes[scope.0].names.entry(name).or_insert(None) {
            None => Ok(()),
            Some(_) => Err(Diagnostic::error(span, format!("variable \"{name}\" declared both local and global"))),
        }
    }

    pub fn declare_type(&mut self, variable: UseId, ty: Term<'a>) {
        self.typed.push((variable, ty));
    }

    pub fn use_name(&mut self, scope: ScopeId, name: &'a str, access: Access, span: Span, line: (u32, u32)) -> UseId {
        self.uses.push(Use { name, scope, span, variable: None, access, line });
        let id = UseId(self.uses.len() - 1);
        if matches!(access, Access::Assign | Access::Define) {
            self.scopes[scope.0].assignments.push(id);
        }
        id
    }

    pub fn use_variable(&mut self, variable: VariableId) -> UseId {
        let id = self.use_name(TOP_LEVEL, self.variables[variable.0].name, Access::Read, Span::default(), (0, 0));
        self.uses[id.0].variable = Some(variable);
        id
    }

    /// The nearest scope, from `scope` outward, that declares `name`, and what it declares.
    fn find(&self, scope: ScopeId, name: &str) -> Option<(ScopeId, Option<VariableId>)> {
        self.outward(scope).find_map(|outer| Some((outer, *self.scopes[outer.0].names.get(name)?)))
    }

    /// `scope` and those around it, from the inside out.
    pub fn outward(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |inner| self.scopes[inner.0].parent)
    }

    pub fn local_named(&self, scope: ScopeId, name: &str) -> Option<VariableId> {
        self.find(scope, name)?.1
    }

    pub fn is_type_variable(&self, scope: ScopeId, name: &str) -> bool {
        let variable = self.local_named(scope, name);
        variable.is_some_and(|variable| {
            matches!(self.variables[variable.0].role, Role::TypeVariable | Role::StaticParameter)
        })
    }

    /// The local variables that the code in `scope` can name. Those that macros made up are left out.
    pub fn visible_locals(&self, scope: ScopeId) -> Vec<&'a str> {
        let variables = self.outward(scope).flat_map(|outer| self.variables_of(outer));
        let visible = variables.filter_map(|&variable| {
            let name = self.variables[variable.0].name;
            (self.local_named(scope, name)? == variable && !name.starts_with('#') && !is_discard(name)).then_some(name)
        });
        visible.collect()
    }

    pub fn resolve(&mut self, options: &Options<'_>) -> Lowered<()> {
        let assigned_globals: FxHashSet<&str> =
            self.scopes[0].assignments.iter().map(|assignment| self.uses[assignment.0].name).collect();
        // A scope comes after its parent, whose variables are therefore all known.
        for scope in (1..self.scopes.len()).map(ScopeId) {
            for assignment in std::mem::take(&mut self.scopes[scope.0].assignments) {
                let Use { name, span, line, .. } = self.uses[assignment.0];
                match self.find(scope, name) {
                    Some((owner, Some(variable))) if self.variables[variable.0].role == Role::StaticParameter => {
                        if owner == scope {
                            self.declare_local(scope, name, Role::Local, span)?;
                        }
                    }
                    Some((TOP_LEVEL, None)) | None => {
                        let is_global = || assigned_globals.contains(name) || (options.global_exists)(name);
                        if self.scopes[scope.0].is_soft && is_global() {
                            if options.soft_scope || self.asks_for_soft_scope {
                                continue;
                            }
                            self.ambiguous.push((name, line));
                        }
                    }
                    Some(_) => continue,
                }
                self.add(scope, name, Role::Local);
            }
        }
        (0..self.uses.len()).try_for_each(|index| self.resolve_use(index))?;
        for (declaration, ty) in std::mem::take(&mut self.typed) {
            let Use { name, span, variable: Some(variable), .. } = self.uses[declaration.0] else { continue };
            if self.variables[variable.0].declared_type.replace(ty).is_some() {
                return Err(Diagnostic::error(span, format!("multiple type declarations for \"{name}\"")));
            }
        }
        Ok(())
    }

    fn resolve_use(&mut self, index: usize) -> Lowered<()> {
        let Use { name, scope, span, access, variable: None, .. } = self.uses[index] else { return Ok(()) };
        let Some((_, Some(variable))) = self.find(scope, name) else {
            let message = "no outer local variable declaration exists for \"for outer\"";
            return if access == Access::Outer { Err(Diagnostic::error(span, message)) } else { Ok(()) };
        };
        self.uses[index].variable = Some(variable);
        let variable = &mut self.variables[variable.0];
        variable.is_assigned |= matches!(access, Access::Assign | Access::Outer);
        if access == Access::Define && variable.role == Role::Parameter {
            return Err(Diagnostic::error(span, format!("cannot add method to function argument {name}")));
        }
        Ok(())
    }
}
