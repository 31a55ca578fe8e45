//! The embedding API. The command line is built on it too.

#[macro_use]
mod arities;
mod context;
mod convert;
mod error;
mod files;
mod functions;
mod options;
mod outcome;
mod recovery;

use std::ffi::OsStr;
use std::fmt;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use newt_builtins::host::{System, absolute};
use newt_bytecode::Program;
use newt_compiler::lower::ENTRY_POINT_MARK;
use newt_vm::{ModuleId, Vm};

pub use context::{Arguments, Context, FromJulia, IntoJulia, Value};
pub(crate) use error::position;
pub use error::{Error, Exception, Frame, Result, SyntaxError};
pub(crate) use files::{decode_program, decode_source, read_all, read_file, replace_file};
pub use functions::HostFunction;
pub(crate) use newt_builtins::CLOSED_PIPE_STATUS;
pub use options::{Limit, Options, Tier};

use crate::toplevel::{Driver, Evaluation, normalize};

/// A Julia VM. It stays on the thread that made it.
///
/// Code runs in its module `Main`, and what one piece of code defines there is seen by the next. After an error the VM
/// can go on being used. Output is flushed at the end of each call. Only [`Newt::finish`] runs the exit hooks.
pub struct Newt {
    pub(crate) vm: Box<Vm>,
    pub(crate) driver: Rc<Driver>,
}

impl Default for Newt {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Newt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Newt").finish_non_exhaustive()
    }
}

impl Newt {
    /// A VM with no limits, which may use files, commands, sockets and the environment.
    pub fn new() -> Self {
        Self::with_options(Options::default())
    }

    /// A VM with limits, a sandbox or a fixed tier.
    pub fn with_options(options: Options) -> Self {
        let (mut vm, driver) =
            (Vm::new(options.0, crate::library::library(), newt_builtins::TABLES), Rc::new(Driver::default()));
        newt_builtins::install(&mut vm, Rc::new(System::default()));
        vm.frontend = Some(driver.clone());
        Self { vm, driver }
    }

