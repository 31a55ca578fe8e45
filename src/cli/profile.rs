//! What `--profile` and `--profile-stacks` write.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::time::Duration;

use newt_vm::ProfileFrame;

const MOST_ROWS: usize = 15;

type Stacks = [(Vec<ProfileFrame>, Duration)];

fn function_name(frame: &ProfileFrame) -> String {
    format!("{} ({}:{})", frame.function, frame.file, frame.definition)
}

/// A table of the names with the most time of their own. The library's time counts as that of its caller.
fn table(stacks: &Stacks, heading: &str, name: fn(&ProfileFrame) -> String) -> String {
    let whole: Duration = stacks.iter().map(|&(_, time)| time).sum();
    let mut times: BTreeMap<String, (Duration, Duration)> = BTreeMap::new();
    for (stack, time) in stacks {
        let mut names: Vec<String> = stack.iter().filter(|frame| !frame.is_library).map(name).collect();
        names.extend(names.is_empty().then(|| "(Newt itself)".to_owned()));
        for (name, is_innermost) in
            BTreeSet::from_iter(&names).into_iter().map(|name| (name, Some(name) == names.last()))
        {
            let (own, total) = times.entry(name.clone()).or_default();
            *own += if is_innermost { *time } else { Duration::ZERO };
            *total += *time;
        }
    }
    let mut rows = Vec::from_iter(times);
    rows.sort_by_key(|&(_, times)| std::cmp::Reverse(times));
    let percent = |time: Duration| 100.0 * time.div_duration_f64(whole);
    rows.iter().take(MOST_ROWS).fold(format!("\n    own   total  {heading}\n"), |mut text, (name, (own, total))| {
        let _ = writeln!(text, "{:6.1}% {:6.1}%  {name}", percent(*own), percent(*total));
        text
    })
}

pub fn report(stacks: &Stacks) -> String {
    let whole: Duration = stacks.iter().map(|&(_, time)| time).sum();
    let lines = table(stacks, "line", |frame| format!("{}:{} in {}", frame.file, frame.line, frame.function));
    format!("Profile of {:.3} s\n{}{lines}", whole.as_secs_f64(), table(stacks, "function", function_name))
}

/// One line for each stack, with its time in microseconds, as flame-graph tools read them.
pub fn folded(stacks: &Stacks) -> String {
    let mut times: BTreeMap<String, Duration> = BTreeMap::new();
    for (stack, time) in stacks.iter().filter(|(stack, _)| !stack.is_empty()) {
        let names: Vec<String> = stack.iter().map(|frame| function_name(frame).replace(';', ",")).collect();
        *times.entry(names.join(";")).or_default() += *time;
    }
    times.iter().map(|(stack, time)| format!("{stack} {}\n", time.as_micros())).collect()
}
