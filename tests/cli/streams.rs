//! What becomes of output and open files when a program is slow, is asked to end, or loses its reader.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;

use crate::{Folder, NEWT, newt};

#[test]
fn output_arrives_while_the_program_computes_and_sigterm_loses_nothing() {
    for work in ["while true end", "sleep(1000)", "readline()", "wait(@async while true yield() end)"] {
        let folder = Folder::with(&[]);
        let source = format!("atexit(() -> print(:hook)); write(open(\"log\", \"w\"), \"kept\"); println(:up); {work}");
        let mut child = folder.command(NEWT, &["--timeout=60", "-e", &source]).spawn().unwrap();
        let (_input, mut output) = (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()));
        let mut printed = String::new();
        output.read_line(&mut printed).unwrap();
        folder.shell(&format!("kill {}", child.id())).prints("");
        output.read_to_string(&mut printed).unwrap();
        assert_eq!((child.wait().unwrap().signal(), &*printed), (Some(15), "up\nhook"), "{work}");
        assert_eq!(folder.read("log"), b"kept");
    }
}

#[test]
fn a_closed_pipe_runs_finally_and_the_exit_hooks_quietly() {
    let source = r#"atexit(() -> (println(:unread); touch("hook")))
        try while true println(1) end finally write(open("log", "w"), "kept") end"#;
    let folder = Folder::with(&[("a.jl", source)]);
    folder.shell("($NEWT a.jl; echo $? >status) | head -n 1; cat hook log status").prints("1\nkept141\n");
}

#[test]
fn a_full_output_that_does_not_block_is_waited_for() {
    let (mut reader, writer) = UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    let folder = Folder::with(&[]);
    let source = "for _ in 1:3000; print('x'^1000) end";
    let mut child = folder.command(NEWT, &["-e", source]).stdout(OwnedFd::from(writer)).spawn().unwrap();
    let (mut length, mut piece) = (0, [0; 100]);
    while let count @ 1.. = reader.read(&mut piece).unwrap() {
        length += count;
    }
    assert_eq!((length, child.wait().unwrap().code()), (3_000_000, Some(0)));
}

#[test]
fn tasks_run_while_one_waits_for_standard_input() {
    let folder = Folder::with(&[]);
    let source = "@async println(:asked); print(peek(stdin, Char), readline())";
    let mut child = folder.command(NEWT, &["--timeout=60", "-e", source]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "asked");
    child.stdin.take().unwrap().write_all("über\n".as_bytes()).unwrap();
    assert_eq!(lines.next().unwrap(), "üüber");
    assert!(child.wait().unwrap().success());
}

/// Julia waits for ever in each of these.
#[test]
fn a_pipe_that_the_program_reads_later_takes_any_amount() {
    let writers = ["write(pipe, 'x'^10^6)", "run(pipeline(`head -c 1000000 /dev/zero`; stdout = pipe))"];
    for writer in writers {
        let source = format!("pipe = Pipe(); {writer}; close(pipe.in); print(length(read(pipeline(pipe, `cat`))))");
        newt(&["--timeout=60", "-e", &source]).prints("1000000");
    }
}

#[test]
fn the_buffers_of_open_files_count_toward_the_memory_limit() {
    let source = "kept = [open(\"/dev/null\", \"w\") for _ in 1:200]; foreach(io -> write(io, 'x'^30_000), kept)";
    newt(&["--max-memory=5M", "-e", source]).fails(1, "memory limit");
    newt(&["--max-memory=5M", "-e", &source.replace("30_000", "30")]).prints("");
}

#[test]
fn a_copy_obeys_the_umask() {
    let script = "touch a; chmod 775 a; umask 027; $NEWT -e 'print(string(filemode(cp(\"a\", \"b\")), base = 8))'";
    Folder::with(&[]).shell(script).prints("100750");
}

#[test]
fn a_time_zone_may_be_a_rule() {
    let script = "TZ='<-02>2<-01>,M3.5.0/-1,M10.5.0/0' $NEWT -e 'print(Libc.strftime.(\"%z\", (0, 1.72e9)))'";
    Folder::with(&[]).shell(script).prints("(\"-0200\", \"-0100\")");
}
