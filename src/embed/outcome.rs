//! Turns the way that a run of Julia code ended into a [`Result`].

use std::io::ErrorKind;

use newt_vm::{Outcome, Unwind, Value as Raw};

use super::{CLOSED_PIPE_STATUS, Context, Error, Exception, Frame, FromJulia, Limit, Result, recovery};
use crate::toplevel::{Failure, text_of};

impl Context<'_> {
    pub(crate) fn checked<T>(&mut self, outcome: Outcome<T>) -> Result<T> {
        outcome.map_err(|unwind| self.error(unwind))
    }

    /// Ends a run of Julia code: flushes what it printed, and converts its value or its failure.
    pub(crate) fn result<T: FromJulia>(&mut self, outcome: Outcome<Raw>) -> Result<T> {
        let value = self.held(outcome);
        let flushed = newt_builtins::flush_output(self.vm);
        match (value, flushed) {
            (Ok(value), Ok(())) => T::from_julia(&value, self),
            (Ok(_), Err(error)) if error.kind() == ErrorKind::BrokenPipe => Err(Error::Exit(CLOSED_PIPE_STATUS)),
            (Ok(_) | Err(Error::Exit(0)), Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Error::Output(error))
            }
            (value, _) => value.and_then(|value| T::from_julia(&value, self)),
        }
    }

    pub(crate) fn source_result<T: FromJulia>(
        &mut self,
        outcome: Result<Raw, Failure>,
        file: &str,
        source: &str,
    ) -> Result<T> {
        match outcome {
            Ok(value) => self.result(Ok(value)),
            Err(Failure::Unwind(unwind)) => self.result(Err(unwind)),
            Err(Failure::Unparsable(diagnostic) | Failure::Invalid(diagnostic)) => {
                self.result::<()>(Ok(Raw::NOTHING))?;
                Err(Error::syntax(*diagnostic, file, source))
            }
        }
    }

    pub(crate) fn error(&mut self, unwind: Unwind) -> Error {
        match unwind {
            Unwind::Exit(status) => {
                recovery::note_cut_off(self.vm);
                Error::Exit(status)
            }
            Unwind::Limit(limit) => {
                recovery::note_cut_off(self.vm);
                let limit = Limit::from_vm(limit);
                if limit == Limit::Memory {
                    // What the stopped code held must not count against the next code that runs.
                    let _ = self.vm.call_library("gc_collect", &[]);
                }
                Error::Limit(limit)
            }
            Unwind::Exception => self.take_exception(),
        }
    }

    fn take_exception(&mut self) -> Error {
        let raised = self.vm.current_exception().map(|raised| self.hold(raised));
        let plain = self.describe_exception();
        let exception = match self.show_exception() {
            Ok(exception) => exception,
            Err(Unwind::Exception) => {
                let report = format!("ERROR: {plain}\nand while showing it: {}\n", self.describe_exception());
                self.vm.restore_exceptions(self.outer_exceptions);
                Exception { type_name: String::new(), message: plain, trace: vec![], report }
            }
            Err(other) => return self.error(other),
        };
        if newt_builtins::has_lost_reader(self.vm) && exception.message.contains("(EPIPE)") {
            return Error::Exit(CLOSED_PIPE_STATUS);
        }
        self.last_exception = raised.map(|raised| (exception.report.clone(), raised));
        Error::Exception(exception.into())
    }

    /// For when the library cannot show it.
    fn describe_exception(&mut self) -> String {
        self.vm.current_exception().map(|exception| newt_vm::describe(self.vm, exception)).unwrap_or_default()
    }

    fn show_exception(&mut self) -> Outcome<Exception> {
        let arguments = [Raw::bool(self.driver.colour.get()), Raw::int(self.outer_exceptions as i64)];
        let description = self.vm.call_library("take_uncaught", &arguments)?;
        let mut text = |owner, index| self.vm.field(owner, index).and_then(|field| text_of(self.vm, field));
        let (type_name, message, report) = (text(description, 0)?, text(description, 1)?, text(description, 2)?);
        let mut trace = Vec::new();
        for frame in self.vm.field(description, 3).and_then(|frames| self.vm.elements(frames))? {
            let mut name = |index| {
                let symbol = self.vm.field(frame, index).and_then(|field| self.vm.symbol_arg(field))?;
                Ok(self.vm.symbol_name(symbol).to_owned())
            };
            let (function, file) = (name(0)?, name(1)?);
            trace.push(Frame { function, file, line: self.vm.field(frame, 2)?.bits() as usize });
        }
        Ok(Exception { type_name, message, trace, report })
    }
}
