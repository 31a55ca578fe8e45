//! Goes through a program's statements, compiling each or storing it, and folds in the files and packages it names.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use bumpalo::Bump;
use newt_bytecode::{MAX_NESTING, Package, Script, Source, Statement, Unit};
use newt_compiler::check;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::tree::{Kind, Node};
use newt_vm::{ModuleId, Unwind};

use super::carried::Carried;
use super::family::Family;
use super::file::File;
use super::knowledge::Knowledge;
use super::{CompileOptions, Compiled, statements};
use crate::embed::{Error, Limit, Newt, Result, Value};
use crate::toplevel::{Evaluation, Failure, Form, normalize, with_stack};

/// Names that macros make up are numbered from here, to stay clear of those made up when the program runs.
const FIRST_GENERATED_NAME: u32 = 1_000_000_000;

pub fn compile(main: &File, options: &CompileOptions, is_for_executable: bool) -> Result<Compiled> {
    let path = &main.path;
    let knowledge = Rc::new(Knowledge::default());
    let mut newt = Newt::with_options(options.limits.clone().sandbox(true));
    newt.capture_output();
    newt.driver.gate.replace(Some(knowledge.clone()));
    newt.driver.macro_serial.set(FIRST_GENERATED_NAME.into());
    newt.context().call_base::<()>("start_gensyms_at", (FIRST_GENERATED_NAME,))?;
    let location = newt_builtins::host::absolute(path).map_err(|error| Error::file(path, error))?;
    newt.driver.place_program(&main.name, &normalize(&location));
    let (program, cargo, inputs, warnings) = Default::default();
    let compiled = Compiled { program, cargo, inputs, warnings };
    let mut compiler = Compiler {
        newt,
        family: Family::of(path, &main.text),
        knowledge,
        compiled,
        carried: is_for_executable.then(|| Carried::new(normalize(&location))),
        statements: Vec::new(),
        open_files: Vec::new(),
        depth: 0,
    };
    if let Some(project) = &options.project {
        compiler.outside_sandbox(|newt| newt.set_project(project))?;
    }
    compiler.compiled.program.main = compiler.script(main, ModuleId::MAIN)?;
    compiler.compiled.cargo = compiler.carried.map(Carried::finish).unwrap_or_default();
    Ok(compiler.compiled)
}

/// Where a statement stands.
#[derive(Clone, Copy)]
struct Place<'a> {
    file: &'a File,
    line: u32,
    module: ModuleId,
}

enum Stop {
    /// The statement cannot be compiled ahead of the run. It is stored as syntax instead.
    NeedsRunTime,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Step<T = ()> = Result<T, Stop>;

struct Compiler {
    newt: Newt,
    family: Family,
    knowledge: Rc<Knowledge>,
    compiled: Compiled,
    /// Present for an executable.
    carried: Option<Carried>,
    /// Those of the script that is being compiled.
    statements: Vec<Statement>,
    open_files: Vec<PathBuf>,
    depth: usize,
}

impl Compiler {
    fn script(&mut self, file: &File, module: ModuleId) -> Result<Script> {
        let outer = std::mem::take(&mut self.statements);
        let outcome = self.file(file, module);
        let statements = std::mem::replace(&mut self.statements, outer);
        outcome.map(|()| Script { path: file.name.clone(), statements })
    }

    fn file(&mut self, file: &File, module: ModuleId) -> Result<()> {
        let arena = Bump::new();
        let tree = file.parse(&arena)?;
        if let Some(error) = check::errors(tree, &self.family.classes_beside(&arena, &file.path)) {
            return Err(Error::syntax(error, &file.path.to_string_lossy(), &file.text));
        }
        let tree = statements::locate_at_run_time(&arena, tree, &file.name);
        self.compiled.inputs.push(file.path.clone());
        self.open_files.push(file.path.clone());
        let outcome = self.written(tree, Place { file, line: 1, module });
        self.open_files.pop();
        outcome
    }

    /// Compiles syntax as the program has it, which can always be stored if it cannot be compiled.
    fn written(&mut self, node: Node, place: Place) -> Result<()> {
        let recorded = self.statements.len();
        let outcome = match self.syntax(node, place, &mut |this, node, place| Ok(this.written(node, place)?)) {
            Err(Stop::NeedsRunTime) => {
                self.statements.truncate(recorded);
                self.store(node, place)
            }
            outcome => outcome,
        };
        match outcome {
            Err(Stop::Error(error)) => Err(error),
            Err(Stop::NeedsRunTime) => {
                Err(Error::Host(format!("{}:{}: cannot be compiled", place.file.name, place.line)))
            }
            Ok(()) => Ok(()),
        }
    }

    /// Compiles what a macro returned.
    fn expanded(&mut self, node: Node, place: Place) -> Step {
        self.syntax(node, place, &mut Self::expanded)
    }

