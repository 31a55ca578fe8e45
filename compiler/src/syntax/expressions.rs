//! Applies precedence to a run of operands and operators, from assignment down to `^` and `::`.

use super::errors::error;
use super::operators::{self, Level};
use super::parser::{Mode, Parsed, Parser, arguments_of, is_signature, symbol, symbol_of};
use super::tokens::{Rule, Token};
use crate::tree::{Kind, Node};

impl<'a> Parser<'a> {
    /// An expression in which a bare comma makes a tuple.
    pub(super) fn statement(&mut self) -> Parsed<Node<'a>> {
        self.assignment(Self::bare_tuple)
    }

    /// An expression that ends at a comma.
    pub(super) fn expression(&mut self) -> Parsed<Node<'a>> {
        self.assignment(|parser| parser.infix(Level::Pair))
    }

    fn assignment(&mut self, side: fn(&mut Self) -> Parsed<Node<'a>>) -> Parsed<Node<'a>> {
        let mut value = side(self)?;
        let mut targets = Vec::new();
        while let Some(operator) = self.take_operator(Level::Assignment) {
            targets.push((value, operator));
            value = side(self)?;
        }
        for (target, operator) in targets.into_iter().rev() {
            if operator.text == "=" && is_signature(target) {
                value = self.body_block(target.span, value);
            }
            value = self.operation(target, operator, value);
        }
        Ok(value)
    }

    fn bare_tuple(&mut self) -> Parsed<Node<'a>> {
        let first = self.infix(Level::Pair)?;
        if self.peek().rule != Rule::comma {
            return Ok(first);
        }
        let mut elements = vec![first];
        while self.eat(Rule::comma) && !self.peek().is_operator("=") {
            elements.push(self.infix(Level::Pair)?);
        }
        Ok(self.expr(first.span, "tuple", &elements))
    }

    /// The level of the next token as an infix operator, in this mode.
    fn next_level(&self) -> Level {
        let token = self.peek();
        let starts_element =
            self.mode.space_separates && token.spaced && operators::is_prefix_and_infix(token.text) && {
                let after = self.peek_ahead(1);
                !after.spaced && after.rule != Rule::newline
            };
        match token.rule {
            _ if starts_element => Level::None,
            Rule::colon if !self.mode.allows_range => Level::None,
            Rule::ellipsis => Level::Range,
            _ => token.level,
        }
    }

    fn take_operator(&mut self, level: Level) -> Option<Token<'a>> {
        (self.next_level() == level).then(|| self.take())
    }

    fn operation(&self, left: Node<'a>, operator: Token<'a>, right: Node<'a>) -> Node<'a> {
        if operators::is_syntactic(operator.text) || matches!(operator.text, "<:" | ">:" | "-->" | "≔" | "⩴" | "≕")
        {
            self.expr(left.span, operator.text, &[left, right])
        } else {
            self.expr(left.span, "call", &[symbol_of(operator), left, right])
        }
    }

    /// Operands joined by operators of level `loosest` and tighter. A chain of one level is a loop, however long.
    pub(super) fn infix(&mut self, loosest: Level) -> Parsed<Node<'a>> {
        let first = self.juxtaposition()?;
        let mut left = self.where_clauses(first)?;
        loop {
            let level = self.next_level();
            if level < loosest || level > Level::Shift {
                return Ok(left);
            }
            left = match level {
                Level::Conditional => self.conditional(left)?,
                Level::Pair | Level::Arrow | Level::Or | Level::And | Level::PipeLeft => {
                    self.right_chain(left, level)?
                }
                Level::Comparison => self.comparison(left)?,
                Level::Range => self.range(left)?,
                _ => self.left_operation(left, level)?,
            };
        }
    }

    fn left_operation(&mut self, left: Node<'a>, level: Level) -> Parsed<Node<'a>> {
        let operator = self.take();
        let right = self.infix(level.tighter())?;
        let continues = |parser: &Self| parser.next_level() == level && parser.peek().text == operator.text;
        if !matches!(operator.text, "+" | "*" | "++") || !continues(self) {
            return Ok(self.operation(left, operator, right));
        }
        let mut args = vec![symbol_of(operator), left, right];
        while continues(self) {
            self.take();
            args.push(self.infix(level.tighter())?);
        }
        Ok(self.expr(left.span, "call", &args))
    }

    fn right_chain(&mut self, mut last: Node<'a>, level: Level) -> Parsed<Node<'a>> {
        let mut pending = Vec::new();
        while let Some(operator) = self.take_operator(level) {
            pending.push((last, operator));
            last = self.infix(level.tighter())?;
        }
        Ok(pending.into_iter().rfold(last, |right, (left, operator)| self.operation(left, operator, right)))
    }

    fn comparison(&mut self, left: Node<'a>) -> Parsed<Node<'a>> {
        let operator = self.take();
        let right = self.infix(Level::PipeLeft)?;
        if self.next_level() != Level::Comparison {
            return Ok(self.operation(left, operator, right));
        }
        let mut args = vec![left, symbol_of(operator), right];
        while let Some(operator) = self.take_operator(Level::Comparison) {
            args.extend([symbol_of(operator), self.infix(Level::PipeLeft)?]);
        }
        Ok(self.expr(left.span, "comparison", &args))
    }

    fn range(&mut self, left: Node<'a>) -> Parsed<Node<'a>> {
        match self.peek().rule {
            Rule::ellipsis => {
                self.take();
                Ok(self.expr(left.span, "...", &[left]))
            }
            Rule::colon => {
                let mut args = vec![symbol_of(self.peek()), left];
                while args.len() < 4 && self.peek().rule == Rule::colon && self.next_level() == Level::Range {
                    let colon = self.take();
                    if self.peek().ends_expression() {
                        return Err(self.missing_range_end(colon));
                    }
                    args.push(self.infix(Level::Plus)?);
                }
                Ok(self.expr(left.span, "call", &args))
            }
            _ => self.left_operation(left, Level::Range),
        }
    }

    fn conditional(&mut self, condition: Node<'a>) -> Parsed<Node<'a>> {
        let question = self.take();
        self.require_spaces(question)?;
        let mode = Mode { allows_range: false, ..self.mode };
        let then = self.nested(|parser| parser.in_mode(mode, Self::expression))?;
        let Some(colon) = self.take_if(|token| token.rule == Rule::colon) else {
            let error = self.expected("`:`").with_label(question.span, "this `?` needs a `:` and a second value");
            return Err(error.into());
        };
        self.require_spaces(colon)?;
        let otherwise = self.nested(Self::expression)?;
        Ok(self.expr(condition.span, "if", &[condition, then, otherwise]))
    }

    fn require_spaces(&self, sign: Token<'a>) -> Parsed<()> {
        let after = self.peek();
        if sign.spaced && (after.spaced || matches!(after.rule, Rule::newline | Rule::EOI)) {
            return Ok(());
        }
        let side = if sign.spaced { "after" } else { "before" };
        let error = error(sign.span, format!("space required {side} `{}` in a `?` expression", sign.text));
        let space = |is_there| if is_there { "" } else { " " };
        let spaced = [space(sign.spaced), sign.text, space(after.spaced)].concat();
        let error = error.with_fix(format!("Put spaces around `{}`", sign.text), sign.span, spaced);
        Err(error.with_help("write `a ? b : c`, and put a range between `?` and `:` in parentheses").into())
    }

    pub(super) fn where_clauses(&mut self, mut body: Node<'a>) -> Parsed<Node<'a>> {
        while self.mode.allows_where && self.take_if(|token| token.is_name("where")).is_some() {
            let args = [vec![body], self.type_variables()?].concat();
            body = self.expr(body.span, "where", &args);
        }
        Ok(body)
    }

    /// What follows `where`.
    pub(super) fn type_variables(&mut self) -> Parsed<Vec<Node<'a>>> {
        self.skip_newlines();
        let bounds = if self.peek().rule == Rule::open_curly {
            self.atom()?
        } else {
            self.in_mode(Mode { allows_where: false, ..self.mode }, |parser| parser.infix(Level::Comparison))?
        };
        Ok(arguments_of(&bounds, "braces").map_or_else(|| vec![bounds], <[_]>::to_vec))
    }

    /// `2x`, `(a + b)c`, `x'y`.
    fn juxtaposition(&mut self) -> Parsed<Node<'a>> {
        let first = self.prefixed()?;
        if !self.is_juxtaposed(first) {
            return Ok(first);
        }
        let mut args = vec![symbol("*", first.span), first];
        while self.is_juxtaposed(args[args.len() - 1]) {
            if self.previous.rule == Rule::number && self.previous.text.ends_with('.') {
                let error = error(self.previous.span, "a number that ends in `.` cannot be a coefficient");
                return Err(error.with_help("add a `0` after the point, or write `*`").into());
            }
            args.push(self.prefixed()?);
        }
        Ok(self.expr(first.span, "call", &args))
    }

    fn is_juxtaposed(&self, left: Node<'a>) -> bool {
        let next = self.peek();
        let after_number = self.previous.rule == Rule::number;
        let starts_factor = match next.rule {
            Rule::name => next.level == Level::None && next.text != "where",
            Rule::index_begin | Rule::index_end => self.mode.in_index,
            Rule::open_round => true,
            Rule::at => after_number,
            Rule::operator => matches!(next.text, "√" | "∛" | "∜"),
            _ => false,
        };
        starts_factor
            && !next.spaced
            && !matches!(self.previous.rule, Rule::close_quote | Rule::close_triple | Rule::end_word | Rule::keyword)
            && !matches!(left.kind, Kind::Expr("block" | "$" | "&", _))
    }

    /// An operand with the operators that stand before it.
    fn prefixed(&mut self) -> Parsed<Node<'a>> {
        self.skip_newlines();
        let operator = self.peek();
        if operator.rule != Rule::operator || !operators::is_prefix(operator.text) {
            let operand = self.operand()?;
            return self.power(operand);
        }
        let next = self.peek_ahead(1);
        if self.is_signed_number(operator, next) {
            self.take();
            let digits = self.take();
            let number = self.number(digits, operator.text == "-", self.since(operator.span))?;
            let operand = self.suffixes(number)?;
            return self.power(operand);
        }
        if next.ends_expression() || next.is_operator("=") || next.is_attached(Rule::open_curly) {
            let operand = self.operand()?;
            return self.power(operand);
        }
        self.take();
        let operand = if next.rule == Rule::open_round {
            let list = self.round_list()?;
            if list.is_argument_list() && !next.spaced {
                let call = self.call(symbol_of(operator), list);
                let operand = self.suffixes(call)?;
                return self.power(operand);
            }
            let inner = self.parenthesized(list)?;
            let operand = self.suffixes(inner)?;
            self.power(operand)?
        } else if matches!(operator.text, "<:" | ">:") {
            self.nested(|parser| parser.infix(Level::Power))?
        } else {
            self.nested(Self::prefixed)?
        };
        Ok(match operator.text {
            "<:" | ">:" => self.expr(operator.span, operator.text, &[operand]),
            _ => self.expr(operator.span, "call", &[symbol_of(operator), operand]),
        })
    }

    /// `-2` is a literal, but `-2^x` and `-0x02` are negations.
    fn is_signed_number(&self, sign: Token<'a>, digits: Token<'a>) -> bool {
        matches!(sign.text, "+" | "-") && digits.is_attached(Rule::number) && {
            let after = self.peek_ahead(2);
            (sign.text == "+" || !super::numbers::is_unsigned(digits.text))
                && after.level != Level::Power
                && !after.is_attached(Rule::open_square)
                && !after.is_attached(Rule::open_curly)
        }
    }

    /// What binds tighter than a prefix operator: `::`, `->` and `^`.
    fn power(&mut self, mut left: Node<'a>) -> Parsed<Node<'a>> {
        while let Some(operator) = self.take_operator(Level::Declaration) {
            self.skip_newlines();
            let mut declared = self.operand()?;
            // In `x::A{T} where T` the variable belongs to the type. After a call it belongs to the signature.
            if arguments_of(&left, "call").is_none() {
                declared = self.where_clauses(declared)?;
            }
            left = self.operation(left, operator, declared);
        }
        if let Some(arrow) = self.take_if(|token| token.is_operator("->")) {
            let body = self.nested(Self::expression)?;
            return Ok(self.operation(left, arrow, self.body_block(arrow.span, body)));
        }
        match self.take_operator(Level::Power) {
            Some(operator) => {
                let exponent = self.nested(Self::juxtaposition)?;
                Ok(self.operation(left, operator, exponent))
            }
            None => Ok(left),
        }
    }
}
