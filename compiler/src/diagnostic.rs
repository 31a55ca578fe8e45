//! Errors and warnings about source code.

use codespan_reporting::diagnostic::{self as report, Label, LabelStyle};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, termcolor::Buffer};

use crate::tree::Span;

/// Source lines longer than this are not quoted.
const LONGEST_QUOTED_LINE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// An edit that mends a mistake: `text` takes the place of `span`.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    /// What it does, for a menu.
    pub title: String,
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Option<&'static str>,
    pub message: String,
    /// The first is the place of the mistake; the others explain it.
    pub labels: Vec<(Span, String)>,
    /// How to mend it.
    pub help: Option<String>,
    /// Given only where there is no doubt about what was meant.
    pub fix: Option<Box<Fix>>,
    /// The source ended too early, so more input could make it right.
    pub incomplete: bool,
    /// The errors that were found with this one, and are shown after it.
    pub later: Box<[Diagnostic]>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        let labels = vec![(span, String::new())];
        let (severity, message) = (Severity::Error, message.into());
        Self { severity, code: None, message, labels, help: None, fix: None, incomplete: false, later: Box::default() }
    }

    /// The first of these, carrying the others, for a step that fails with one value.
    pub fn joined(all: Vec<Self>) -> Option<Self> {
        let mut all = all.into_iter();
        all.next().map(|first| Self { later: all.collect(), ..first })
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn with_code(mut self, code: &'static str) -> Self {
        self.code = Some(code);
        self
    }

    /// Sets the text under the place of the mistake.
    pub fn saying(mut self, text: impl Into<String>) -> Self {
        self.labels[0].1 = text.into();
        self
    }

    /// The place of the mistake.
    pub fn span(&self) -> Span {
        self.labels.first().map_or_else(Span::default, |label| label.0)
    }

    /// The message with the source lines that it points at, and then the later ones. It ends with one line end.
    pub fn render(&self, file: &str, source: &str, colour: bool) -> String {
        let all = std::iter::once(self).chain(&self.later);
        all.map(|each| each.render_alone(file, source, colour)).collect::<Vec<_>>().join("\n")
    }

    fn render_alone(&self, file: &str, source: &str, colour: bool) -> String {
        let range = |span: Span| {
            let start = source.floor_char_boundary(span.start as usize);
            start..source.floor_char_boundary(span.end as usize).max(start)
        };
        let labels = self.labels.iter().enumerate().map(|(index, (span, text))| {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            Label::new(style, (), range(*span)).with_message(text)
        });
        let report = report::Diagnostic {
            severity: match self.severity {
                Severity::Error => report::Severity::Error,
                Severity::Warning => report::Severity::Warning,
            },
            code: self.code.map(str::to_owned),
            message: self.message.clone(),
            labels: labels.collect(),
            notes: self.help.iter().map(|help| format!("help: {help}")).collect(),
        };
        let is_on_long_line = |label: &Label<()>| {
            let (before, after) = source.split_at(label.range.start);
            let length = |part: Option<&str>| part.map_or(0, str::len);
            length(before.rsplit('\n').next()) + length(after.split('\n').next()) > LONGEST_QUOTED_LINE
        };
        let mut config = term::Config::default();
        if report.labels.iter().any(is_on_long_line) {
            config.display_style = term::DisplayStyle::Medium;
        }
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        match term::emit_to_write_style(&mut buffer, &config, &SimpleFile::new(file, source), &report) {
            Ok(()) => format!("{}\n", String::from_utf8_lossy(buffer.as_slice()).trim_end()),
            Err(_) => format!("{file}: {}\n", self.message),
        }
    }

    pub fn with_label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn with_fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.fix = Some(Box::new(Fix { title: title.into(), span, text: text.into() }));
        self
    }

    /// Sets the fix that writes `text` in the place of the mistake.
    pub fn replacing(self, text: &str) -> Self {
        let span = self.span();
        self.with_fix(format!("Change to `{text}`"), span, text)
    }
}

/// Sorts diagnostics by their place in the source, and drops those that repeat.
pub(crate) fn in_order(mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    found.sort_by(|a, b| (a.span().start, a.code, &a.message).cmp(&(b.span().start, b.code, &b.message)));
    found.dedup();
    found
}
