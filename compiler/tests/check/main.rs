//! Snapshots of the diagnostics of `check`.
//!
//! Each source file is named after a code, and is a series of programs. Each of those after a line `#! refused` gives
//! that code and no other, and what they give is in the `.txt` file beside it. Those after `#! accepted` are near
//! misses that give nothing. Run with `NEWT_UPDATE_SNAPSHOTS=1` to write the `.txt` files anew.

use std::fs;
use std::path::Path;

use bumpalo::Bump;
use newt_compiler::check::{check, check_among, remove_silenced};
use newt_compiler::diagnostic::{Diagnostic, Severity};
use newt_compiler::expand::{NoMacros, expand};
use newt_compiler::lower::{Options, lower};
use newt_compiler::syntax::parse_file;
use newt_compiler::tree::{Kind, ModuleRef};

fn diagnostics(source: &str) -> Vec<Diagnostic> {
    let arena = Bump::new();
    let tree = parse_file(&arena, source, "").unwrap_or_else(|error| panic!("{}", error.render("", source, false)));
    let mut found = check(tree);
    remove_silenced(&mut found, source);
    found
}

/// What lowering, which sees one statement at a time, says of the statements that need no macro.
fn lowering_errors(source: &str) -> Vec<Diagnostic> {
    let arena = Bump::new();
    let Kind::Expr(_, statements) = parse_file(&arena, source, "").unwrap().kind else { unreachable!() };
    let expanded =
        statements.iter().filter_map(|&node| expand(&arena, node, &mut NoMacros, ModuleRef::Path(&["Main"])).ok());
    expanded.filter_map(|node| lower(&arena, node, &Options::new("", 1)).err()).collect()
}

fn run_file(path: &Path, failures: &mut Vec<String>) {
    let (name, code) = (path.file_name().unwrap().to_str().unwrap(), path.file_stem().unwrap().to_str().unwrap());
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains("#! refused") && text.contains("#! accepted"), "{name} needs a case and a near miss");
    let mut snapshot = String::new();
    for program in text.split("#! ").skip(1) {
        let (verdict, source) = program.split_once('\n').unwrap();
        let (mut found, is_refused) = (diagnostics(source), verdict.starts_with("refused"));
        if !found.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
            found.extend(lowering_errors(source));
        }
        let is_complete = |diagnostic: &Diagnostic| diagnostic.code == Some(code) && diagnostic.help.is_some();
        let rendered: String = found.iter().map(|diagnostic| diagnostic.render(name, source, false) + "\n").collect();
        if found.is_empty() == is_refused || !found.iter().all(is_complete) {
            failures.push(format!("{name}: {verdict}\n{source}{rendered}"));
        } else if is_refused {
            snapshot += &format!("#! {verdict}\n{rendered}");
        }
    }
    let snapshot_path = path.with_extension("txt");
    if std::env::var_os("NEWT_UPDATE_SNAPSHOTS").is_some() {
        fs::write(snapshot_path, snapshot).unwrap();
    } else if fs::read_to_string(snapshot_path).unwrap_or_default() != snapshot {
        failures.push(format!("{name} no longer gives its snapshot, but:\n{snapshot}"));
    }
}

fn run_folder(folder: &str) {
    let mut failures = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/check").join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|ending| ending != "txt") {
            run_file(&path, &mut failures);
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn classes() {
    run_folder("classes");
}

#[test]
fn structs() {
    run_folder("structs");
}

#[test]
fn all_mistakes_are_reported_at_once() {
    let source = "class A\n x\n y\n new() f(self) end\n end\n class B <: A end\n switch 1; case 1; end";
    let codes: Vec<_> = diagnostics(source).iter().filter_map(|diagnostic| diagnostic.code).collect();
    assert_eq!(
        codes,
        ["field-unassigned", "field-unassigned", "self-escapes", "base-not-open", "switch-not-exhaustive"]
    );
}

#[test]
fn a_class_in_another_file_is_used_but_not_pointed_at() {
    let arena = Bump::new();
    let other = parse_file(&arena, "open class A; unassigned; end; open class B; f(self) end", "").unwrap();
    let source = "class C <: B(); x = 1 end";
    let tree = parse_file(&arena, source, "").unwrap();
    assert_eq!(check(tree), []);
    let [found] = &check_among(tree, &[other])[..] else { panic!("one error is due") };
    assert_eq!(found.code, Some("base-sees-unassigned"));
    assert!(found.labels.iter().all(|(span, _)| span.end as usize <= source.len()));
}

#[test]
fn a_comment_silences_warnings_and_not_errors() {
    let count = |comment: &str| diagnostics(&format!("struct A\n x\n {comment}\n A() = new()\nend")).len();
    assert_eq!(count("# newt: allow(field-never-set)"), 0);
    assert_eq!(count("# A sentinel. newt: allow(too-many-arguments, field-never-set)"), 0);
    assert_eq!(count("# newt: allow(too-many-arguments)"), 1);
    assert_eq!(diagnostics("struct A\n x # newt: allow(field-never-set)\n A() = new()\nend"), []);
    assert_eq!(diagnostics("class A # newt: allow(field-unassigned)\n x\nend").len(), 1);
}

/// Classes made of scrambled pieces of the test programs give diagnostics or code, and never a panic.
#[test]
fn scrambled_classes_never_panic() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/check/classes");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "newt"));
    paths.sort();
    let text: String = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let (programs, lines): (Vec<_>, Vec<_>) = (text.split("#!").collect(), text.lines().collect());
    let mut random = fastrand::Rng::with_seed(1);
    let mut below = |bound: usize| random.usize(..bound);
    let mut parsed = 0;
    for _ in 0..10_000 {
        let mut program: Vec<_> = programs[below(programs.len())].lines().skip(1).collect();
        for _ in 0..=below(3) {
            program.insert(below(program.len() + 1), lines[below(lines.len())]);
        }
        let source = program.join("\n");
        if parse_file(&Bump::new(), &source, "").is_ok() {
            parsed += 1;
            let found = diagnostics(&source).into_iter().chain(lowering_errors(&source));
            found.for_each(|diagnostic| assert!(diagnostic.span().end as usize <= source.len(), "{source}"));
        }
    }
    assert!(parsed > 1_000);
}
