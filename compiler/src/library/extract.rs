//! Compiles one library file: each top-level statement becomes an item that says what it defines.

use bumpalo::Bump;
use newt_bytecode::Unit;

use super::item::{CompiledFile, Item, ItemKind, Path, Pattern, Signature};
use super::signature::{alias_pattern, path, signature, under_macros};
use super::template::unroll;
use crate::diagnostic::Diagnostic;
use crate::expand::{NoMacros, expand};
use crate::lower::{Options, lower};
use crate::syntax::parse_statement;
use crate::tree::{Kind, ModuleRef, Node};

impl CompiledFile {
    /// A statement that does not compile is recorded as a problem and left out.
    pub fn compile(path: &str, source: &str) -> Self {
        let arena = Bump::new();
        let mut file = Self { path: path.to_owned(), items: Vec::new(), problems: Vec::new() };
        let module: Vec<&str> = file.module().into_iter().map(|name| &*arena.alloc_str(name)).collect();
        let line_starts = [0].into_iter().chain(source.match_indices('\n').map(|(end, _)| end + 1)).collect();
        let mut extractor = Extractor { arena: &arena, path, module: &module, line_starts, file: &mut file };
        let mut offset = 0;
        loop {
            match parse_statement(&arena, source, path, offset) {
                Ok(None) => return file,
                Ok(Some((statement, next))) => {
                    extractor.statement(statement, "");
                    offset = next;
                }
                Err(error) => {
                    // The next definition is taken to start after a blank line, at the margin.
                    let from = source.ceil_char_boundary(offset.max(error.span().start as usize));
                    let starts = source[from..].match_indices("\n\n").map(|(blank, _)| from + blank + 2);
                    let mut starts = starts.filter(|&start| !source[start..].starts_with(char::is_whitespace));
                    offset = starts.next().unwrap_or(source.len());
                    extractor.report(&error);
                }
            }
        }
    }
}

struct Extractor<'a> {
    arena: &'a Bump,
    path: &'a str,
    module: &'a [&'a str],
    line_starts: Vec<usize>,
    file: &'a mut CompiledFile,
}

fn unexpected(node: Node) -> Diagnostic {
    Diagnostic::error(node.span, "a top-level statement of the library must define, import or export a name")
}

/// The name that a type's header or a variable's left side declares, and the type parameters after it.
fn declared_name<'a>(header: Node<'a>) -> Result<(String, &'a [Node<'a>]), Diagnostic> {
    match header.kind {
        Kind::Symbol(name) => Ok((name.to_owned(), &[])),
        Kind::Expr("curly", [name, parameters @ ..]) => Ok((declared_name(*name)?.0, parameters)),
        Kind::Expr("<:" | "::", [name, _]) => declared_name(*name),
        _ => Err(unexpected(header)),
    }
}

/// The parts of `A.b` in an `import`, and the name that it is imported as.
fn imported(node: Node) -> Result<(Path, String), Diagnostic> {
    match node.kind {
        Kind::Expr("as", [original, name]) => Ok((imported(*original)?.0, declared_name(*name)?.0)),
        Kind::Expr(".", parts @ [.., last]) => {
            let path = parts.iter().map(|&part| Ok(declared_name(part)?.0)).collect::<Result<_, _>>()?;
            Ok((path, declared_name(*last)?.0))
        }
        _ => Err(unexpected(node)),
    }
}

/// The names under a docstring that defines nothing: `f`, `A.f`, `:+`, `:@m`, or several with commas between them.
fn mentioned_names(node: Node) -> Option<Vec<Path>> {
    match node.kind {
        Kind::Expr("tuple", names) => {
            Some(names.iter().map(|&name| mentioned_names(name)).collect::<Option<Vec<_>>>()?.concat())
        }
        Kind::QuoteNode(name) | Kind::Expr("quote", [Node { kind: Kind::Expr("macrocall", [name, _]), .. }]) => {
            Some(vec![path(*name)?])
        }
        _ => Some(vec![path(node)?]),
    }
}

fn method_signature(definition: Node) -> Option<Signature> {
    match under_macros(definition).kind {
        Kind::Expr("function" | "=", [head, _]) => signature(*head),
        _ => None,
    }
}