    /// The operations on held values: calling one, reading its properties and converting it.
    pub fn context(&mut self) -> Context<'_> {
        recovery::recover(&mut self.vm);
        Context::new(&mut self.vm, &self.driver, 0)
    }

    /// Runs source code for its effects.
    pub fn run(&mut self, source: &str) -> Result<()> {
        self.eval(source)
    }

    /// Runs source code, and converts the value of its last statement.
    pub fn eval<T: FromJulia>(&mut self, source: &str) -> Result<T> {
        self.context().eval_named("none", source)
    }

    /// Runs a source or `.bc` file, and converts the value of its last statement.
    pub fn run_file<T: FromJulia>(&mut self, path: impl AsRef<Path>) -> Result<T> {
        self.load(&read_file(path.as_ref())?, path)
    }

    /// Runs `content`, which is source or bytecode, as if it were the file `path`. Bytecode is verified first.
    pub fn load<T: FromJulia>(&mut self, content: &[u8], path: impl AsRef<Path>) -> Result<T> {
        let path = path.as_ref();
        let location = normalize(&absolute(path).map_err(|error| Error::file(path, error))?);
        let file = location.to_string_lossy();
        recovery::recover(&mut self.vm);
        let mut evaluation = Evaluation::new(&mut self.vm, &self.driver, &file);
        if Program::is_bytecode(content) {
            let outcome = evaluation.run_program(decode_program(content, path)?, &location);
            return self.context().result(outcome);
        }
        let source = decode_source(content, path)?;
        evaluation.wraps_macro_errors = true;
        let _running = self.driver.enter_file(evaluation.vm, &file);
        let outcome = evaluation.run_source(&source);
        self.context().source_result(outcome, &path.to_string_lossy(), &source)
    }

    /// Calls a function or constructor, given by a name that `Main` sees, such as `"f"` or `"Shapes.Circle"`.
    pub fn call<T: FromJulia>(&mut self, function: &str, arguments: impl Arguments) -> Result<T> {
        let function: Value = self.get(function)?;
        self.context().call(&function, arguments)
    }

    /// Reads a global that `Main` sees. The name may start with modules, as in `"Base.pi"`.
    pub fn get<T: FromJulia>(&mut self, name: &str) -> Result<T> {
        self.context().get(name)
    }

    /// Assigns to a global of `Main`.
    pub fn set(&mut self, name: &str, value: impl IntoJulia) -> Result<()> {
        self.context().call_base("set_main_global", (name, value))
    }

    /// Defines a function in `Main` that calls a Rust closure.
    ///
    /// An argument that cannot be converted raises `ArgumentError` in Julia, and an `Err` result raises
    /// `ErrorException`. Closures that take different numbers of arguments can share a name. A panic ends the
    /// running Julia code, and goes on from the call that started it. The VM stays usable.
    ///
    /// A closure whose first parameter is a `&mut` [`Context`] can call back into Julia, though not into itself. If it
    /// returns the [`Error`] of such a call, the exception, limit or `exit` goes on as it was.
    ///
    /// ```
    /// use newt::{Context, Newt, Value};
    ///
    /// let mut newt = Newt::new();
    /// newt.register("twice", |context: &mut Context, f: Value, x: i64| {
    ///     let once: i64 = context.call(&f, (x,))?;
    ///     context.call::<i64>(&f, (once,))
    /// })?;
    /// assert_eq!(newt.eval::<i64>("twice(n -> 3n, 5)")?, 45);
    /// # Ok::<(), newt::Error>(())
    /// ```
    pub fn register<Args>(&mut self, name: &str, function: impl HostFunction<Args>) -> Result<()> {
        functions::register(&mut self.context(), name, function)
    }

    /// Sets `PROGRAM_FILE` and `ARGS`. Call it before any code reads them.
    pub fn set_arguments(&mut self, program: impl AsRef<OsStr>, arguments: impl IntoIterator<Item: AsRef<OsStr>>) {
        newt_builtins::set_arguments(&mut self.vm, program, arguments);
    }

    /// Names the folder of the project whose package `using` should find, as `--project` does.
    pub fn set_project(&mut self, folder: impl AsRef<Path>) -> Result<()> {
        let folder = folder.as_ref();
        // The library knows what `@name` and `~` stand for.
        let is_symbolic = folder.starts_with("~") || folder.to_string_lossy().starts_with('@');
        let folder = if is_symbolic { Ok(folder.to_owned()) } else { absolute(folder) }
            .map_err(|error| Error::file(folder, error))?;
        self.context().call_base("set_project", (&*folder.to_string_lossy(),))
    }

    /// From now on, keeps what is written to `stdout` and `stderr` instead of printing it.
    pub fn capture_output(&mut self) {
        newt_builtins::capture_output(&mut self.vm);
    }

    /// What has been captured from `stdout` since this was last called.
    pub fn take_output(&mut self) -> String {
        String::from_utf8_lossy(&newt_builtins::take_output(&mut self.vm)).into_owned()
    }

    /// What has been captured from `stderr` since this was last called.
    pub fn take_error_output(&mut self) -> String {
        String::from_utf8_lossy(&newt_builtins::take_error_output(&mut self.vm)).into_owned()
    }

    /// Gives the VM its whole time and step budget again. Both count from its creation, or from the last call of this.
    pub fn restart_limits(&mut self) {
        self.vm.restart_limits();
        recovery::recover(&mut self.vm);
    }

    /// Setting this flag, from any thread, raises `InterruptException` in the running code.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.vm.interrupt_flag()
    }

    /// Runs the `atexit` hooks and the remaining finalizers, and flushes the output.
    pub fn finish(mut self) -> Result<()> {
        self.run_exit_hooks(0)
    }

    /// Calls `Main.main` if it was defined with `@main`.
    pub(crate) fn run_entry_point(&mut self) -> Result<()> {
        let owner = self.vm.global_owner(ModuleId::MAIN, "main");
        match owner.and_then(|owner| self.vm.global_owner(owner, ENTRY_POINT_MARK)) {
            Some(_) => self.context().call_base("run_entry_point", ()),
            None => Ok(()),
        }
    }

    pub(crate) fn run_exit_hooks(&mut self, status: i32) -> Result<()> {
        self.context().call_base("run_exit_hooks", (status,))
    }
}
