//! Worker processes.

use std::io::{BufRead, BufReader};
use std::time::{Duration, Instant};

use super::{Folder, NEWT, ROOT, newt};

#[track_caller]
fn passes(script: &str) {
    let outcome = newt(&["--timeout=300", &format!("{ROOT}/tests/cli/workers/{script}")]);
    assert_eq!(outcome.status, Some(0), "{}{}", outcome.output, outcome.errors);
}

#[test]
fn calls_and_references() {
    passes("calls.jl");
}

#[test]
fn maps_loops_and_shared_arrays() {
    passes("maps.jl");
}

#[test]
fn workers_that_end() {
    passes("endings.jl");
}

#[test]
fn output_comes_before_the_result_and_is_not_lost_at_the_end() {
    let program = r#"println(@fetchfrom 2 (println("a"); println(stderr, "b"); 1))
        remote_do(() -> atexit(() -> print("last")), 2)"#;
    newt(&["-p", "1", "-e", program])
        .prints("      From worker 2:\ta\n      From worker 2:\tb\n1\n      From worker 2:\tlast\n");
}

#[test]
fn results_arrive_when_nobody_reads_the_output() {
    let program = "for _ in 1:3; remotecall_fetch(println, 2, collect(1:30000)); end; print(stderr, :done)";
    let outcome = Folder::with(&[]).shell(&format!("$NEWT --timeout=60 -p 1 -e '{program}' | true"));
    assert!(outcome.errors.ends_with("done"), "{outcome:?}");
}

#[test]
fn the_flag_starts_workers_that_load_what_the_parent_loads() {
    let folder = Folder::with(&[
        ("setup.jl", "who() = myid()"),
        ("code/part.jl", "part() = 10myid()"),
        ("code/main.jl", "@everywhere include(\"part.jl\")\nprint([remotecall_fetch(f, 3) for f in (who, part)])"),
    ]);
    folder.newt(&["-p", "2", "-L", "setup.jl", "code/main.jl"]).prints("[3, 30]");
    folder.newt(&["-p", "many"]).fails(2, "-p needs a whole number");
}

const PACKAGE: (&str, &str) = ("lib/Twice/src/Twice.jl", "module Twice\nexport twice\ntwice(x) = 2x\nend");

#[test]
fn workers_get_packages_also_from_a_compiled_program() {
    let main = "using Distributed\naddprocs(1)\n@everywhere using Twice\nprint(pmap(x -> twice(x) + myid(), 1:2))";
    let folder = Folder::with(&[PACKAGE, ("main.jl", main)]);
    folder.shell("JULIA_LOAD_PATH=lib $NEWT -p 1 -e 'using Twice; print(remotecall_fetch(twice, 2, 4))'").prints("8");
    folder.shell("JULIA_LOAD_PATH=lib $NEWT main.jl").prints("[4, 6]");
    folder
        .shell("export JULIA_LOAD_PATH=lib; $NEWT compile main.jl && $NEWT compile --exe main.jl && rm -r lib")
        .prints("");
    folder.shell("$NEWT main.bc && ./main").prints("[4, 6][4, 6]");
}

#[test]
fn where_no_worker_can_start_the_program_does_their_work() {
    let expected = "[1] [1, 4, 9] 6\n";
    let samples = format!("{ROOT}/tests/cli/workers");
    for arguments in
        [&["--sandbox", &format!("{samples}/without_workers.jl")][..], &[&format!("{samples}/without_workers.bc")]]
    {
        let outcome = newt(arguments);
        assert_eq!(outcome.fails(0, "cannot start workers").output, expected);
        assert_eq!(outcome.errors.lines().count(), 1);
    }
}

#[test]
fn asking_for_threads_points_to_workers_once() {
    let outcome = newt(&["-t", "4", "--threads=auto", "-p", "1", "-e", "print(Threads.nthreads(), nprocs())"]);
    assert_eq!((outcome.fails(0, "-p").output.as_str(), outcome.errors.lines().count()), ("12", 1));
    newt(&["-t", "1", "-e", "print(1)"]).prints("1");
}

#[cfg(target_os = "linux")]
#[test]
fn a_busy_worker_ends_with_its_parent() {
    let start = "println(remotecall_fetch(getpid, 2)); remote_do(() -> while true end, 2); flush(stdout)";
    for ending in ["", "error()", "readline()"] {
        let folder = Folder::with(&[]);
        let mut parent = folder.command(NEWT, &["-p", "1", "-e", start, "-e", ending]).spawn().unwrap();
        let mut worker = String::new();
        BufReader::new(parent.stdout.as_mut().unwrap()).read_line(&mut worker).unwrap();
        if ending == "readline()" {
            parent.kill().unwrap();
        }
        parent.wait().unwrap();
        // An orphan stays in the table until the system's first process waits for it.
        let status = format!("/proc/{}/stat", worker.trim().parse::<u32>().unwrap());
        let is_running = || std::fs::read_to_string(&status).is_ok_and(|status| !status.contains(") Z "));
        let deadline = Instant::now() + Duration::from_secs(30);
        while is_running() {
            assert!(Instant::now() < deadline, "the worker outlived a parent that ended by {ending:?}");
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}
