//! `--profile` and `--profile-stacks`.

use crate::Folder;

// It runs for a time and not for a count, so that there are samples on a machine of any speed.
const PROGRAM: &str = "\
@noinline function busy(seconds)
    x, stop = 0.0, time() + seconds
    while time() < stop
        for _ in 1:1000; x = sin(x + 1) end
    end
end
outer() = (busy(0.5); nothing)
outer()
print(\"done\")
";

#[test]
fn the_report_names_the_busy_function_and_line_first() {
    for tier in ["--tier=auto", "--tier=generic"] {
        let outcome = Folder::with(&[("a.jl", PROGRAM)]).newt(&["run", tier, "--profile", "a.jl"]);
        assert_eq!((outcome.status, &*outcome.output), (Some(0), "done"));
        let first_rows: Vec<&str> =
            outcome.errors.split("\n\n").skip(1).filter_map(|table| table.lines().nth(1)).collect();
        let [function, line] = first_rows[..] else { panic!("{outcome:?}") };
        assert!(
            function.contains("busy (") && function.ends_with("a.jl:1)") && line.ends_with("a.jl:4 in busy"),
            "{outcome:?}"
        );
    }
}

#[test]
fn folded_stacks_run_from_the_outermost_frame_and_end_in_a_time() {
    let folder = Folder::with(&[("a.jl", PROGRAM)]);
    folder.newt(&["--profile-stacks", "stacks.txt", "a.jl"]).prints("done");
    let stacks = String::from_utf8(folder.read("stacks.txt")).unwrap();
    assert!(stacks.lines().all(|line| line.rsplit(' ').next().unwrap().parse::<u64>().is_ok()), "{stacks}");
    let functions =
        |line: &str| line.split(';').map(|frame| frame.split(" (").next().unwrap().to_owned()).collect::<Vec<_>>();
    assert!(
        stacks.lines().any(|line| functions(line).starts_with(&["top-level scope", "outer", "busy"].map(String::from))),
        "{stacks}"
    );
}
