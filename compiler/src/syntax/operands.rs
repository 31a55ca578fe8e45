//! Operands: names, quotations and macro calls, and the calls, indices and fields that follow them.

use super::errors::error;
use super::operators;
use super::parser::{Parsed, Parser, boolean, library_macro, symbol, symbol_of};
use super::tokens::{Rule, Token};
use crate::tree::{Kind, Node, Span};

impl<'a> Parser<'a> {
    pub(super) fn operand(&mut self) -> Parsed<Node<'a>> {
        match self.peek().rule {
            Rule::block_word | Rule::for_word | Rule::keyword | Rule::class_word | Rule::switch_word => {
                let form = self.keyword_form()?;
                if self.previous.rule == Rule::end_word && !self.peek().spaced { self.suffixes(form) } else { Ok(form) }
            }
            _ => {
                let atom = self.marked_atom()?;
                self.suffixes(atom)
            }
        }
    }

    /// An atom, or `$x`, `&x` or `::T`.
    pub(super) fn marked_atom(&mut self) -> Parsed<Node<'a>> {
        let mark = self.peek();
        if mark.rule != Rule::operator || !matches!(mark.text, "$" | "&" | "::") {
            return self.atom();
        }
        let next = self.peek_ahead(1);
        if mark.text != "::" && (next.ends_expression() || next.is_operator("=")) {
            return self.atom();
        }
        self.take();
        let operand = match mark.text {
            "$" => self.nested(Self::marked_atom)?,
            "&" if next.is_attached(Rule::open_round) => {
                let list = self.round_list()?;
                if list.is_argument_list() {
                    return Ok(self.call(symbol_of(mark), list));
                }
                self.parenthesized(list)?
            }
            _ => self.nested(|parser| {
                parser.skip_newlines();
                let operand = parser.operand()?;
                parser.where_clauses(operand)
            })?,
        };
        Ok(self.expr(mark.span, mark.text, &[operand]))
    }

    pub(super) fn atom(&mut self) -> Parsed<Node<'a>> {
        let token = self.peek();
        match token.rule {
            Rule::name => {
                let name = self.name()?;
                Ok(match token.text {
                    "true" | "false" => boolean(token.text == "true", token.span),
                    _ => name,
                })
            }
            Rule::number => {
                self.take();
                self.number(token, false, token.span)
            }
            Rule::quote | Rule::triple_quote => self.string(),
            Rule::open_round => {
                let list = self.round_list()?;
                self.parenthesized(list)
            }
            Rule::open_square | Rule::open_curly => self.collection(None),
            Rule::colon => self.quotation(),
            Rule::at => self.macro_call(None),
            Rule::character => self.character(),
            Rule::tick | Rule::triple_tick => {
                let text = self.raw_string()?;
                let args = [library_macro("@cmd", token.span), self.line(token.span), text];
                Ok(self.expr(token.span, "macrocall", &args))
            }
            Rule::index_begin | Rule::index_end if self.mode.in_index => Ok(symbol_of(self.take())),
            Rule::operator if !operators::is_syntactic(token.text) => self.operator_value(),
            Rule::dot if self.mode.in_constructor_parameters && self.peek_ahead(1).is_attached(Rule::name) => {
                self.take();
                let field = self.name()?;
                Ok(self.expr(token.span, "stored", &[field]))
            }
            _ => Err(self.expected("an expression").into()),
        }
    }

    /// A plain name, or `var"any text"`.
    pub(super) fn name(&mut self) -> Parsed<Node<'a>> {
        let Some(token) = self.take_if(|token| token.rule == Rule::name) else {
            return Err(self.expected("a name").into());
        };
        if token.text == "var" && self.peek().is_attached(Rule::quote) {
            let text = self.raw_text()?;
            return Ok(symbol(text, self.since(token.span)));
        }
        Ok(symbol_of(token))
    }

    fn operator_value(&mut self) -> Parsed<Node<'a>> {
        let token = self.take();
        let next = self.peek();
        let is_applied = next.is_attached(Rule::open_round) || next.is_attached(Rule::open_curly);
        let meets_operand = matches!(next.rule, Rule::name | Rule::number | Rule::quote | Rule::open_square)
            && next.level == operators::Level::None
            && !(self.mode.space_separates && next.spaced);
        if meets_operand && !operators::is_prefix(token.text) {
            return Err(error(token.span, format!("`{}` needs a value on its left", token.text))
                .with_help("to go on over several lines, put the operator at the end of a line")
                .into());
        }
        if operators::is_dotted(token.text) && !is_applied {
            return Ok(self.expr(token.span, ".", &[symbol(operators::undotted(token.text), token.span)]));
        }
        Ok(symbol_of(token))
    }

    /// `:name`, `:(expression)`, or the colon itself.
    pub(super) fn quotation(&mut self) -> Parsed<Node<'a>> {
        let colon = self.take();
        let next = self.peek();
        if next.spaced || next.ends_expression() {
            if next.rule == Rule::name && next.level == operators::Level::None && !self.mode.space_separates {
                return Err(error(colon.span, "whitespace is not allowed after the `:` that quotes a name").into());
            }
            return Ok(symbol_of(colon));
        }
        let is_sign = |token: Token| matches!(token.rule, Rule::operator | Rule::ellipsis | Rule::dot | Rule::colon);
        let is_lone_syntax =
            |token: Token| (is_sign(token) && operators::is_syntactic(token.text)) || token.text == "'";
        let inner = if is_sign(next) {
            symbol_of(self.take())
        } else if next.rule == Rule::open_round
            && is_lone_syntax(self.peek_ahead(1))
            && self.peek_ahead(2).rule == Rule::close_round
        {
            let [_, sign, _] = [self.take(), self.take(), self.take()];
            symbol_of(sign)
        } else {
            self.nested(Self::atom)?
        };
        Ok(match inner.kind {
            Kind::Expr(..) | Kind::QuoteNode(_) | Kind::Primitive(newt_bytecode::Primitive::Bool, _) => {
                self.expr(colon.span, "quote", &[inner])
            }
            _ => Node { span: self.since(colon.span), ..self.quoted(inner) },
        })
    }

    /// Applies the calls, indices, fields and primes that follow `operand`.
    pub(super) fn suffixes(&mut self, mut operand: Node<'a>) -> Parsed<Node<'a>> {
        loop {
            let token = self.peek();
            if token.spaced {
                return self.refuse_spaced_suffix(token).map(|()| operand);
            }
            operand = match token.rule {
                Rule::open_round if self.previous.rule == Rule::number || is_number(operand) => return Ok(operand),
                Rule::open_round => {
                    let list = self.round_list()?;
                    let call = self.call(operand, list);
                    self.do_block(call)?
                }
                Rule::open_square | Rule::open_curly => self.collection(Some(operand))?,
                Rule::dot => self.field(operand)?,
                Rule::adjoint => match self.take().text {
                    "'" => self.expr(operand.span, "'", &[operand]),
                    _ => self.expr(operand.span, "call", &[symbol_of(token), operand]),
                },
                Rule::quote | Rule::triple_quote | Rule::tick | Rule::triple_tick
                    if self.previous.rule == Rule::name =>
                {
                    self.string_macro(operand)?
                }
                _ => return Ok(operand),
            };
        }
    }

    fn refuse_spaced_suffix(&self, token: Token<'a>) -> Parsed<()> {
        let is_suffix = matches!(token.rule, Rule::open_round | Rule::open_square | Rule::open_curly | Rule::dot);
        let gap = Span { start: self.previous.span.end, end: token.span.start };
        if !is_suffix || self.mode.space_separates || self.text(gap).contains('\n') {
            return Ok(());
        }
        let mut error = error(gap, format!("whitespace is not allowed before this `{}`", token.text));
        // Between brackets, a comma is as likely to be missing.
        if self.previous.rule == Rule::name && !self.mode.skips_newlines && !self.text(gap).contains('#') {
            error = error.with_fix("Remove the space", gap, "");
        }
        Err(error.with_help("remove the space, or put a comma or an operator there").into())
    }

    fn field(&mut self, object: Node<'a>) -> Parsed<Node<'a>> {
        self.take();
        self.skip_newlines();
        let token = self.peek();
        let field = match token.rule {
            Rule::name => {
                let name = self.name()?;
                self.quoted(name)
            }
            Rule::open_round if !token.spaced => {
                let list = self.round_list()?;
                let arguments = self.expr(token.span, "tuple", &self.call_arguments(list));
                return self.do_block(self.expr(object.span, ".", &[object, arguments]));
            }
            Rule::at => return self.macro_call(Some(object)),
            Rule::colon => self.quotation()?,
            // `a.[i]` and `a.{T}` mean nothing but to macros.
            Rule::open_square | Rule::open_curly if !token.spaced => {
                let collection = self.collection(None)?;
                self.quoted(collection)
            }
            Rule::quote => {
                let text = self.string()?;
                if matches!(text.kind, Kind::String(_)) { self.quoted(text) } else { text }
            }
            Rule::operator if token.text == "$" => {
                let interpolation = self.marked_atom()?;
                self.quoted(interpolation)
            }
            // The space in `Base. *` keeps the two from being the operator `.*`.
            Rule::operator if token.text == "?" || (token.spaced && !operators::is_syntactic(token.text)) => {
                self.take();
                self.quoted(symbol_of(token))
            }
            _ => return Err(self.expected("a field name").into()),
        };
        Ok(self.expr(object.span, ".", &[object, field]))
    }

    /// `name"text"flags`, where `name` may be qualified.
    fn string_macro(&mut self, name: Node<'a>) -> Parsed<Node<'a>> {
        let ending = if self.peek().text.starts_with('`') { "_cmd" } else { "_str" };
        let last = symbol(self.joined(&["@", self.previous.text, ending]), self.previous.span);
        let callee = match name.kind {
            Kind::Symbol(_) => last,
            Kind::Expr(".", &[module, _]) => self.expr(name.span, ".", &[module, self.quoted(last)]),
            _ => return Err(self.expected("an operator").into()),
        };
        let mut args = vec![callee, self.line(name.span), self.raw_string()?];
        if let Some(flags) = self.take_if(|token| token.is_attached(Rule::name)) {
            args.push(Node { kind: Kind::String(flags.text.as_bytes()), span: flags.span });
        } else if self.peek().is_attached(Rule::number) {
            args.push(self.atom()?);
        }
        Ok(self.expr(name.span, "macrocall", &args))
    }

    /// What follows an `@`, as `@name`.
    pub(super) fn macro_symbol(&self, at: Span, name: Node<'a>) -> Node<'a> {
        match name.kind {
            Kind::Symbol(".") => symbol("@__dot__", self.since(at)),
            Kind::Symbol(text) => symbol(self.joined(&["@", text]), self.since(at)),
            _ => name,
        }
    }

    pub(super) fn macro_word(&mut self) -> Parsed<Node<'a>> {
        match self.peek() {
            token if token.is_attached(Rule::name) => self.name(),
            token if token.is_attached(Rule::operator) || token.is_attached(Rule::dot) => Ok(symbol_of(self.take())),
            token
                if token.is_attached(Rule::open_round)
                    && self.peek_ahead(1).rule == Rule::name
                    && self.peek_ahead(2).rule == Rule::close_round =>
            {
                let [_, name, _] = [self.take(), self.take(), self.take()];
                Ok(symbol_of(name))
            }
            _ => Err(self.expected("a macro name directly after `@`").into()),
        }
    }

    fn macro_call(&mut self, mut module: Option<Node<'a>>) -> Parsed<Node<'a>> {
        let at = self.take().span;
        let start = module.map_or(at, |module| module.span);
        let qualify = |parser: &Self, module: Option<Node<'a>>, name| {
            module.map_or(name, |module| parser.expr(start, ".", &[module, parser.quoted(name)]))
        };
        let mut word = self.macro_word()?;
        while self.peek().is_attached(Rule::dot) && self.peek_ahead(1).is_attached(Rule::name) {
            module = Some(qualify(self, module, word));
            self.take();
            word = self.name()?;
        }
        let mut args = vec![qualify(self, module, self.macro_symbol(at, word)), self.line(start)];
        let next = self.peek();
        if next.is_attached(Rule::open_round) {
            let list = self.round_list()?;
            args.extend(self.tuple_elements(list));
            return self.do_block(self.expr(start, "macrocall", &args));
        }
        if next.is_attached(Rule::open_square) || next.is_attached(Rule::open_curly) {
            args.push(self.collection(None)?);
        } else {
            let is_doc = matches!(word.kind, Kind::Symbol("doc"));
            let mode = self.mode.space_separated();
            self.nested(|parser| parser.in_mode(mode, |parser| parser.spaced_arguments(&mut args, is_doc)))?;
        }
        Ok(self.expr(start, "macrocall", &args))
    }

    fn spaced_arguments(&mut self, args: &mut Vec<Node<'a>>, is_doc: bool) -> Parsed<()> {
        while !self.peek().ends_expression() {
            args.push(self.statement()?);
        }
        // `@doc text` takes the definition on the next line.
        if is_doc && args.len() == 3 && self.peek().rule == Rule::newline && !self.peek_ahead(1).ends_expression() {
            args.push(self.statement()?);
        }
        Ok(())
    }
}

fn is_number(node: Node<'_>) -> bool {
    use newt_bytecode::Primitive::{Bool, Char};
    matches!(node.kind, Kind::Primitive(kind, _) if kind != Bool && kind != Char)
}
