//! The state of the walk that makes an index, and Julia's rules for which names are local.

use newt_compiler::shape::{Shape, is_discard};
use newt_compiler::tree::{Node, Span};

use super::{Definition, Index, Kind, Mention, ModuleBlock, Role, Scope, Spelling};

/// How a definition chooses its scope.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binding {
    /// A local of a scope around it if there is one, as for `x = 1`.
    Assigned,
    /// A new variable of the scope that it stands in.
    Declared,
    Global,
}

/// What a piece of code takes over from the code around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub scope: usize,
    /// The scope of the innermost function.
    pub function: Option<usize>,
    /// The innermost definition, and the innermost of a type.
    pub parent: Option<usize>,
    pub own_type: Option<usize>,
    /// In code that is given to `eval`: the scope in which `$` evaluates.
    pub template: Option<usize>,
    pub is_excused: bool,
    pub is_in_macro: bool,
    pub is_in_type: bool,
}

pub(super) struct Walker<'a> {
    pub source: &'a str,
    pub index: Index,
    pub context: Context,
    /// The docstring for the next definition.
    pub documentation: Option<String>,
    /// What each variable of the top-level statement has been given or runs through, where that is written out.
    pub values: Vec<(&'a str, Option<Node<'a>>)>,
    /// Definitions whose scope depends on those further down.
    assignments: Vec<usize>,
}

impl Index {
    pub fn of(tree: Node<'_>, source: &str, has_syntax_errors: bool) -> Self {
        let (index, context, documentation, values, assignments) = Default::default();
        let mut walker = Walker { source, index, context, documentation, values, assignments };
        walker.module_body(None, tree);
        Self { has_syntax_errors, ..walker.finish() }
    }
}

impl<'a> Walker<'a> {
    /// Runs `walk`, and undoes what it changes in the context.
    pub fn nested<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context;
        let result = walk(self);
        self.context = outer;
        result
    }

    pub fn open_scope(&mut self, span: Span) {
        self.push_scope(Some(self.context.scope), self.index.scopes[self.context.scope].block, span);
    }

    pub fn push_scope(&mut self, parent: Option<usize>, block: usize, span: Span) {
        self.context.scope = self.index.scopes.len();
        let (locals, doubts, macro_calls) = Default::default();
        self.index.scopes.push(Scope { parent, block, span, locals, doubts, macro_calls });
    }

    pub fn block(&mut self) -> &mut ModuleBlock {
        &mut self.index.blocks[self.index.scopes[self.context.scope].block]
    }

    pub fn doubt(&mut self, binding: Binding, spellings: Vec<Spelling>) {
        let scope = if binding == Binding::Global { self.block().scope } else { self.context.scope };
        self.index.scopes[scope].doubts.extend(spellings);
    }

    pub fn mention(&mut self, name: &str, mut span: Span, role: Role) -> usize {
        // A name in parentheses has their span.
        let text = self.source.get(span.start as usize..span.end as usize).unwrap_or_default();
        if let Some(start) = text.find(name).filter(|_| text.starts_with('(')) {
            span = Span { start: span.start + start as u32, end: span.start + (start + name.len()) as u32 };
        }
        let Context { scope, is_excused, is_in_type, .. } = self.context;
        let name = name.to_owned();
        self.index.mentions.push(Mention {
            name,
            span,
            scope,
            role,
            defines: None,
            local: None,
            is_excused,
            is_in_type,
        });
        self.index.mentions.len() - 1
    }

    /// Makes a mention the name of a definition, which binds nothing yet.
    pub fn define(&mut self, mention: usize, kind: Kind, span: Span) -> usize {
        let takes_documentation = !matches!(kind, Kind::Parameter | Kind::TypeVariable);
        let number = self.index.definitions.len();
        self.index.mentions[mention].defines = Some(number);
        self.index.definitions.push(Definition {
            kind,
            mention,
            span,
            header: span,
            documentation: self.documentation.take_if(|_| takes_documentation),
            hint: None,
            parent: self.context.parent,
            parameters: Vec::new(),
            contents: 0..0,
        });
        number
    }

    /// Defines and binds a name. `span` is that of the whole definition.
    pub fn bind(&mut self, name: Node<'a>, kind: Kind, binding: Binding, span: Span) -> Option<usize> {
        if let Some(&[inner]) = name.with_head("$") {
            let spellings = self.spellings(inner);
            self.doubt(binding, spellings);
        }
        let Some(text) = name.symbol_name().filter(|text| !is_discard(text)) else {
            self.expression(name);
            return None;
        };
        let mention = self.mention(text, name.span, Role::Variable);
        let definition = self.define(mention, kind, span);
        let scope = &mut self.index.scopes[self.context.scope];
        match binding {
            Binding::Assigned if scope.parent.is_some() => self.assignments.push(definition),
            Binding::Declared if scope.parent.is_some() => {
                scope.locals.entry(text.to_owned()).or_insert(Some(definition));
            }
            _ => {
                if scope.parent.is_some() {
                    scope.locals.insert(text.to_owned(), None);
                }
                self.bind_global(definition);
            }
        }
        Some(definition)
    }

    pub fn bind_global(&mut self, definition: usize) {
        let mention = &self.index.mentions[self.index.definitions[definition].mention];
        let globals = &mut self.index.blocks[self.index.scopes[mention.scope].block].globals;
        globals.entry(mention.name.clone()).or_default().push(definition);
    }

    /// Declares a name that is not written anywhere, such as `self`.
    pub fn bind_implicit(&mut self, name: &str, at: Span, hint: Option<usize>) {
        let nowhere = Span { start: at.start, end: at.start };
        let mention = self.mention(name, nowhere, Role::Variable);
        let definition = self.define(mention, Kind::Parameter, nowhere);
        self.index.definitions[definition].hint = hint;
        self.index.scopes[self.context.scope].locals.insert(name.to_owned(), Some(definition));
    }

    fn finish(mut self) -> Index {
        let mut assignments = std::mem::take(&mut self.assignments);
        let scope_of = |index: &Index, definition: usize| index.mentions[index.definitions[definition].mention].scope;
        // A scope comes after its parent, whose variables are therefore all known.
        assignments.sort_by_key(|&definition| scope_of(&self.index, definition));
        for definition in assignments {
            let (scope, name) = (scope_of(&self.index, definition), self.index.name_of(definition).to_owned());
            match self.index.declaration(scope, &name) {
                None => _ = self.index.scopes[scope].locals.insert(name, Some(definition)),
                Some(None) => self.bind_global(definition),
                Some(Some(_)) => {}
            }
        }
        let mut index = self.index;
        for number in 0..index.mentions.len() {
            let Mention { name, scope, role: Role::Variable, .. } = &index.mentions[number] else { continue };
            index.mentions[number].local = index.local_named(*scope, name);
        }
        index
    }
}
