//! The syntax that Newt adds: `class` and `switch`. An absent part is `nothing` in these nodes:
//!
//! ```text
//! Expr(:class, is_open, name, parameters, throws, supertype, values, block)
//! Expr(:constructor, modifier, name, parameters, result, type_variables, throws, base_call, block)
//! Expr(:drop, block)    Expr(:late, field)    Expr(:static, field)    Expr(:stored, name)
//! Expr(:switch, subject, Expr(:case, pattern..., block)..., [else_block])
//! ```

use super::errors::error;
use super::operators::Level;
use super::parser::{Mode, Parsed, Parser, boolean, nothing, symbol};
use super::tokens::{Rule, Token};
use crate::tree::Node;

impl<'a> Parser<'a> {
    pub(super) fn class(&mut self, word: Token<'a>) -> Parsed<Vec<Node<'a>>> {
        let mut name = self.marked_atom()?;
        if self.peek().is_attached(Rule::open_curly) {
            name = self.collection(Some(name))?;
        }
        let parameters = self.constructor_parameters()?;
        let throws = self.throws();
        let supertype = self.base()?;
        let mut values = nothing(word.span);
        if let Some(of) = self.take_if(|token| token.is_name("of")) {
            let names = self.alternatives(Self::name)?;
            values = self.expr(of.span, "tuple", &names);
        }
        let members = self.statements(Self::member, |_| false)?;
        Ok(vec![boolean(word.text != "class", word.span), name, parameters, throws, supertype, values, members])
    }

    fn alternatives(&mut self, alternative: super::blocks::Statement<'a>) -> Parsed<Vec<Node<'a>>> {
        let mut alternatives = vec![alternative(self)?];
        while self.take_if(|token| token.is_operator("|")).is_some() {
            self.skip_newlines();
            alternatives.push(alternative(self)?);
        }
        Ok(alternatives)
    }

    fn constructor_parameters(&mut self) -> Parsed<Node<'a>> {
        let opener = self.peek();
        if !opener.is_attached(Rule::open_round) {
            return Ok(nothing(self.previous.span));
        }
        let list = self.in_mode(Mode { in_constructor_parameters: true, ..self.mode }, Self::round_list)?;
        Ok(self.expr(opener.span, "tuple", &self.call_arguments(list)))
    }

    fn throws(&mut self) -> Node<'a> {
        let is_marked = self.take_if(|token| token.is_name("throws")).is_some();
        boolean(is_marked, self.previous.span)
    }

    fn base(&mut self) -> Parsed<Node<'a>> {
        let base = self.part_after("<:")?;
        match self.take_if(|token| token.is_name("throws")) {
            Some(word) => Err(error(word.span, "`throws` goes directly before the `<:`").into()),
            None => Ok(base),
        }
    }

    fn part_after(&mut self, sign: &str) -> Parsed<Node<'a>> {
        match self.take_if(|token| token.is_operator(sign)) {
            Some(_) => self.operand(),
            None => Ok(nothing(self.previous.span)),
        }
    }

    pub(super) fn member(&mut self) -> Parsed<Node<'a>> {
        self.rescan_member();
        let word = self.peek();
        let (head, args) = match word.rule {
            Rule::constructor_word => ("constructor", self.constructor()?),
            Rule::drop_word => {
                self.take();
                ("drop", vec![self.block()?])
            }
            _ => return self.class_field(),
        };
        self.end(word)?;
        Ok(self.expr(word.span, head, &args))
    }

    fn class_field(&mut self) -> Parsed<Node<'a>> {
        let after = self.peek_ahead(1);
        let starts_field = after.is_keyword("const") || (after.rule == Rule::name && after.level == Level::None);
        match self.take_if(|token| starts_field && (token.is_name("late") || token.is_name("static"))) {
            Some(word) => self.field_declaration().map(|field| self.expr(word.span, word.text, &[field])),
            None => self.field_declaration(),
        }
    }

    fn constructor(&mut self) -> Parsed<Vec<Node<'a>>> {
        let word = self.take();
        let words: Vec<_> = word.text.split_whitespace().collect();
        let modifiers = words[..words.len().saturating_sub(1).max(1)].join(" ");
        let modifier = symbol(self.arena.alloc_str(&modifiers), word.span);
        let name = if self.peek().spaced { self.name()? } else { nothing(word.span) };
        let parameters = self.constructor_parameters()?;
        let is_value = self.previous.rule != Rule::close_round;
        let result = self.part_after("::")?;
        let mut variables = Vec::new();
        while self.take_if(|token| token.is_name("where")).is_some() {
            variables.splice(0..0, self.type_variables()?);
        }
        let variables = self.expr(word.span, "tuple", &variables);
        let throws = self.throws();
        let base_call = self.base()?;
        if self.peek().is_operator("=") {
            let help = "a constructor has no short form: write `new(parameters) ... end`";
            return Err(self.expected("the body of the constructor").with_help(help).into());
        }
        if is_value && !self.peek().ends_expression() {
            return Err(self.expected("`(`, `;` or a line end after the name of the constructor").into());
        }
        Ok(vec![modifier, name, parameters, result, variables, throws, base_call, self.block()?])
    }

    pub(super) fn at_case(&self) -> bool {
        let after = self.peek_ahead(1);
        let is_prefix = matches!(after.text, "-" | ":" | "$") && !self.peek_ahead(2).spaced;
        self.peek().is_name("case")
            && after.spaced
            && !after.ends_expression()
            && (after.level == Level::None || is_prefix)
    }

    pub(super) fn switch(&mut self) -> Parsed<Vec<Node<'a>>> {
        let mut args = vec![self.infix(Level::Conditional)?];
        self.skip_separators();
        while self.at_case() {
            let word = self.take();
            let mut case = self.alternatives(|parser| parser.infix(Level::Times))?;
            case.push(self.statements(Self::statement, Self::at_case)?);
            args.push(self.expr(word.span, "case", &case));
        }
        if self.take_if(|token| token.is_keyword("else")).is_some() {
            args.push(self.block()?);
        }
        Ok(args)
    }
}
