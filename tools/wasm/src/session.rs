//! Does what a request asks. `js/index.ts` has the requests, and `js/types.ts` the failures.

use std::io;
use std::path::Path;
use std::time::Duration;

use newt::{Context, Error, Limit, Newt, Options, Result, Tier, Value, web};
use newt_builtins::host::{self, Change, Console, Files, OpenMode, System};
use serde_json::{Value as Json, json};

use crate::values::Values;
use crate::{diagnostics, exports};

/// Stops a macro that never ends while a text is only being looked at.
const DISASSEMBLY_STEPS: u64 = 50_000_000;
/// No Julia name can be written like these, and `names` leaves them out.
const CALL: &str = "#call_javascript";
const DISPLAY: &str = "#display_image";

pub struct Session {
    newt: Newt,
    options: Options,
    values: Values,
    has_functions: bool,
}

pub fn serve(session: &mut Option<Session>, request: &[u8], attachment: &[u8]) -> Json {
    let request = serde_json::from_slice(request).map_err(|_| Values::too_deep());
    let outcome = request.and_then(|request| match session {
        Some(session) => session.serve(&request, attachment),
        None => Session::start(&request).map(|started| *session = Some(started)).map(Json::from),
    });
    outcome.map_or_else(|error| failure(&error), |value| json!({ "value": value }))
}

fn options(request: &Json) -> Options {
    let limit = |name: &str| request["limits"][name].as_f64();
    let mut options = Options::new().tier(match request["tier"].as_str() {
        Some("generic") => Tier::Generic,
        Some("specialized") => Tier::Specialized,
        _ => Tier::Automatic,
    });
    if let Some(bytes) = limit("memory") {
        options = options.max_memory(bytes as usize);
        host::web::set_capacity(bytes as usize);
    }
    if let Some(steps) = limit("steps") {
        options = options.max_steps(steps as u64);
    }
    if let Some(time) = limit("seconds") {
        options = options.timeout(Duration::try_from_secs_f64(time).unwrap_or(Duration::MAX));
    }
    options
}

impl Session {
    fn start(request: &Json) -> Result<Session> {
        let options = options(request);
        let mut newt = Newt::with_options(options.clone());
        if request["displays"] == true {
            newt.register(DISPLAY, exports::display)?;
            let send: Value = newt.get(DISPLAY)?;
            let display: Value = newt.call("Base.ImageDisplay", (send,))?;
            newt.call::<()>("Base.pushdisplay", (display,))?;
        }
        Ok(Session { newt, options, values: Values::default(), has_functions: false })
    }

    fn serve(&mut self, request: &Json, attachment: &[u8]) -> Result<Json> {
        let text = |name: &str| request[name].as_str().unwrap_or_default();
        let list = |name: &str| request[name].as_array().map_or(&[][..], Vec::as_slice);
        let source = text("source");
        self.values.release(list("released"));
        self.newt.restart_limits();
        match text("do") {
            "run" => self.run(source, text("file"), request["displayResult"] == true).map(Json::from),
            "run file" => {
                self.newt.set_arguments(text("path"), list("arguments").iter().filter_map(Json::as_str));
                web::run_program(&mut self.newt, &read(text("path"))?, text("path")).map(Json::from)
            }
            "evaluate" => {
                let value = self.eval(source, text("file"))?;
                self.values.encode(&mut self.newt.context(), &value)
            }
            "call" => {
                let (function, mut context) = (self.newt.get(text("name"))?, self.newt.context());
                let arguments = self.values.decode_all(&mut context, list("arguments"))?;
                let value = context.call(&function, &arguments[..])?;
                self.values.encode(&mut context, &value)
            }
            "register" => self.register(text("name"), request["number"].as_i64().unwrap_or_default()).map(Json::from),
            "finish" => {
                let status = request["status"].as_i64().unwrap_or_default();
                web::run_exit_hooks(&mut self.newt, status as i32).map(Json::from)
            }
            "write" => {
                write(text("path"), attachment).map_err(|error| file_error(text("path"), &error)).map(Json::from)
            }
            "read" => read(text("path")).map(|bytes| exports::attach(&bytes)).map(Json::from),
            "check" => Ok(diagnostics::check(source)),
            "disassemble" => {
                web::disassemble(source, "main.jl", self.options.clone().max_steps(DISASSEMBLY_STEPS)).map(Json::from)
            }
            other => Err(Error::Host(format!("newt.wasm is of another version, and does not know `{other}`"))),
        }
    }

