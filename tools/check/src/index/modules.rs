//! Walks modules, `using`, `import` and `export`.

use newt_compiler::shape::Shape;
use newt_compiler::tree::{Kind as Syntax, Node, Span};

use super::walker::{Binding, Context, Walker};
use super::{Kind, ModuleBlock, Role};

impl<'a> Walker<'a> {
    pub fn module(&mut self, whole: Node<'a>, name: Node<'a>, body: Node<'a>) {
        let definition = self.bind(name, Kind::Module(self.index.blocks.len()), Binding::Global, whole.span);
        if let Some(definition) = definition {
            self.index.definitions[definition].header.end = name.span.end;
        }
        self.module_body(definition, Node { span: whole.span, ..body });
    }

    pub fn module_body(&mut self, definition: Option<usize>, body: Node<'a>) {
        let statements = body.with_head("toplevel").or(body.with_head("block")).unwrap_or(std::slice::from_ref(&body));
        let start = statements.iter().find(|node| !node.is_line_number()).map_or(0, |first| first.span.start);
        let parent = self.index.scopes.get(self.context.scope).map_or(0, |scope| scope.block);
        let Context { is_excused, template, .. } = self.context;
        self.context = Context { parent: definition, is_excused, template, ..Context::default() };
        self.push_scope(None, self.index.blocks.len(), body.span);
        self.index.blocks.push(ModuleBlock {
            definition,
            parent,
            scope: self.context.scope,
            start,
            ..Default::default()
        });
        for &statement in statements {
            self.values.clear();
            self.statement(statement);
        }
    }

    pub fn imports(&mut self, paths: &[Node<'a>], is_using: bool) {
        for &path in paths {
            if let Some(&[from, ref names @ ..]) = path.with_head(":") {
                let module = self.path(from, None);
                for &name in names {
                    self.import(name, Some(module));
                }
                continue;
            }
            match self.import(path, None) {
                Some(module) if is_using => self.block().uses.push(module),
                None if is_using => self.doubt_everything(),
                _ => {}
            }
        }
    }

    /// Binds the last name of a path, or the one after `as`, and gives the mention of what is imported.
    fn import(&mut self, node: Node<'a>, from: Option<Option<usize>>) -> Option<usize> {
        let (path, name) = match node.kind {
            Syntax::Expr("as", &[path, name]) => (path, name),
            _ => (node, *node.with_head(".")?.last()?),
        };
        let imported = self.path(path, from);
        let definition = self.bind(name, Kind::Import, Binding::Global, node.span);
        self.set_hint(definition, imported);
        imported
    }

    /// Gives the mention of the last name. `from` is what stands before the `:`, if there is one.
    fn path(&mut self, path: Node<'a>, from: Option<Option<usize>>) -> Option<usize> {
        let parts = path.with_head(".")?;
        let dots = parts.iter().take_while(|part| part.symbol_name() == Some(".")).count();
        let mut role = from.map_or(Role::Root(dots), Role::Member);
        let mut last = None;
        for part in &parts[dots..] {
            last = part.symbol_name().map(|name| self.mention(name, self.without_dot(part.span, name), role));
            role = Role::Member(last);
        }
        last
    }

    /// In `Base.+`, the dot is scanned as a part of the operator.
    fn without_dot(&self, span: Span, name: &str) -> Span {
        let has_dot = self.source[span.start as usize..].starts_with('.') && !name.starts_with('.');
        Span { start: span.start + u32::from(has_dot), ..span }
    }

    pub fn exports(&mut self, names: &[Node<'a>], is_export: bool) {
        for &name in names {
            // A package may export what only another version of Julia, or its own extension, defines.
            self.excused(name);
            match name.symbol_name() {
                Some(text) if is_export => _ = self.block().exports.insert(text.to_owned()),
                Some(_) => {}
                None => self.block().hides_exports = true,
            }
        }
    }
}
