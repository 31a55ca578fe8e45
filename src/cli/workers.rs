//! The command line's part in Distributed: how a worker process is started, and what it does then.

use std::path::Path;

use newt_builtins::worker_arguments;

use super::arguments::TIERS;
use crate::embed::{Newt, Options, Result, decode_program};

/// The first argument of a worker, also of one that is an executable from `newt compile --exe`.
pub const WORKER_FLAG: &str = "--newt-worker";

/// Lets the program start workers. They get the options that decide how code runs, and how much memory it may take.
pub fn allow(newt: &mut Newt) {
    let options = &newt.vm.options;
    if options.sandbox {
        return;
    }
    let mut arguments = vec![WORKER_FLAG.to_owned()];
    if options.tier != Options::new().0.tier {
        let tier = TIERS.iter().find(|tier| Options::new().tier(tier.1).0.tier == options.tier);
        arguments.extend(tier.map(|tier| format!("--tier={}", tier.0)));
    }
    arguments.extend(options.max_memory.map(|bytes| format!("--max-memory={bytes}")));
    arguments.extend(options.max_steps.map(|steps| format!("--max-steps={steps}")));
    arguments.extend(options.strict_init.then(|| "--strict-init".to_owned()));
    *worker_arguments(&mut newt.vm) = arguments.into_iter().map(String::into_bytes).collect();
}

/// Serves the parent until it goes. Of its compiled `program`, only the packages and files that it carries are used.
pub fn serve(newt: &mut Newt, program: Option<(&[u8], &Path)>) -> Result<()> {
    #[cfg(unix)]
    newt_builtins::host::unix::end_with_parent();
    if let Some((content, path)) = program {
        let mut program = decode_program(content, path)?;
        program.main.statements.clear();
        newt.load::<()>(&program.encode(), path)?;
    }
    newt.context().call_base("serve_as_worker", ())
}
