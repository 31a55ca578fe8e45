//! The REPL. When its input is not a terminal it prints what Julia's REPL would, without banner, prompts or colour.

mod completion;
mod editor;
mod symbols;

use std::io::{self, IsTerminal};

use bumpalo::Bump;
use newt_compiler::syntax;
use newt_vm::{ModuleId, Value as Raw};

use super::{print_error, report, wants_colour};
use crate::embed::{Error, Newt, Result, Value};
use crate::toplevel::{Evaluation, text_of};

pub fn run(newt: &mut Newt) -> Result<()> {
    let is_terminal = io::stdin().is_terminal();
    newt.driver.colour.set(is_terminal && wants_colour(&io::stderr()));
    newt.context().call_base::<()>("start_repl", ())?;
    let mut session = Session { newt, inputs: is_terminal.then_some(0) };
    if is_terminal {
        return editor::converse(session);
    }
    while let Some(input) = session.read_piped_input()? {
        session.respond(&input)?;
    }
    Ok(())
}

/// Whether more lines could turn `input` into code.
fn is_incomplete(input: &str) -> bool {
    !input.starts_with('?') && syntax::parse_file(&Bump::new(), input, "").is_err_and(|error| error.incomplete)
}

/// Whether the last thing in `input`, comments aside, is a `;`.
fn is_silenced(input: &str) -> bool {
    // Adding a bracket there breaks the code only if the semicolon is not inside a string or a comment.
    let is_code =
        |end: usize| syntax::parse_file(&Bump::new(), &format!("{}){}", &input[..end], &input[end..]), "").is_err();
    input.rmatch_indices(';').any(|(position, _)| {
        let rest = &input[position + 1..];
        matches!(syntax::parse_statement(&Bump::new(), rest, "", 0), Ok(None))
            && (!input.contains('#') || is_code(position))
    })
}

/// What to say to an input that starts with the key of one of the other modes of Julia's REPL.
fn missing_mode(input: &str) -> Option<&'static str> {
    match input.as_bytes() {
        [b']', ..] => {
            Some("Pkg is not supported by Newt. `using` finds packages through JULIA_LOAD_PATH and --project.\n")
        }
        [b';', _, ..] => Some("The shell mode is not supported by Newt. Write run(`command`).\n"),
        _ => None,
    }
}

struct Session<'a> {
    newt: &'a mut Newt,
    /// Counts the inputs from a terminal, which are named by number. Piped ones have no name.
    inputs: Option<u32>,
}

impl Session<'_> {
    /// Reads through the VM's `stdin`, so that code which reads from it gets the lines that follow.
    fn read_piped_input(&mut self) -> Result<Option<String>> {
        // A long input is parsed again only at the margin, where it is likely to end.
        const LINES_ALWAYS_PARSED: usize = 64;
        let mut input = String::new();
        for count in 0.. {
            let vm = &mut self.newt.vm;
            let line = vm.call_library("read_repl_line", &[]).and_then(|line| text_of(vm, line));
            let line = self.newt.context().checked(line)?;
            if line.is_empty() {
                break;
            }
            input += &line.trim_start_matches('\u{feff}').replace("\r\n", "\n");
            if (count < LINES_ALWAYS_PARSED || !line.starts_with([' ', '\t'])) && !is_incomplete(&input) {
                break;
            }
        }
        Ok(Some(input).filter(|input| !input.is_empty()))
    }

    /// Runs one input and prints what comes of it. Only what ends the session is returned as an error.
    fn respond(&mut self, input: &str) -> Result<()> {
        self.newt.restart_limits();
        let is_terminal = self.inputs.is_some();
        let outcome = match input.trim() {
            text if let Some(topic) = text.strip_prefix('?') => self.help(topic.trim()),
            "help" if is_terminal && self.newt.vm.global_owner(ModuleId::MAIN, "help").is_none() => self.help(""),
            text if is_terminal && let Some(refusal) = missing_mode(text) => {
                print_error(refusal);
                Ok(())
            }
            _ => self.evaluate(input),
        };
        match outcome {
            Err(error @ (Error::Exception(_) | Error::Limit(_))) => _ = report(&error),
            outcome => outcome?,
        }
        self.newt.restart_limits();
        Ok(())
    }

    fn help(&mut self, topic: &str) -> Result<()> {
        self.newt.context().call_base("show_repl_help", (topic,))
    }

    fn evaluate(&mut self, input: &str) -> Result<()> {
        if matches!(syntax::parse_statement(&Bump::new(), input, "", 0), Ok(None)) {
            return Ok(());
        }
        self.inputs = self.inputs.map(|count| count + 1);
        let file = self.inputs.map_or("none".to_owned(), |number| format!("REPL[{number}]"));
        let mut evaluation = Evaluation::new(&mut self.newt.vm, &self.newt.driver, &file);
        (evaluation.soft_scope, evaluation.wraps_macro_errors) = (true, true);
        let outcome = evaluation.run_source(input);
        let outcome: newt_vm::Outcome<Raw> = outcome.map_err(|failure| evaluation.raise(failure, Some(input)));
        let value: Value = self.newt.context().result(outcome)?;
        self.newt.context().call_base("finish_repl_input", (value, is_silenced(input)))
    }
}

#[cfg(test)]
mod tests {
    use super::is_silenced;

    #[test]
    fn only_a_last_semicolon_in_code_silences() {
        for input in ["x;", "x; \n", "x; # note", "x; #= a; b =#\n", "f(\"#\");", "x; # why;"] {
            assert!(is_silenced(input), "{input}");
        }
        for input in ["x", "a; b", "x # note;", "\"a; # b\"", "';'", "[1; 2]", "x #= ; =#"] {
            assert!(!is_silenced(input), "{input}");
        }
    }
}