    fn eval(&mut self, source: &str, file: &str) -> Result<Value> {
        let text = newt_compiler::source::decode(source.as_bytes()).map_err(Error::Host)?;
        self.newt.context().eval_named(file, &text)
    }

    fn run(&mut self, source: &str, file: &str, displays_result: bool) -> Result<()> {
        let value = self.eval(source, file)?;
        if displays_result && !web::is_silenced(source) {
            self.newt.call::<()>("Base.display_result", (value,))?;
        }
        Ok(())
    }

    fn register(&mut self, name: &str, number: i64) -> Result<()> {
        if !std::mem::replace(&mut self.has_functions, true) {
            let values = self.values.clone();
            self.newt.register(CALL, move |context: &mut Context, function: usize, arguments: Value| {
                let result = exports::call(function, &values.encode(context, &arguments)?);
                let result = result.map_err(|_| Values::too_deep())?;
                match result["message"].as_str() {
                    Some(message) => Err(Error::Host(message.to_owned())),
                    None => values.decode(context, &result["value"]),
                }
            })?;
        }
        let call: Value = self.newt.get(CALL)?;
        self.newt.call("Base.define_javascript_function", (name, number, call))
    }
}

fn file_error(path: &str, error: &io::Error) -> Error {
    Error::Host(format!("{path}: {}", System::default().error_text(host::errno(error).unwrap_or_default())))
}

fn read(path: &str) -> Result<Vec<u8>> {
    let read = System::default().open(path.as_bytes(), OpenMode { reads: true, ..OpenMode::default() }).and_then(
        |mut file| {
            let mut bytes = vec![0; file.seek(io::SeekFrom::End(0))? as usize];
            file.seek(io::SeekFrom::Start(0))?;
            file.read(&mut bytes).map(|_| bytes)
        },
    );
    read.map_err(|error| file_error(path, &error))
}

fn write(path: &str, bytes: &[u8]) -> io::Result<()> {
    let folders: Vec<_> = Path::new(path).ancestors().skip(1).collect();
    for folder in folders.iter().rev() {
        // A folder that is neither there nor can be made fails the opening.
        _ = System::default().change(folder.as_os_str().as_encoded_bytes(), Change::MakeDirectory(0o777));
    }
    let mode = OpenMode { writes: true, creates: true, truncates: true, ..OpenMode::default() };
    System::default().open(path.as_bytes(), mode)?.write(bytes).map(drop)
}

fn failure(error: &Error) -> Json {
    let (message, report, failure) = match error {
        Error::Syntax(error) => {
            let newt::SyntaxError { file, line, column, incomplete, .. } = &**error;
            let failure =
                json!({ "kind": "syntax", "file": file, "line": line, "column": column, "incomplete": incomplete });
            (error.message.clone(), error.render(false), failure)
        }
        Error::Exception(exception) => {
            let frames = exception.trace.iter();
            let trace: Json =
                frames.map(|it| json!({ "function": it.function, "file": it.file, "line": it.line })).collect();
            let failure = json!({ "kind": "exception", "type": exception.type_name, "trace": trace });
            (exception.message.clone(), exception.report.clone(), failure)
        }
        Error::Limit(limit) => {
            let name = match limit {
                Limit::Memory => "memory",
                Limit::Time => "seconds",
                _ => "steps",
            };
            (limit.to_string(), format!("ERROR: {limit}\n"), json!({ "kind": "limit", "limit": name }))
        }
        Error::Exit(status) => (error.to_string(), String::new(), json!({ "kind": "exit", "status": status })),
        _ => (error.to_string(), format!("error: {error}\n"), json!({ "kind": "usage" })),
    };
    json!({ "message": message, "report": report, "failure": failure })
}
