//! What stands in brackets: arguments, tuples, generators, arrays and concatenations.

use newt_bytecode::Primitive;

use super::errors::error;
use super::operators::Level;
use super::parser::{Mode, Parsed, Parser, arguments_of};
use super::tokens::{Rule, Token};
use crate::tree::{Kind, Node, Span};

/// Expressions separated by commas and semicolons, before it is known what they make.
pub(super) struct List<'a> {
    opener: Span,
    items: Vec<Node<'a>>,
    /// For each semicolon, the number of items before it.
    semicolons: Vec<usize>,
    has_comma: bool,
}

impl List<'_> {
    fn starts_with_splat(&self) -> bool {
        self.items.first().is_some_and(|first| arguments_of(first, "...").is_some())
    }

    fn is_tuple(&self) -> bool {
        match self.semicolons[..] {
            _ if self.has_comma => true,
            [] => self.items.is_empty(),
            [0] => true,
            [0, ..] => !self.items.is_empty(),
            _ => self.starts_with_splat(),
        }
    }

    /// Whether a prefix operator before it is called with these arguments, and not applied to one value.
    pub(super) fn is_argument_list(&self) -> bool {
        self.is_tuple() || self.starts_with_splat()
    }
}

/// Between the elements of a concatenation: 0 for a space, else the number of semicolons. A line end counts as one.
type Dimension = usize;

/// No array has more dimensions than a concatenation may name.
const MAX_DIMENSION: Dimension = 255;

