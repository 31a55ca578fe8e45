//! The REPL. When its input is not a terminal it prints what Julia's REPL would, without banner, prompts or colour.

mod completion;
mod editor;

use std::io::{self, IsTerminal};

use bumpalo::Bump;
use newt_compiler::syntax;
use newt_vm::{ModuleId, Value as Raw};

use super::{print_error, report, wants_colour};
use crate::embed::{Error, Newt, Result, Value};
use crate::toplevel::{Evaluation, is_silenced, text_of};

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
    !input.starts_with(['?', ']']) && syntax::parse_file(&Bump::new(), input, "").is_err_and(|error| error.incomplete)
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
            text if let Some(line) = text.strip_prefix(']') => {
                self.newt.context().call_base("run_package_line", (line,))
            }
            text if is_terminal && text.starts_with(';') && text != ";" => {
                print_error("The shell mode is not supported by Newt. Write run(`command`).\n");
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
