//! Files, blocks of statements, and the forms that start with a keyword.

use super::MAX_DEPTH_ON_FIXED_STACK;
use super::brackets::as_keyword;
use super::errors::error;
use super::operators::Level;
use super::parser::{Mode, Parsed, Parser, arguments_of, boolean, check_depth, is_signature, library_macro, nothing};
use super::tokens::{Rule, Token};
use crate::recursion::CAN_GROW_STACK;
use crate::tree::{Kind, Node, Span};

pub(super) type Statement<'a> = fn(&mut Parser<'a>) -> Parsed<Node<'a>>;

impl<'a> Parser<'a> {
    pub(super) fn file(&mut self) -> Parsed<Node<'a>> {
        let mut statements = Vec::new();
        while let Some((statement, _)) = self.next_statement()? {
            statements.extend([self.line(statement.span), statement]);
        }
        Ok(self.expr(Span::default(), "toplevel", &statements))
    }

    /// The statements of one top-level line, and the offset after it.
    pub(super) fn next_statement(&mut self) -> Parsed<Option<(Node<'a>, usize)>> {
        self.misaligned = None;
        self.skip_separators();
        if self.peek().rule == Rule::EOI {
            return Ok(None);
        }
        let statement = self.recovering(Self::top_line)?;
        if !CAN_GROW_STACK {
            check_depth(statement, MAX_DEPTH_ON_FIXED_STACK)?;
        }
        Ok(Some((statement, self.take().span.end as usize)))
    }

    fn top_line(&mut self) -> Parsed<Node<'a>> {
        let mut statement = self.top_statement()?;
        if self.peek().rule == Rule::semicolon {
            let mut statements = vec![statement];
            while self.eat(Rule::semicolon) {
                if !matches!(self.peek().rule, Rule::semicolon | Rule::newline | Rule::EOI) {
                    statements.push(self.recovering(Self::top_statement)?);
                }
            }
            statement = self.expr(statement.span, "toplevel", &statements);
        }
        match self.peek().rule {
            Rule::newline | Rule::EOI => Ok(statement),
            _ => Err(self.extra_tokens(statement)),
        }
    }

    pub(super) fn top_statement(&mut self) -> Parsed<Node<'a>> {
        let after = self.peek_ahead(1);
        let is_lone_operator =
            after.rule == Rule::operator && after.level > Level::Assignment && self.peek_ahead(2).rule == Rule::comma;
        let starts_list =
            after.rule == Rule::at || (after.rule == Rule::name && after.level == Level::None) || is_lone_operator;
        match self.take_if(|token| token.is_name("public") && starts_list) {
            Some(word) => self.name_list(word),
            None => self.documented(),
        }
    }

    /// Whether `first` is a string directly above or before another statement.
    fn is_docstring(&self, first: Node<'a>) -> bool {
        matches!(self.previous.rule, Rule::close_quote | Rule::close_triple)
            && matches!(first.kind, Kind::String(_) | Kind::Expr("string", _))
            && (self.peek().spaced || self.peek().rule == Rule::newline)
            && !self.peek_ahead(usize::from(self.peek().rule == Rule::newline)).ends_expression()
    }

    fn documented(&mut self) -> Parsed<Node<'a>> {
        let first = self.statement()?;
        if !self.is_docstring(first) {
            return Ok(first);
        }
        let subject = self.statement()?;
        Ok(self.expr(
            first.span,
            "macrocall",
            &[library_macro("@doc", first.span), self.line(first.span), first, subject],
        ))
    }

    pub(super) fn skip_separators(&mut self) {
        while self.eat(Rule::newline) || self.eat(Rule::semicolon) {}
    }

    /// Statements up to the word that ends the block, or one at which `stops` holds, each after its line number.
    pub(super) fn statements(&mut self, statement: Statement<'a>, stops: fn(&Self) -> bool) -> Parsed<Node<'a>> {
        let start = Span { start: self.previous.span.end, end: self.previous.span.end };
        let mut statements = Vec::new();
        loop {
            self.skip_separators();
            if self.peek().ends_block() || stops(self) || self.is_outdented() {
                break;
            }
            let node = self.recovering(|parser| parser.whole_statement(statement))?;
            statements.extend([self.line(node.span), node]);
        }
        if statements.is_empty() {
            statements.push(self.line(start));
        }
        Ok(self.expr(statements[0].span, "block", &statements))
    }

    /// A statement in a block, which nothing may follow on its line.
    fn whole_statement(&mut self, statement: Statement<'a>) -> Parsed<Node<'a>> {
        let node = statement(self)?;
        let next = self.peek();
        let is_field_doc = matches!(node.kind, Kind::String(_)) && next.rule == Rule::name && next.spaced;
        let is_ended = matches!(next.rule, Rule::newline | Rule::semicolon) || next.ends_block() || is_field_doc;
        if is_ended && !self.is_stray_closer(node) { Ok(node) } else { Err(self.extra_tokens(node)) }
    }

    pub(super) fn block(&mut self) -> Parsed<Node<'a>> {
        self.statements(Self::statement, |_| false)
    }

    /// Takes the `end` that closes `opener`.
    pub(super) fn end(&mut self, opener: Token<'a>) -> Parsed<Span> {
        self.skip_separators();
        if self.supply_end(opener) {
            return Ok(self.previous.span);
        }
        let Some(end) = self.take_if(|token| token.rule == Rule::end_word) else {
            return Err(self.unclosed_block(opener));
        };
        self.note_alignment(opener, end.span);
        Ok(end.span)
    }

    pub(super) fn keyword_form(&mut self) -> Parsed<Node<'a>> {
        if self.peek().ends_block() || self.peek().text == "do" {
            return Err(self.expected("an expression").into());
        }
        let word = self.take();
        if let Some(error) = self.keyword_as_name(word) {
            return Err(error);
        }
        self.nested(|parser| parser.in_mode(Mode::STATEMENT, |parser| parser.form_after(word)))
    }

    fn form_after(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        let start = word.span;
        let (head, args) = match word.text {
            "return" if self.peek().ends_expression() => return Ok(self.expr(start, "return", &[nothing(start)])),
            "return" => return self.statement().map(|value| self.expr(start, "return", &[value])),
            "break" | "continue" => return Ok(self.expr(start, word.text, &[])),
            "const" | "global" | "local" => return self.declaration(word),
            "import" | "using" => return self.imports(word),
            "export" => return self.name_list(word),
            "for" | "while" => return self.repetition(word),
            "begin" | "quote" => {
                let block = self.statements(Self::documented, |_| false)?;
                self.end(word)?;
                let block = Node { span: self.since(start), ..block };
                return Ok(if word.text == "quote" { self.expr(start, "quote", &[block]) } else { block });
            }
            "if" => ("if", self.branches(word)?),
            "let" => ("let", vec![self.bindings(word)?, self.block()?]),
            "try" => ("try", self.try_clauses(word)?),
            "function" | "macro" => (word.text, self.definition(word)?),
            "module" | "baremodule" => {
                let name = self.marked_atom()?;
                self.forget_margin();
                let body = self.statements(Self::top_statement, |_| false)?;
                ("module", vec![boolean(word.text == "module", start), name, self.body_block(start, body)])
            }
            "switch" => ("switch", self.switch()?),
            _ if word.rule == Rule::class_word => ("class", self.class(word)?),
            text if text.ends_with("struct") => {
                ("struct", vec![boolean(text != "struct", start), self.type_header()?, self.fields()?])
            }
            text if text.starts_with("abstract") => ("abstract", vec![self.type_header()?]),
            _ => {
                let header = self.in_mode(self.mode.space_separated(), Self::type_header)?;
                ("primitive", vec![header, self.infix(Level::Conditional)?])
            }
        };
        self.end(word)?;
        Ok(self.expr(start, head, &args))
    }

    fn type_header(&mut self) -> Parsed<Node<'a>> {
        if matches!(self.peek_past_newlines().rule, Rule::block_word | Rule::for_word | Rule::end_word | Rule::keyword)
        {
            self.skip_newlines();
            return Err(self.expected("the name of the type").into());
        }
        self.infix(Level::Comparison)
    }

    fn fields(&mut self) -> Parsed<Node<'a>> {
        self.statements(Self::field_declaration, |_| false)
    }

    /// A statement where `const` needs no value.
    pub(super) fn field_declaration(&mut self) -> Parsed<Node<'a>> {
        match self.take_if(|token| token.is_keyword("const")) {
            Some(word) => self.statement().map(|field| self.expr(word.span, "const", &[field])),
            None => self.statement(),
        }
    }

    fn declaration(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        let is_const = word.text == "const";
        let second = self.take_if(|token| match is_const {
            true => token.is_keyword("global") || token.is_keyword("local"),
            false => token.is_keyword("const"),
        });
        let declared = self.statement()?;
        let scope = if is_const { second } else { Some(word) };
        let names = arguments_of(&declared, "tuple").unwrap_or(std::slice::from_ref(&declared));
        let scoped = scope.map_or(declared, |scope| self.expr(word.span, scope.text, names));
        if !is_const && second.is_none() {
            return Ok(scoped);
        }
        if !matches!(declared.kind, Kind::Expr("=" | "$" | "macrocall", _)) {
            return Err(error(self.since(word.span), "expected assignment after `const`").into());
        }
        Ok(self.expr(word.span, "const", &[scoped]))
    }

    fn condition(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        if self.peek().ends_expression() && self.peek_past_newlines().rule != Rule::EOI {
            return Err(error(word.span, format!("missing condition after `{}`", word.text)).into());
        }
        let condition = self.infix(Level::Conditional)?;
        match self.peek() {
            next if next.is_operator("=") => {
                let error = error(next.span, "unexpected `=` in a condition");
                Err(error.with_help("to compare, write `==`").replacing("==").into())
            }
            _ => Ok(condition),
        }
    }

    fn branches(&mut self, word: Token<'a>) -> Parsed<Vec<Node<'a>>> {
        let mut args = vec![self.condition(word)?, self.block()?];
        let mut others = Vec::new();
        while let Some(word) = self.take_if(|token| token.is_keyword("elseif")) {
            let condition = self.condition(word)?;
            others.push((
                word.span,
                self.expr(condition.span, "block", &[self.line(word.span), condition]),
                self.block()?,
            ));
        }
        let mut last = None;
        if let Some(otherwise) = self.take_if(|token| token.is_keyword("else")) {
            if self.peek().rule == Rule::block_word && self.peek().text == "if" {
                let span = Span { start: otherwise.span.start, end: self.peek().span.end };
                return Err(error(span, "use `elseif` instead of `else if`").replacing("elseif").into());
            }
            last = Some(self.block()?);
        }
        for (start, condition, block) in others.into_iter().rev() {
            let branch: Vec<_> = [condition, block].into_iter().chain(last).collect();
            last = Some(self.expr(start, "elseif", &branch));
        }
        args.extend(last);
        Ok(args)
    }

    fn repetition(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        let header = match word.text {
            "while" => self.condition(word)?,
            _ => match self.iterations()?[..] {
                [only] => only,
                ref several => self.expr(word.span, "block", several),
            },
        };
        let body = self.block()?;
        let end = self.end(word)?;
        let statements = [arguments_of(&body, "block").unwrap_or_default(), &[self.line(end)]].concat();
        Ok(self.expr(word.span, word.text, &[header, self.expr(body.span, "block", &statements)]))
    }

    fn comma_separated(&mut self, element: Statement<'a>) -> Parsed<Vec<Node<'a>>> {
        let mut elements = Vec::new();
        if !self.peek().ends_expression() {
            elements.push(element(self)?);
            while self.eat(Rule::comma) {
                elements.push(element(self)?);
            }
        }
        Ok(elements)
    }

    fn bindings(&mut self, word: Token<'a>) -> Parsed<Node<'a>> {
        let bindings = self.comma_separated(Self::expression)?;
        if !self.peek().ends_expression() {
            return Err(self.expected("`;` or a line end after the variables of `let`").into());
        }
        Ok(match bindings[..] {
            [only @ Node { kind: Kind::Symbol(_) | Kind::Expr("=" | "::", _), .. }] => only,
            _ => self.expr(word.span, "block", &bindings),
        })
    }

    fn try_clauses(&mut self, word: Token<'a>) -> Parsed<Vec<Node<'a>>> {
        let body = self.block()?;
        let (mut variable, mut handler, mut otherwise, mut cleanup) = (None, None, None, None);
        loop {
            let token = self.peek();
            let clause = match token.text {
                "catch" if handler.is_none() => &mut handler,
                "else" if handler.is_some() && otherwise.is_none() && cleanup.is_none() => &mut otherwise,
                "finally" if cleanup.is_none() => &mut cleanup,
                _ => break,
            };
            self.take();
            if token.text == "catch" && !self.peek().ends_expression() {
                let name = self.expression()?;
                if !matches!(name.kind, Kind::Symbol(_) | Kind::Expr("$", _)) {
                    let error = error(name.span, "only a variable name may follow `catch` on its line");
                    return Err(error.with_help("write `catch e`, or `catch;` before a statement").into());
                }
                variable = Some(name);
            }
            *clause = Some(self.block()?);
        }
        if handler.is_none() && cleanup.is_none() && self.peek().rule == Rule::end_word {
            return Err(error(word.span, "`try` without `catch` or `finally`").into());
        }
        let mut clauses = vec![Some(body), variable, handler, cleanup, otherwise];
        while clauses.len() > 3 && clauses.last().is_some_and(Option::is_none) {
            clauses.pop();
        }
        Ok(clauses.into_iter().map(|clause| clause.unwrap_or(boolean(false, word.span))).collect())
    }

    /// The signature and body of a function or macro, or its name alone.
    fn definition(&mut self, word: Token<'a>) -> Parsed<Vec<Node<'a>>> {
        self.skip_newlines();
        let starts_with_parenthesis = self.peek().rule == Rule::open_round;
        if matches!(self.peek().rule, Rule::block_word | Rule::for_word | Rule::end_word | Rule::keyword) {
            return Err(self.expected(&format!("the name of the {}", word.text)).into());
        }
        let first = self.marked_atom()?;
        let mut signature = self.suffixes(first)?;
        let is_whole = signature.span == first.span;
        if starts_with_parenthesis && is_whole && !is_signature(signature) {
            signature = self.anonymous_parameters(signature);
        } else if !is_signature(signature) && arguments_of(&signature, "macrocall").is_none() {
            if self.peek_past_newlines().rule == Rule::end_word {
                return Ok(vec![signature]);
            }
            if arguments_of(&signature, "$").is_none() {
                self.skip_newlines();
                return Err(self.expected(&format!("`(` and the parameters of the {}", word.text)).into());
            }
        }
        if self.take_if(|token| token.is_operator("::")).is_some() {
            self.skip_newlines();
            let result = self.operand()?;
            signature = self.expr(signature.span, "::", &[signature, result]);
        }
        signature = self.where_clauses(signature)?;
        let body = self.block()?;
        Ok(vec![signature, self.body_block(word.span, body)])
    }

    /// `(x)` and `(x; y)` after `function` are parameter lists, though elsewhere they are a value and a block.
    fn anonymous_parameters(&self, list: Node<'a>) -> Node<'a> {
        match list.kind {
            Kind::Expr("tuple", _) => list,
            Kind::Expr("block", [first, rest @ ..]) => {
                let keywords: Vec<_> = rest.iter().skip(1).step_by(2).copied().map(as_keyword).collect();
                self.expr(list.span, "tuple", &[self.expr(list.span, "parameters", &keywords), *first])
            }
            _ => self.expr(list.span, "tuple", &[list]),
        }
    }

    /// `call` with the `do` block that follows it, if there is one.
    pub(super) fn do_block(&mut self, call: Node<'a>) -> Parsed<Node<'a>> {
        let Some(word) = self.take_if(|token| token.rule == Rule::block_word && token.text == "do") else {
            return Ok(call);
        };
        let function = |parser: &mut Self| {
            let parameters = parser.comma_separated(|parser| parser.infix(Level::Range))?;
            let parameters = parser.expr(word.span, "tuple", &parameters);
            let body = parser.block()?;
            parser.end(word)?;
            Ok(parser.expr(word.span, "->", &[parameters, body]))
        };
        let function = self.nested(|parser| parser.in_mode(Mode::STATEMENT, function))?;
        Ok(self.expr(call.span, "do", &[call, function]))
    }
}
