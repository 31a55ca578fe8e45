//! The REPL on a terminal: line editing and history.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::{env, io};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Editor, Helper};

use super::{Session, completion, is_incomplete};
use crate::cli::{print, print_error, wants_colour};
use crate::embed::{Error, Result};

const BANNER: &str =
    concat!("Newt ", env!("CARGO_PKG_VERSION"), ". Type ?name for help, ] for packages, and Ctrl-D to leave.\n\n");
const PROMPT: &str = "newt> ";
/// Stands for the prompt before a line that starts with `]`, and so has to be as wide.
const PACKAGE_PROMPT: &str = "  pkg>";
const HISTORY_LENGTH: usize = 10_000;

struct Assistant<'a> {
    session: RefCell<Session<'a>>,
    colour: bool,
    is_package_line: Cell<bool>,
}

pub fn converse(session: Session) -> Result<()> {
    let terminal_error = |error| Error::Output(io::Error::other(error));
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LENGTH);
    let mut editor: Editor<Assistant, FileHistory> =
        config.and_then(|config| Editor::with_config(config.build())).map_err(terminal_error)?;
    let (session, colour) = (RefCell::new(session), wants_colour(&io::stdout()));
    editor.set_helper(Some(Assistant { session, colour, is_package_line: Cell::new(false) }));
    // The REPL works without a history file, so a failure to read or write one is not reported.
    let history = history_path();
    history.iter().for_each(|path| _ = editor.load_history(path));
    print(BANNER)?;
    // After a package command the next line starts with `]` too, so the mode lasts until Backspace, as in Julia.
    let mut start = "";
    loop {
        editor.helper().into_iter().for_each(|assistant| assistant.is_package_line.set(!start.is_empty()));
        let input = match editor.readline_with_initial(PROMPT, (std::mem::take(&mut start), "")) {
            Ok(input) if !input.trim().is_empty() => input,
            Ok(_) | Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                print_error("\nERROR: the line is not valid UTF-8, and was dropped. Set the terminal to UTF-8.\n\n");
                continue;
            }
            Err(error) => return Err(terminal_error(error)),
        };
        start = if input.starts_with(']') { "]" } else { "" };
        let _ = editor.add_history_entry(&input);
        history.iter().for_each(|path| _ = editor.append_history(path));
        if let Some(assistant) = editor.helper_mut() {
            let session = assistant.session.get_mut();
            session.newt.interrupt_flag().store(false, Ordering::Relaxed);
            session.respond(&without_prompts(&input))?;
        }
        print("\n")?;
    }
}

fn history_path() -> Option<PathBuf> {
    let chosen = env::var_os("NEWT_HISTORY").map(PathBuf::from);
    chosen.or_else(|| Some(env::home_dir()?.join(".newt_history")))
}

/// The code in a pasted session: the lines after a prompt and those that continue them, without the output.
fn without_prompts(input: &str) -> Cow<'_, str> {
    let after_prompt = |line| ["julia> ", PROMPT].into_iter().find_map(|prompt| str::strip_prefix(line, prompt));
    if after_prompt(input).is_none() {
        return input.into();
    }
    let (mut code, mut entry) = (String::new(), String::new());
    for line in input.lines() {
        if let Some(first) = after_prompt(line) {
            code += &std::mem::replace(&mut entry, format!("{first}\n"));
        } else if is_incomplete(&entry) {
            entry.extend([line, "\n"]);
        }
    }
    (code + &entry).into()
}

impl Completer for Assistant<'_> {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &rustyline::Context) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(completion::complete(self.session.borrow_mut().newt, &line[..cursor]))
    }
}

impl Validator for Assistant<'_> {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let needs_more = is_incomplete(&without_prompts(context.input()));
        Ok(if needs_more { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Highlighter for Assistant<'_> {
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        let (prompt, code) =
            if prompt == PROMPT && self.is_package_line.get() { (PACKAGE_PROMPT, 34) } else { (prompt, 32) };
        if self.colour { format!("\x1b[1;{code}m{prompt}\x1b[0m").into() } else { prompt.into() }
    }

    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        line.strip_prefix(']').map_or(line.into(), |rest| format!(" {rest}").into())
    }

    /// Asks for the line to be drawn again when the mode changes.
    fn highlight_char(&self, line: &str, _: usize, _: CmdKind) -> bool {
        self.is_package_line.replace(line.starts_with(']')) != line.starts_with(']')
    }
}

impl Hinter for Assistant<'_> {
    type Hint = String;
}

impl Helper for Assistant<'_> {}

#[cfg(test)]
mod tests {
    use super::without_prompts;

    #[test]
    fn a_pasted_session_loses_its_prompts_and_output() {
        let pasted =
            "julia> function f()\n           1\n       end\nf (generic function with 1 method)\n\njulia> f()\n1";
        assert_eq!(without_prompts(pasted), "function f()\n           1\n       end\nf()\n");
        assert_eq!(without_prompts("x = 1\nnewt> 2"), "x = 1\nnewt> 2");
    }
}