impl<'a> Extractor<'a> {
    fn line_of(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset as usize) as u32
    }

    fn report(&mut self, error: &Diagnostic) {
        let problem = self.file.problem(self.line_of(error.span().start), error.message.clone());
        self.file.problems.push(problem);
    }

    fn statement(&mut self, node: Node<'a>, documentation: &str) {
        match self.items(node, documentation) {
            Ok(kinds) => {
                let line = self.line_of(node.span.start);
                let items = kinds.into_iter().map(|kind| Item { line, documentation: documentation.to_owned(), kind });
                self.file.items.extend(items);
            }
            Err(error) => self.report(&error),
        }
    }

    fn items(&mut self, node: Node<'a>, documentation: &str) -> Result<Vec<ItemKind>, Diagnostic> {
        if let Some(paths) = mentioned_names(node).filter(|_| !documentation.is_empty()) {
            return Ok(paths.into_iter().map(|path| ItemKind::Documentation { path }).collect());
        }
        let Kind::Expr(head, arguments) = node.kind else {
            return if matches!(node.kind, Kind::Line(..)) { Ok(Vec::new()) } else { Err(unexpected(node)) };
        };
        match (head, arguments) {
            ("toplevel" | "block", _) => arguments.iter().for_each(|&inner| self.statement(inner, documentation)),
            ("for", _) => unroll(self.arena, node)?.into_iter().for_each(|inner| self.statement(inner, "")),
            ("macrocall", [Node { kind: Kind::GlobalRef(_, "@doc"), .. }, _, text, subject]) => {
                let Kind::String(text) = text.kind else {
                    self.statement(*subject, "");
                    return Err(Diagnostic::error(text.span, "a docstring in the library cannot interpolate"));
                };
                self.statement(*subject, String::from_utf8_lossy(text).trim_matches('\n'));
            }
            ("export", _) => {
                return arguments.iter().map(|&name| Ok(ItemKind::Export { name: declared_name(name)?.0 })).collect();
            }
            ("import" | "using", [Node { kind: Kind::Expr(":", [from, names @ ..]), .. }]) => {
                let from = imported(*from)?.0;
                let import = |(path, name)| ItemKind::Import { path: [from.clone(), path].concat(), name };
                return names.iter().map(|&name| imported(name).map(import)).collect();
            }
            ("import", _) => {
                let import = |(path, name)| ItemKind::Import { path, name };
                return arguments.iter().map(|&name| imported(name).map(import)).collect();
            }
            ("using", _) => {
                return arguments.iter().map(|&name| Ok(ItemKind::Using { path: imported(name)?.0 })).collect();
            }
            _ => return self.definitions(node),
        }
        Ok(Vec::new())
    }

    fn definitions(&self, statement: Node<'a>) -> Result<Vec<ItemKind>, Diagnostic> {
        if let Some(signature) = method_signature(statement) {
            return Ok(vec![ItemKind::Method { signature, unit: self.compile(statement)? }]);
        }
        let Kind::Expr(head, arguments) = under_macros(statement).kind else { return Err(unexpected(statement)) };
        match (head, arguments) {
            ("function", [name]) => {
                Ok(vec![ItemKind::Function { path: path(*name).ok_or_else(|| unexpected(*name))? }])
            }
            ("macro", [head, _]) => {
                let signature = signature(*head).and_then(Signature::into_macro).ok_or_else(|| unexpected(*head))?;
                Ok(vec![ItemKind::Method { signature, unit: self.compile(statement)? }])
            }
            ("abstract" | "primitive", [header, ..]) => {
                Ok(vec![ItemKind::Type { name: declared_name(*header)?.0, unit: self.compile(statement)? }])
            }
            ("struct", [_, header, body]) => self.structure(statement, *header, *body),
            ("const" | "global", [declaration]) => self.variables(statement, *declaration, head == "const"),
            ("=", [Node { kind: Kind::Expr("curly", _), .. }, _]) => self.variables(statement, statement, true),
            _ => Err(unexpected(statement)),
        }
    }

    fn structure(&self, statement: Node<'a>, header: Node<'a>, body: Node<'a>) -> Result<Vec<ItemKind>, Diagnostic> {
        let name = declared_name(header)?.0;
        let mention = Node { kind: Kind::Symbol(self.arena.alloc_str(&name)), span: header.span };
        let mut items = vec![ItemKind::Type { name, unit: self.compile(statement)? }];
        let Kind::Expr("block", members) = body.kind else { return Ok(items) };
        for member in members {
            // The methods of a `global` function inside a struct come with the struct, so naming it defines them.
            if let Kind::Expr("global", [definition]) = under_macros(*member).kind
                && let Some(signature) = method_signature(*definition)
            {
                items.push(ItemKind::Method { signature, unit: self.compile(mention)? });
            }
        }
        Ok(items)
    }

    fn variables(
        &self,
        statement: Node<'a>,
        declaration: Node<'a>,
        constant: bool,
    ) -> Result<Vec<ItemKind>, Diagnostic> {
        let (target, value) = match declaration.kind {
            Kind::Expr("=", [target, value]) => (*target, Some(*value).filter(|_| constant)),
            _ => (declaration, None),
        };
        let (targets, value) = match target.kind {
            Kind::Expr("tuple", targets) => (targets, None),
            _ => (std::slice::from_ref(&target), value),
        };
        let unit = self.compile(statement)?;
        let variable = |&target: &Node<'a>| {
            let (name, parameters) = declared_name(target)?;
            let meaning = value.map_or(Pattern::Unknown, |value| alias_pattern(value, parameters));
            Ok(ItemKind::Variable { name, meaning, unit: unit.clone() })
        };
        targets.iter().map(variable).collect()
    }

    fn compile(&self, statement: Node<'a>) -> Result<Unit, Diagnostic> {
        let expanded = expand(self.arena, statement, &mut NoMacros, ModuleRef::Path(self.module))?;
        let unit = lower(self.arena, expanded, &Options::new(self.path, self.line_of(statement.span.start)))?;
        newt_bytecode::verify(&unit).map_err(|error| Diagnostic::error(statement.span, error.to_string()))?;
        Ok(unit)
    }
}