impl<'a> Parser<'a> {
    pub(super) fn round_list(&mut self) -> Parsed<List<'a>> {
        let opener = self.take();
        self.nested(|parser| parser.list(opener, None))
    }

    /// Reads up to and including the closer.
    fn list(&mut self, opener: Token<'a>, first: Option<Node<'a>>) -> Parsed<List<'a>> {
        self.in_mode(self.mode.bracketed(), |parser| {
            let items = first.into_iter().collect();
            let mut list = List { opener: opener.span, items, semicolons: Vec::new(), has_comma: false };
            let mut after_item = first.is_some();
            loop {
                let token = parser.peek();
                match token.rule {
                    Rule::comma if after_item => list.has_comma = true,
                    Rule::semicolon => list.semicolons.push(list.items.len()),
                    _ if after_item || parser.ends_brackets(token) => return parser.close(opener).map(|()| list),
                    _ => {
                        let item = parser.expression()?;
                        list.items.push(parser.generator(item)?);
                        after_item = true;
                        continue;
                    }
                }
                parser.take();
                after_item = false;
            }
        })
    }

    fn ends_brackets(&self, token: Token<'a>) -> bool {
        token.ends_block() || (token.rule == Rule::index_end && !self.mode.in_index)
    }

    fn close(&mut self, opener: Token<'a>) -> Parsed<()> {
        let (rule, closer) = match opener.rule {
            Rule::open_round => (Rule::close_round, ")"),
            Rule::open_square => (Rule::close_square, "]"),
            _ => (Rule::close_curly, "}"),
        };
        if self.eat(rule) { Ok(()) } else { Err(self.unclosed_bracket(opener, closer)) }
    }

    /// The value of `(...)` where it is not an argument list.
    pub(super) fn parenthesized(&self, list: List<'a>) -> Parsed<Node<'a>> {
        let opener = list.opener;
        if list.is_tuple() {
            return Ok(self.expr(opener, "tuple", &self.tuple_elements(list)));
        }
        if list.semicolons.is_empty() {
            return Ok(Node { span: self.since(opener), ..list.items[0] });
        }
        let statements: Vec<_> = list.items.iter().flat_map(|&item| [self.line(item.span), item]).skip(1).collect();
        Ok(self.expr(opener, "block", &statements))
    }

    /// The items, with those after a semicolon moved to the front in `Expr(:parameters, ...)`.
    fn with_parameters(&self, list: List<'a>, makes_keywords: bool) -> Vec<Node<'a>> {
        let List { mut items, semicolons, .. } = list;
        let mut parameters = None;
        for &start in semicolons.iter().rev() {
            let group = items.drain(start..).map(|item| if makes_keywords { as_keyword(item) } else { item });
            let args: Vec<_> = parameters.into_iter().chain(group).collect();
            parameters = Some(self.expr(args.last().map_or(list.opener, |last| last.span), "parameters", &args));
        }
        items.splice(0..0, parameters);
        items
    }

    pub(super) fn tuple_elements(&self, list: List<'a>) -> Vec<Node<'a>> {
        self.with_parameters(list, true)
    }

    pub(super) fn call_arguments(&self, list: List<'a>) -> Vec<Node<'a>> {
        self.tuple_elements(list).into_iter().map(as_keyword).collect()
    }

    pub(super) fn call(&self, callee: Node<'a>, list: List<'a>) -> Node<'a> {
        let mut args = self.call_arguments(list);
        if let Kind::Symbol(head @ ("<:" | ">:")) = callee.kind
            && callee.span.end - callee.span.start == 2
        {
            return self.expr(callee.span, head, &args);
        }
        args.insert(0, callee);
        self.expr(callee.span, "call", &args)
    }

    /// `body` with the `for` and `if` clauses that follow it, if there are any.
    fn generator(&mut self, body: Node<'a>) -> Parsed<Node<'a>> {
        let mut clauses = Vec::new();
        while self.eat(Rule::generator_for) {
            let mut iterations = self.iterations()?;
            if self.eat(Rule::generator_if) {
                let condition = self.infix(Level::Conditional)?;
                iterations.insert(0, condition);
                iterations = vec![self.expr(iterations[1].span, "filter", &iterations)];
            }
            clauses.push(iterations);
        }
        let mut result = body;
        for (index, iterations) in clauses.iter().rev().enumerate() {
            result = self.expr(body.span, "generator", &[&[result], &iterations[..]].concat());
            if index > 0 {
                result = self.expr(body.span, "flatten", &[result]);
            }
        }
        Ok(result)
    }

    /// `x in xs, y = ys`, each as an assignment.
    pub(super) fn iterations(&mut self) -> Parsed<Vec<Node<'a>>> {
        let mut iterations = Vec::new();
        loop {
            self.skip_newlines();
            let after = self.peek_ahead(1);
            let is_marked = after.spaced && after.level == Level::None && !after.ends_expression();
            let outer = self.take_if(|token| token.is_name("outer") && is_marked);
            let mut variable = self.infix(Level::PipeLeft)?;
            if let Some(outer) = outer {
                variable = self.expr(outer.span, "outer", &[variable]);
            }
            if self.take_if(|token| matches!(token.text, "in" | "=" | "∈")).is_none() {
                let help = "a loop reads `for x in xs`; several variables go in parentheses: `for (k, v) in pairs`";
                return Err(self.expected("`in`, `=` or `∈`").with_help(help).into());
            }
            let values = self.infix(Level::PipeLeft)?;
            iterations.push(self.expr(variable.span, "=", &[variable, values]));
            if !self.eat(Rule::comma) {
                return Ok(iterations);
            }
        }
    }

    /// `[...]` or `{...}`, alone or after `prefix`.
    pub(super) fn collection(&mut self, prefix: Option<Node<'a>>) -> Parsed<Node<'a>> {
        let opener = self.take();
        let start = prefix.map_or(opener.span, |prefix| prefix.span);
        let is_square = opener.rule == Rule::open_square;
        let (head, mut args) = if is_square || prefix.is_none() {
            let in_index = self.mode.in_index || prefix.is_some();
            let mode = Mode { in_index, ..self.mode.bracketed().space_separated() };
            self.nested(|parser| parser.in_mode(mode, |parser| parser.array(opener)))?
        } else {
            let list = self.nested(|parser| parser.list(opener, None))?;
            ("vect", self.with_parameters(list, false))
        };
        let head = match (is_square, prefix.is_some(), head) {
            (true, false, _) => head,
            (true, true, "vect") => {
                args.iter_mut().for_each(|index| *index = as_keyword(*index));
                "ref"
            }
            (true, true, _) => self.joined(&["typed_", head]),
            (false, true, _) => "curly",
            (false, false, "vect" | "comprehension") => "braces",
            (false, false, "vcat") => "bracescat",
            (false, false, _) => {
                args = vec![self.expr(start, if head == "hcat" { "row" } else { "nrow" }, &args)];
                "bracescat"
            }
        };
        args.splice(0..0, prefix);
        Ok(self.expr(start, head, &args))
    }

    /// The head and arguments that the contents would have in plain square brackets.
    fn array(&mut self, opener: Token<'a>) -> Parsed<(&'a str, Vec<Node<'a>>)> {
        self.skip_newlines();
        if self.ends_brackets(self.peek()) {
            return self.close(opener).map(|()| ("vect", Vec::new()));
        }
        if self.peek().rule == Rule::semicolon {
            let dimension = self.separator()?;
            return self.close(opener).map(|()| ("ncat", vec![integer(dimension, opener.span)]));
        }
        let first = self.expression()?;
        match self.peek_past_newlines() {
            next if next.rule == Rule::generator_for => self.in_mode(self.mode.bracketed(), |parser| {
                let generator = parser.generator(first)?;
                parser.close(opener).map(|()| ("comprehension", vec![generator]))
            }),
            next if next.rule == Rule::comma || next.ends_block() => {
                let list = self.list(opener, Some(first))?;
                Ok(("vect", self.with_parameters(list, false)))
            }
            _ => self.concatenation(opener, first),
        }
    }

    fn separator(&mut self) -> Parsed<Dimension> {
        let mut dimension = Dimension::from(self.peek().rule == Rule::newline);
        self.skip_newlines();
        if self.eat(Rule::semicolon) {
            dimension = 1;
            while self.eat(Rule::semicolon) {
                if self.previous.spaced {
                    return Err(error(self.previous.span, "whitespace is not allowed between these semicolons").into());
                }
                dimension += 1;
            }
        }
        if dimension > MAX_DIMENSION {
            return Err(error(self.previous.span, format!("more than {MAX_DIMENSION} semicolons in a row")).into());
        }
        self.skip_newlines();
        Ok(dimension)
    }

    fn concatenation(&mut self, opener: Token<'a>, first: Node<'a>) -> Parsed<(&'a str, Vec<Node<'a>>)> {
        // Each element with the separator after it.
        let mut cells = Vec::new();
        let mut element = first;
        let (mut has_spaces, mut has_pairs) = (false, false);
        loop {
            let mut dimension = self.separator()?;
            let last = self.previous;
            let next = self.peek();
            let is_last = self.ends_brackets(next) || next.ends_expression() || (dimension == 0 && !next.spaced);
            let gap = self.text(Span { start: last.span.end, end: next.span.start });
            // A closing line end separates nothing, and `;;` at the end of a line continues a row.
            if (is_last && last.rule != Rule::semicolon) || (dimension == 2 && has_spaces && gap.contains('\n')) {
                dimension = 0;
            }
            has_spaces |= dimension == 0 && !is_last;
            has_pairs |= dimension == 2;
            if has_spaces && has_pairs {
                let message = "cannot mix space and `;;` separators in an array expression, except to wrap a line";
                return Err(error(last.span, message).into());
            }
            cells.push((element, dimension));
            if is_last {
                self.close(opener)?;
                break;
            }
            element = self.expression()?;
        }
        let outermost = cells.iter().map(|&(_, dimension)| dimension).max().unwrap_or(0);
        let head = ["hcat", "vcat"].get(outermost).unwrap_or(&"ncat");
        Ok((head, self.split_cells(&cells, outermost)))
    }

    /// The arguments of the concatenation of `cells` along `dimension`.
    fn split_cells(&self, cells: &[(Node<'a>, Dimension)], dimension: Dimension) -> Vec<Node<'a>> {
        let groups = cells.split_inclusive(|&(_, after)| after == dimension).map(|group| {
            let (first, last) = (group[0].0, group[group.len() - 1].0);
            let Some(inner) = group[..group.len() - 1].iter().map(|&(_, after)| after).max() else { return first };
            let mut args = self.split_cells(group, inner);
            if inner == 1 {
                args.insert(0, integer(1, first.span));
            }
            let span = Span { start: first.span.start, end: last.span.end };
            Node { span, ..self.expr(span, if inner == 0 { "row" } else { "nrow" }, &args) }
        });
        (dimension > 1).then(|| integer(dimension, cells[0].0.span)).into_iter().chain(groups).collect()
    }
}

fn integer<'a>(value: usize, span: Span) -> Node<'a> {
    Node { kind: Kind::Primitive(Primitive::Int64, value as u64), span }
}

pub(super) fn as_keyword(node: Node<'_>) -> Node<'_> {
    arguments_of(&node, "=").map_or(node, |args| Node { kind: Kind::Expr("kw", args), span: node.span })
}
