//! `import`, `using`, `export` and `public`.

use super::errors::error;
use super::operators;
use super::parser::{Parsed, Parser, arguments_of, symbol, symbol_of};
use super::tokens::{Rule, Token};
use crate::tree::{Kind, Node};

impl<'a> Parser<'a> {
    pub(super) fn name_list(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(Rule::comma) {
            self.skip_newlines();
            names.push(self.listed_name()?);
        }
        Ok(self.expr(word.span, word.text, &names))
    }

    pub(super) fn imports(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        let mut paths = vec![self.renamed_path()?];
        let selects = self.eat(Rule::colon);
        if selects {
            paths.push(self.renamed_path()?);
        }
        while self.eat(Rule::comma) {
            paths.push(self.renamed_path()?);
        }
        let modules = if selects { &paths[..1] } else { &paths[..] };
        if let Some(renamed) = modules.iter().find(|path| arguments_of(path, "as").is_some())
            && (selects || word.text == "using")
        {
            let error = error(renamed.span, "`as` cannot rename a module here");
            return Err(error.with_help("write `import A as B`, or `using A: x as y`").into());
        }
        if selects {
            paths = vec![self.expr(paths[0].span, ":", &paths)];
        }
        Ok(self.expr(word.span, word.text, &paths))
    }

    fn renamed_path(&mut self) -> Parsed<Node<'a>> {
        let path = self.import_path()?;
        if self.take_if(|token| token.is_name("as")).is_none() {
            return Ok(path);
        }
        let name = self.listed_name()?;
        Ok(self.expr(path.span, "as", &[path, name]))
    }

    fn import_path(&mut self) -> Parsed<Node<'a>> {
        self.skip_newlines();
        let start = self.peek().span;
        let mut parts = Vec::new();
        let is_dots = |token: Token| matches!(token.text, "." | ".." | "...");
        while is_dots(self.peek()) && !self.peek_ahead(1).ends_expression() {
            let dots = self.take();
            parts.extend(std::iter::repeat_n(symbol(".", dots.span), dots.text.len()));
        }
        if self.peek().text == ".$" && !self.peek_ahead(1).ends_expression() {
            let mark = self.take();
            let name = self.nested(Self::marked_atom)?;
            parts.extend([symbol(".", start), self.expr(mark.span, "$", &[name])]);
        } else if let Some(name) = self.dotted_operator() {
            parts.extend([symbol(".", start), name]);
        } else {
            parts.push(self.listed_name()?);
        }
        while !self.peek().spaced {
            if self.eat(Rule::dot) {
                parts.push(self.listed_name()?);
            } else if self.eat(Rule::ellipsis) {
                parts.push(symbol("..", self.previous.span));
            } else if let Some(name) = self.dotted_operator() {
                parts.push(name);
            } else {
                break;
            }
        }
        Ok(self.expr(start, ".", &parts))
    }

    /// In a path, the dot of `.+` separates.
    fn dotted_operator(&mut self) -> Option<Node<'a>> {
        let token = self.take_if(|token| token.rule == Rule::operator && operators::is_dotted(token.text))?;
        Some(symbol(operators::undotted(token.text), token.span))
    }

    fn listed_name(&mut self) -> Parsed<Node<'a>> {
        let token = self.peek();
        let node = match token.rule {
            Rule::at => {
                self.take();
                let word = self.macro_word()?;
                self.macro_symbol(token.span, word)
            }
            Rule::operator if token.text != "$" && !operators::is_syntactic(token.text) => symbol_of(self.take()),
            Rule::name | Rule::operator | Rule::colon | Rule::open_round => self.marked_atom()?,
            _ => return Err(self.expected("a name").into()),
        };
        match node.kind {
            Kind::Symbol(_) | Kind::Expr("$", _) => Ok(node),
            Kind::QuoteNode(name @ Node { kind: Kind::Symbol(_), .. }) => Ok(*name),
            _ => Err(error(node.span, "expected a name").into()),
        }
    }
}
