//! The embedding API, used as a host would use it.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use newt::{CompileOptions, Context, Error, Exception, FromJulia, IntoJulia, Limit, Newt, Options, Result, Value};

fn exception<T: Debug>(result: Result<T>) -> Exception {
    match result {
        Err(Error::Exception(exception)) => *exception,
        other => panic!("expected an exception, found {other:?}"),
    }
}

#[test]
fn values_go_both_ways() -> Result<()> {
    fn check<T: IntoJulia + FromJulia + Clone + PartialEq + Debug>(
        newt: &mut Newt,
        value: T,
        julia: &str,
    ) -> Result<()> {
        newt.set("x", value.clone())?;
        assert!(newt.eval::<bool>(&format!("y = {julia}; typeof(x) == typeof(y) && x == y"))?, "{julia}");
        assert_eq!(newt.get::<T>("x")?, value);
        Ok(())
    }
    let newt = &mut Newt::with_options(Options::new().gc_stress(true));
    check(newt, -3, "-3")?;
    check(newt, -3i8, "Int8(-3)")?;
    check(newt, u64::MAX, "typemax(UInt64)")?;
    check(newt, i128::MIN, "typemin(Int128)")?;
    check(newt, 1.5f32, "1.5f0")?;
    check(newt, (true, 'é', 0.25), "(true, 'é', 0.25)")?;
    check(newt, "nul\0 and ünï".to_owned(), r#""nul\0 and ünï""#)?;
    check(newt, None::<i64>, "nothing")?;
    check(newt, Vec::<f64>::new(), "Float64[]")?;
    check(newt, vec![vec![1], vec![2, 3]], "[[1], [2, 3]]")?;
    check(newt, vec![Some(1), None], "Any[1, nothing]")?;
    check(newt, BTreeMap::from([("a".to_owned(), 1)]), r#"Dict("a" => 1)"#)?;
    check(newt, HashMap::from([(1, vec!['x'])]), "Dict(1 => ['x'])")
}

#[test]
fn conversions_take_what_fits_and_name_what_does_not() -> Result<()> {
    let mut newt = Newt::new();
    assert_eq!(
        newt.eval::<(u8, f64, String, Vec<usize>)>("big(7), 1//4, :name, 1:3")?,
        (7, 0.25, "name".into(), vec![1, 2, 3])
    );
    assert_eq!(
        newt.eval::<u8>("300").unwrap_err().to_string(),
        "expected an integer that fits in u8, got a value of type Int64"
    );
    assert!(matches!(newt.eval::<i64>("1.0"), Err(Error::Conversion { found, .. }) if found == "Float64"));
    assert!(matches!(newt.eval::<String>(r#""\xff""#), Err(Error::Conversion { .. })));
    assert!(matches!(newt.eval::<(i64, i64)>("(1, 2, 3)"), Err(Error::Conversion { .. })));
    Ok(())
}

#[test]
fn a_held_value_keeps_its_identity_through_collections() -> Result<()> {
    let mut newt = Newt::new();
    let list: Value = newt.eval("[string(i) for i in 1:3]")?;
    newt.run("for i in 1:200_000; Ref(string(i)); end; GC.gc()")?;
    newt.call::<()>("push!", (&list, "4"))?;
    assert_eq!(newt.context().convert::<Vec<String>>(&list)?, ["1", "2", "3", "4"]);
    Ok(())
}

#[test]
fn functions_constructors_and_closures_can_be_called() -> Result<()> {
    let mut newt = Newt::new();
    newt.run("module Shapes\nstruct Square{T}; side::T; end\narea(s::Square) = s.side^2\nend")?;
    let square: Value = newt.call("Shapes.Square", (1.5,))?;
    assert_eq!(newt.call::<f64>("Shapes.area", (&square,))?, 2.25);
    let counter: Value = newt.eval("let n = 0; () -> n += 1; end")?;
    let counts: Result<Vec<i64>> = (0..3).map(|_| newt.context().call(&counter, ())).collect();
    assert_eq!(counts?, [1, 2, 3]);
    assert_eq!(exception(newt.call::<()>("absent", ())).type_name, "UndefVarError");
    Ok(())
}

#[test]
fn registered_closures_keep_state_and_raise_errors() -> Result<()> {
    let (mut newt, total) = (Newt::new(), Rc::new(Cell::new(0)));
    let shared = total.clone();
    newt.register("record", move |amounts: Vec<i64>| shared.set(shared.get() + amounts.iter().sum::<i64>()))?;
    newt.register("half", |n: i64| if n % 2 == 0 { Ok(n / 2) } else { Err(format!("{n} is odd")) })?;
    newt.register("half", || 0.5)?;
    newt.run("record(half.([2, 4])); record(1:3)")?;
    assert_eq!((total.get(), newt.eval::<f64>("half()")?), (9, 0.5));
    assert_eq!(exception(newt.run("half(3)")).message, "3 is odd");
    assert_eq!(exception(newt.run("half(:a)")).type_name, "ArgumentError");
    assert_eq!(exception(newt.run("half(1, 2)")).type_name, "MethodError");
    Ok(())
}

#[test]
fn registered_closures_call_back_and_let_failures_through_unchanged() -> Result<()> {
    let mut newt = Newt::with_options(Options::new().max_steps(1_000_000).gc_stress(true));
    newt.register("through", |context: &mut Context, f: Value| context.call::<Value>(&f, ()))?;
    newt.register("fails", |context: &mut Context, f: Value| context.call::<()>(&f, ()).is_err())?;
    assert_eq!(newt.eval::<Vec<i64>>("through(() -> [1, 2])")?, [1, 2]);
    assert_eq!(newt.eval::<String>("try through(() -> throw(KeyError(:k))) catch e; e.key end")?, "k");
    assert_eq!(exception(newt.run("through(() -> through(time))")).message, "through was called while it was running");

    let rethrown = exception(newt.run(r#"try error("outer") catch; fails(() -> error("inner")) && rethrow() end"#));
    assert_eq!(rethrown.message, "outer");
    assert!(matches!(newt.run("try through(() -> exit(4)) catch end"), Err(Error::Exit(4))));
    assert!(matches!(newt.run("try through(() -> while true end) catch end"), Err(Error::Limit(Limit::Steps))));
    Ok(())
}

#[test]
fn a_panic_in_a_closure_reaches_the_host_and_leaves_the_vm_usable() -> Result<()> {
    let mut newt = Newt::with_options(Options::new().gc_stress(true));
    newt.register("fail", |code: i64| -> i64 { std::panic::resume_unwind(Box::new(code)) })?;
    newt.register("through", |context: &mut Context, f: Value| context.call::<Value>(&f, ()))?;
    for source in ["try [string(fail(7))] catch end", "through(() -> eval(:(fail(7))))", "wait(@async fail(7))"] {
        let payload = catch_unwind(AssertUnwindSafe(|| newt.run(source))).unwrap_err();
        assert_eq!(payload.downcast_ref::<i64>(), Some(&7));
        assert_eq!(newt.eval::<i64>("GC.gc(); through(() -> fetch(@async 1 + 1))")?, 2, "{source}");
    }
    assert!(matches!(newt.run("exit(101)"), Err(Error::Exit(101))));
    Ok(())
}

#[test]
fn errors_say_where_they_are_and_leave_the_vm_usable() -> Result<()> {
    let mut newt = Newt::new();
    let failed =
        exception(newt.context().eval_named::<()>("rules.jl", "inner() = [1][2]\n\nouter() = inner() + 1\nouter()"));
    assert!(
        failed.message.starts_with("BoundsError: attempt to access 1-element") && failed.report.contains("Stacktrace")
    );
    let ours = failed.trace.iter().filter(|frame| frame.file == "rules.jl");
    let ours: Vec<_> = ours.map(|frame| (frame.function.as_str(), frame.line)).take(2).collect();
    assert_eq!(ours, [("inner", 1), ("outer", 3)]);

    let Err(Error::Syntax(error)) = newt.run("x = 1\ny = é )") else { panic!("it parsed") };
    assert_eq!((error.line, error.column, error.incomplete), (2, 7, false));
    assert!(matches!(newt.run("if true"), Err(Error::Syntax(error)) if error.incomplete));
    assert!(matches!(newt.run("exit(3)"), Err(Error::Exit(3))));
    assert!(matches!(newt.run_file::<()>("no such file.jl"), Err(Error::File { .. })));
    assert_eq!(newt.eval::<usize>("length(current_exceptions())")?, 0);
    Ok(())
}

#[test]
fn vms_are_separate() -> Result<()> {
    let (mut first, mut second) = (Newt::new(), Newt::new());
    first.capture_output();
    second.capture_output();
    first.run("Base.show(io::IO, ::Nothing) = print(io, :changed); x = [1]; show(nothing)")?;
    second.run("show(nothing); print(stderr, @isdefined x)")?;
    assert_eq!(
        [first.take_output(), second.take_output(), second.take_error_output()],
        ["changed", "nothing", "false"]
    );
    let theirs: Value = first.get("x")?;
    assert!(matches!(second.call::<()>("length", (&theirs,)), Err(Error::ForeignValue)));
    drop(first);
    assert!(matches!(Newt::new().set("x", theirs), Err(Error::ForeignValue)));

    let sum_to = |n: i64| std::thread::spawn(move || Newt::new().eval::<i64>(&format!("sum(1:{n})")));
    assert_eq!([10, 100].map(sum_to).map(|thread| thread.join().unwrap().unwrap()), [55, 5050]);
    Ok(())
}

#[test]
fn limits_stop_code_and_can_be_restarted() -> Result<()> {
    let limited = [
        (Options::new().max_steps(100_000), Limit::Steps),
        (Options::new().timeout(Duration::from_millis(500)), Limit::Time),
        (Options::new().max_memory(8 << 20), Limit::Memory),
    ];
    for (options, limit) in limited {
        let mut newt = Newt::with_options(options);
        let work = if limit == Limit::Memory { "push!(kept, zeros(100))" } else { "" };
        let outcome = newt.run(&format!("let kept = []; while true; try {work} catch end; end; end"));
        assert!(matches!(outcome, Err(Error::Limit(found)) if found == limit), "{outcome:?}");
        newt.restart_limits();
        assert_eq!(newt.eval::<i64>("length([1, 2])")?, 2);
    }
    Ok(())
}

#[test]
fn another_thread_can_interrupt() {
    let mut newt = Newt::new();
    let flag = newt.interrupt_flag();
    let (started, waiting) = std::sync::mpsc::channel();
    newt.register("started", move || started.send(())).unwrap();
    std::thread::spawn(move || waiting.recv().map(|()| flag.store(true, Ordering::Relaxed)));
    assert_eq!(exception(newt.run("started(); while true end")).type_name, "InterruptException");
}

#[test]
fn compiled_programs_load_from_memory() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.jl");
    std::fs::write(&path, "atexit(() -> done(:yes))\ndouble(x) = 2x\ndouble(21)").unwrap();
    let bytes = newt::compile_file(&path, &CompileOptions::new())?.to_bytes();
    drop(folder);

    let (mut newt, done) = (Newt::new(), Rc::new(Cell::new(false)));
    let shared = done.clone();
    newt.register("done", move |_: Value| shared.set(true))?;
    assert_eq!((newt.load::<i64>(&bytes, "rules.bc")?, newt.call::<f64>("double", (0.25,))?), (42, 0.5));
    assert!(matches!(newt.load::<()>(&bytes[..bytes.len() - 1], "rules.bc"), Err(Error::Unreadable { .. })));
    newt.finish()?;
    assert!(done.get());
    Ok(())
}

#[test]
fn a_task_that_a_limit_stopped_is_neither_traced_nor_resumed() {
    let mut newt = Newt::with_options(Options::new().max_steps(100_000));
    let source = "stack = Base.stack_new(() -> while true; [string(1)] end); Base.stack_switch(stack)";
    assert!(matches!(newt.run(source), Err(Error::Limit(Limit::Steps))));
    newt.restart_limits();
    let error = newt.run("GC.gc(); Base.stack_switch(stack)").unwrap_err();
    assert!(error.to_string().contains("has ended"), "{error}");
}

#[test]
fn tasks_go_on_working_after_one_was_cut_off() -> Result<()> {
    let mut newt = Newt::with_options(Options::new().max_steps(1_000_000));
    for body in ["while true end", "exit(2)"] {
        let outcome = newt.run(&format!("stopped = @async({body}); other = @async wait(stopped); wait(stopped)"));
        assert!(matches!(outcome, Err(Error::Limit(_) | Error::Exit(2))), "{outcome:?}");
        newt.restart_limits();
        assert_eq!(newt.eval::<i64>("fetch(@async 1 + 1)")?, 2);
        assert!(exception(newt.run("wait(other)")).message.contains("stopped by a limit"));
    }
    Ok(())
}

#[test]
fn an_embedded_program_does_the_work_of_its_workers() -> Result<()> {
    let mut newt = Newt::new();
    newt.run("using Distributed; redirect_stderr(() -> addprocs(2), devnull); @everywhere square(x) = x^2")?;
    assert_eq!(newt.eval::<Vec<i64>>("[nprocs(); pmap(square, 2:3)]")?, [1, 4, 9]);
    Ok(())
}