    fn syntax(&mut self, node: Node, mut place: Place, part: &mut dyn FnMut(&mut Self, Node, Place) -> Step) -> Step {
        let (body, is_module) = match Form::of(node) {
            Form::Line(..) => return Ok(()),
            Form::Statement => return self.statement(node, place),
            _ if self.depth >= MAX_NESTING / 2 => return Err(Stop::NeedsRunTime),
            Form::Sequence(body) => (body, false),
            Form::Module { name, bare, body } => {
                let module =
                    self.in_vm(place, |evaluation| Ok(evaluation.begin_module(place.module, name, bare)?))?;
                self.statements.push(Statement::BeginModule { name: name.to_owned(), bare });
                place.module = module;
                (body, true)
            }
        };
        self.depth += 1;
        let outcome = with_stack(|| {
            body.iter().try_for_each(|&statement| {
                if let Kind::Line(line, _) = statement.kind {
                    place.line = line;
                }
                part(self, statement, place)
            })
        });
        self.depth -= 1;
        self.statements.extend(is_module.then_some(Statement::End));
        outcome
    }

    fn statement(&mut self, node: Node, place: Place) -> Step {
        if let Some(relative) = statements::included_path(node)
            && let Some(included) = self.neighbour(place, &relative)?
            && !self.open_files.contains(&included.path)
            && self.depth < MAX_NESTING / 2
        {
            self.statements.push(Statement::BeginFile { path: included.name.clone() });
            self.file(&included, place.module)?;
            self.statements.push(Statement::End);
            return Ok(());
        }
        self.fold_dependencies(node, place, true)?;
        if statements::holds_run_time_value(node) {
            return Err(Stop::NeedsRunTime);
        }
        let arena = Bump::new();
        let expanded = self.expand(&arena, node, place)?;
        if !matches!(Form::of(expanded), Form::Statement) {
            return self.expanded(expanded, place);
        }
        if statements::holds_run_time_value(expanded) {
            return Err(Stop::NeedsRunTime);
        }
        let knowledge = self.knowledge.clone();
        let unit = self.lower(&arena, expanded, place)?;
        let has_run = statements::is_definition(expanded)
            && match self.in_vm(place, |evaluation| Ok(evaluation.run_unit(unit.clone(), place.module)?)) {
                Err(Stop::Error(error)) => return Err(error.into()),
                outcome => outcome.is_ok(),
            };
        knowledge.learn(&unit, place.module, has_run);
        self.statements.push(Statement::Run(unit));
        Ok(())
    }

    fn expand<'a>(&mut self, arena: &'a Bump, node: Node<'a>, place: Place) -> Step<Node<'a>> {
        self.has_printed();
        let knowledge = self.knowledge.clone();
        let (expanded, tried_to_evaluate) = knowledge
            .while_expanding(|| self.in_vm(place, |evaluation| evaluation.expand(arena, node, place.module, true)));
        if let Some((name, span)) = knowledge.take_undefined_macro() {
            let error = Diagnostic::error(span, format!("UndefVarError: `{name}` not defined"))
                .with_help("define the macro, or load its module, in a statement before this one");
            return Err(Error::syntax(error, &place.file.path.to_string_lossy(), &place.file.text).into());
        }
        if self.has_printed() || tried_to_evaluate { Err(Stop::NeedsRunTime) } else { expanded }
    }

    fn lower<'a>(&mut self, arena: &'a Bump, node: Node<'a>, place: Place) -> Step<Unit> {
        let knowledge = self.knowledge.clone();
        // The VM lacks the globals that are set by code which it has not run.
        let has_global = |name: &str, exists| exists || knowledge.is_assigned(place.module, name);
        self.in_vm(place, |it| it.lower(arena, node, place.module, &it.driver.anonymous_count, &has_global))
    }

    /// Whether the VM has printed anything since this was last asked.
    fn has_printed(&mut self) -> bool {
        newt_builtins::take_output(&mut self.newt.vm).len() + newt_builtins::take_error_output(&mut self.newt.vm).len()
            > 0
    }

    /// Compiles `eval` of the statement's syntax.
    fn store(&mut self, node: Node, place: Place) -> Step {
        self.knowledge.lose_track();
        let arena = Bump::new();
        let call = statements::evaluation_of(&arena, node, place.line, &place.file.name);
        let unit = self.lower(&arena, call, place)?;
        self.statements.push(Statement::Run(unit));
        Ok(())
    }

    fn in_vm<T>(&mut self, place: Place, step: impl FnOnce(&mut Evaluation) -> Result<T, Failure>) -> Step<T> {
        let mut evaluation = Evaluation::new(&mut self.newt.vm, &self.newt.driver, &place.file.name);
        evaluation.line = place.line;
        step(&mut evaluation).map_err(|failure| match failure {
            Failure::Unparsable(error) | Failure::Invalid(error) => {
                Error::syntax(*error, &place.file.path.to_string_lossy(), &place.file.text).into()
            }
            Failure::Unwind(Unwind::Limit(limit)) => Error::Limit(Limit::from_vm(limit)).into(),
            Failure::Unwind(_) => {
                self.newt.vm.restore_exceptions(0);
                Stop::NeedsRunTime
            }
        })
    }

