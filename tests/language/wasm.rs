//! Runs a script on the WebAssembly build, under Node. `.ci/web` builds what this needs.
//!
//! A script is ignored if it ends with Newt's refusal of a command, a socket or C. One that needs those and does not
//! end so says why in a comment that starts with `# not in wasm`.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Output, Stdio};
use std::sync::Mutex;

use libtest_mimic::{Completion, Failed, Trial};
use serde_json::{Value as Json, json};

use crate::script::{Script, TIMEOUT};
use crate::{ROOT, name_of};

const SERVER: &str = "tools/wasm/dist/test/script-server.js";
/// In kilobytes. Some scripts nest code thousands deep, for which the usual megabyte has no room.
const STACK: &str = "--stack-size=7500";
const REFUSALS: [&str; 2] = ["on this system is not supported", "on this kind of machine is not supported"];

/// A server goes on to another script, because the engine takes longer to compile Newt than most scripts run.
static IDLE_SERVERS: Mutex<Vec<Child>> = Mutex::new(Vec::new());

pub fn trials(path: &Path) -> [Trial; 2] {
    ["auto", "specialized"].map(|tier| {
        let script = Script::from_file(path);
        let is_marked = script.text.lines().any(|line| line.starts_with("# not in wasm"));
        Trial::ignorable_test(format!("{} [wasm, {tier}]", name_of(path)), move || check(&script, tier))
            .with_ignored_flag(is_marked)
    })
}

fn check(script: &Script, tier: &str) -> Result<Completion, Failed> {
    let mut options = vec![TIMEOUT.to_owned(), format!("--tier={tier}")];
    options.extend(script.options());
    let outcome = ask(&json!({ "path": script.path.as_deref().and_then(Path::to_str), "options": options }))?;
    let text = |name: &str| outcome[name].as_str().unwrap_or_default();
    let status = ExitStatus::from_raw((outcome["status"].as_i64().unwrap_or_default() as i32) << 8);
    match script.check_output(&Output { status, stdout: text("stdout").into(), stderr: text("stderr").into() }) {
        Err(_) if REFUSALS.iter().any(|refusal| text("stderr").contains(refusal)) => Ok(Completion::ignored()),
        checked => checked.map(|()| Completion::Completed),
    }
}

fn ask(request: &Json) -> Result<Json, Failed> {
    let start = || {
        Command::new("node")
            .args([STACK, SERVER])
            .current_dir(ROOT)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
    };
    let idle = IDLE_SERVERS.lock()?.pop();
    let (mut server, mut answer) = (idle.map_or_else(start, Ok)?, String::new());
    writeln!(server.stdin.as_mut().unwrap(), "{request}")?;
    if BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut answer)? == 0 {
        return Err(format!("{SERVER} has ended: {}", server.wait()?).into());
    }
    IDLE_SERVERS.lock()?.push(server);
    Ok(serde_json::from_str(&answer)?)
}