    /// For the library code that looks for packages, which runs none of the program.
    fn outside_sandbox<T>(&mut self, step: impl FnOnce(&mut Newt) -> T) -> T {
        self.newt.vm.options.sandbox = false;
        let result = step(&mut self.newt);
        self.newt.vm.options.sandbox = true;
        result
    }

    fn warn(&mut self, place: Place, message: String) {
        let warning = format!("{}:{}: {message}", place.file.path.display(), place.line);
        if !self.compiled.warnings.contains(&warning) {
            self.compiled.warnings.push(warning);
        }
    }

    /// An included file. One that is not there may be made by the program, so that is no error.
    fn neighbour(&mut self, place: Place, relative: &str) -> Result<Option<File>> {
        match place.file.neighbour(relative) {
            Err(error @ Error::File { .. }) => {
                self.warn(place, format!("{error}; it will be looked for when the program runs"));
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// Folds in the files and packages that are named anywhere inside a statement.
    fn fold_dependencies(&mut self, statement: Node, place: Place, is_certain: bool) -> Result<()> {
        let (mut paths, mut packages) = (Vec::new(), Vec::new());
        let mut has_computed_include = false;
        statements::visit(statement, &mut |node| {
            has_computed_include |= statements::includes_computed_path(node);
            paths.extend(statements::included_path(node));
            packages.extend(statements::imported_packages(node));
        });
        if has_computed_include {
            let advice =
                "so the file will be looked for when the program runs; an executable can carry it with --embed";
            self.warn(place, format!("the path of this `include` is computed, {advice}"));
        }
        let is_certain = is_certain && matches!(statement.kind, Kind::Expr("using" | "import", _));
        packages.into_iter().try_for_each(|name| self.fold_package(name, place, is_certain))?;
        for relative in paths {
            let Some(file) = self.neighbour(place, &relative)? else { continue };
            if self.compiled.program.sources.iter().all(|source| source.path != file.name) {
                self.compiled.inputs.push(file.path.clone());
                self.compiled.program.sources.push(Source { path: file.name.clone(), text: file.text.clone() });
                // A program may expect the file not to parse.
                if let Ok(tree) = file.parse(&Bump::new()) {
                    with_stack(|| self.fold_dependencies(tree, Place { file: &file, ..place }, false))?;
                }
            }
        }
        Ok(())
    }

    fn fold_package(&mut self, name: &str, place: Place, is_certain: bool) -> Result<()> {
        let asking = self.newt.context().hold(newt_vm::Value::module(place.module));
        let found: Option<String> =
            self.outside_sandbox(|newt| newt.context().call_base("file_to_fold", (&asking, name)))?;
        if self.compiled.program.packages.iter().any(|package| package.name == name) {
            return Ok(());
        }
        if let Some(path) = &found
            && self.carry_package(name, path, place)?
        {
            return Ok(());
        }
        if self.newt.context().call_base("is_root_module", (name,))? {
            if let Some(path) = found {
                self.warn(place, format!("{path} replaces a standard module, so it is not folded in"));
            }
            return Ok(());
        }
        let Some(path) = found.map(PathBuf::from) else {
            if is_certain {
                self.knowledge.lose_track();
                self.warn(place, format!("package {name} was not found; it will be looked for when the program runs"));
            }
            return Ok(());
        };
        let file = File::read(path, &Path::new(name).join("src").join(format!("{name}.jl")))?;
        self.fold_side_files(&file)?;
        let toplevel: Value =
            self.outside_sandbox(|newt| newt.context().call_base("begin_folding", (&asking, name)))?;
        let toplevel = self.newt.context().raw(&toplevel)?.as_module().unwrap_or(ModuleId::MAIN);
        let index = self.compiled.program.packages.len();
        self.compiled.program.packages.push(Package { name: name.to_owned(), script: Script::default() });
        self.compiled.program.packages[index].script = self.script(&file, toplevel)?;
        Ok(())
    }

    /// Says whether the package is one that an executable carries as files.
    fn carry_package(&mut self, name: &str, main: &str, place: Place) -> Result<bool> {
        let Some(mut carried) = self.carried.take() else { return Ok(false) };
        let is_carried = self.outside_sandbox(|newt| carried.add_root(newt, name, main))?;
        let (warnings, to_fold) = (std::mem::take(&mut carried.warnings), std::mem::take(&mut carried.to_fold));
        self.carried = Some(carried);
        warnings.into_iter().for_each(|warning| self.warn(place, warning));
        to_fold.iter().try_for_each(|name| self.fold_package(name, place, false))?;
        if is_carried {
            self.knowledge.lose_track();
        }
        Ok(is_carried)
    }

    /// Keeps the text of a package's project file and extensions. Which extensions load is known only in the run.
    fn fold_side_files(&mut self, main: &File) -> Result<()> {
        let path = main.path.to_string_lossy();
        let files: Vec<String> =
            self.outside_sandbox(|newt| newt.context().call_base("package_side_files", (&*path,)))?;
        for relative in files {
            let file = main.neighbour(&relative)?;
            self.compiled.inputs.push(file.path);
            self.compiled.program.sources.push(Source { path: file.name, text: file.text });
        }
        Ok(())
    }
}
