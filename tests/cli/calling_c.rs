//! Calls of C that need a process of their own, or a library that the C compiler has made.

use crate::{Folder, newt};

const LIBRARY: &str = r#"
#include <pthread.h>
typedef struct { float x, y, z; } Floats;
typedef struct { double weight; char tag; } Mixed;
typedef struct { long parts[4]; } Large;
int counter = 41;
Floats scaled(Floats v, float by) { return (Floats){v.x * by, v.y * by, v.z * by}; }
Mixed retagged(char step, Mixed m) { return (Mixed){-m.weight, m.tag + step}; }
Large shifted(Large l, long by) { for (int i = 0; i < 4; i++) l.parts[i] += by; return l; }
// The pair no longer fits the registers, and the last number does.
typedef struct { long a, b; } Pair;
long crowded(long a, long b, long c, long d, long e, Pair p, signed char f) { return a + b + c + d + e + p.a * p.b * f; }
double through(Mixed (*f)(Large, Floats)) {
    Mixed m = f((Large){{1, 2, 3, 4}}, (Floats){0.5, 1.5, 2.5});
    return m.weight * m.tag;
}
long letters(char **words) { long n = 0; for (; *words; words++) for (char *c = *words; *c; c++) n++; return n; }
void on_thread(void *(*f)(void *)) { pthread_t t; pthread_create(&t, 0, f, 0); pthread_join(t, 0); }
"#;

fn with_library() -> Folder {
    let folder = Folder::with(&[("own.c", LIBRARY)]);
    folder.shell("cc -shared -fPIC -fsigned-char -pthread own.c -o libown.so").prints("");
    folder
}

#[test]
fn structs_cross_as_the_c_compiler_passes_them() {
    let program = r#"
        const own = "./libown.so"
        const Floats, Mixed, Large = NTuple{3,Cfloat}, Tuple{Cdouble,Int8}, NTuple{4,Clong}
        println(@ccall own.scaled((1, 2, 3)::Floats, 2::Cfloat)::Floats)
        println(@ccall own.retagged((-3)::Int8, (1.5, 1)::Mixed)::Mixed)
        println(@ccall own.shifted((1, 2, 3, 4)::Large, 10::Clong)::Large)
        println(ccall((:crowded, own), Clong, (Int, Int, Int, Int, Int, NTuple{2,Int}, Int8), 1, 2, 3, 4, 5, (6, 7), -1))
        combine(large, floats) = (Float64(sum(floats)), Int8(-sum(large)))
        println(ccall((:through, own), Cdouble, (Ptr{Cvoid},), @cfunction(combine, Mixed, (Large, Floats))))
        println(ccall((:letters, own), Clong, (Ptr{Cstring},), ["ab", "cde"]))
        println(unsafe_load(cglobal((:counter, own), Cint)))"#;
    with_library()
        .newt(&["-e", program])
        .prints("(2.0f0, 4.0f0, 6.0f0)\n(-1.5, -2)\n(11, 12, 13, 14)\n-27\n-45.0\n5\n41\n");
}

#[test]
fn a_callback_from_another_thread_ends_the_process_with_its_reason() {
    let program = r#"ccall((:on_thread, "./libown.so"), Cvoid, (Ptr{Cvoid},), @cfunction(identity, Int, (Int,)))"#;
    let outcome = with_library().newt(&["-e", program]);
    assert!(outcome.status != Some(0) && outcome.errors.contains("from another thread"), "{outcome:#?}");
}

#[test]
fn output_of_c_and_of_julia_keeps_its_order() {
    let program = r#"
        inner() = (print("d"); nothing)
        for i in 1:2000
            i % 1000 == 0 && print("a")
            i % 1000 == 0 && ccall(:putchar, Cint, (Cint,), 'b')
        end
        print(stderr, "c")
        ccall(@cfunction(inner, Cvoid, ()), Cvoid, ())
        @ccall printf("%s"::Cstring; "e"::Cstring)::Cint
        run(`printf f`)
        ccall(:puts, Cint, (Cstring,), "g")"#;
    for tier in ["generic", "native"] {
        Folder::with(&[("a.jl", program)]).shell(&format!("$NEWT --tier={tier} a.jl 2>&1")).prints("ababcdefg\n");
    }
}

#[test]
fn a_limit_or_exit_in_a_callback_takes_effect_once_c_has_returned() {
    let sorting = |body: &str| {
        format!(
            "order(a, b)::Cint = {body}
            try ccall(:qsort, Cvoid, (Ptr{{Int}}, Int, Int, Ptr{{Cvoid}}), [3, 2, 1], 3, 8, @cfunction(order, Cint, (Int, Int)))
            catch; println(:caught) end"
        )
    };
    let stopped = newt(&["--max-steps", "1000000", "-e", &sorting("while true end")]);
    assert!(stopped.errors.contains("step limit") && stopped.output.is_empty(), "{stopped:#?}");
    newt(&["-e", &sorting("exit(7)")]).fails(7, "");
}

#[test]
fn closures_give_their_thunks_back() {
    let program = "
        apply(i) = (f = x -> x + i; kept[] = @cfunction($f, Int, (Int,)); ccall(kept[].ptr, Int, (Int,), 1))
        kept = Ref{Any}()
        println(sum(apply, 1:5000))
        all = [(f = x -> x + i; @cfunction($f, Int, (Int,))) for i in 1:5000]";
    assert_eq!(newt(&["-e", program]).fails(1, "at most 4096").output, "12507500\n");
}

#[test]
fn the_sandbox_calls_no_c_and_checks_each_pointer() {
    let refusals = [
        ("ccall(:abs, Cint, (Cint,), 1)", "ccall of abs in the sandbox"),
        ("ccall(Ptr{Cvoid}(4096), Cvoid, ())", "cannot be used in the sandbox"),
        ("using Libdl; dlopen(\"libm\")", "in the sandbox"),
        ("@cfunction(abs, Int, (Int,))", "in the sandbox"),
        ("Base.load_at(Int, UInt(4096), 0)", "cannot be used in the sandbox"),
        ("unsafe_load(Ptr{Int}(4096))", "does not point into a live object"),
        ("v = [1]; unsafe_store!(pointer(v), 0, 2)", "cannot reach 8 bytes"),
    ];
    for (code, complaint) in refusals {
        newt(&["--sandbox", "--tier=native", "-e", code]).fails(1, complaint);
    }
    let program = "p = Ptr{UInt8}(Libc.calloc(3, 1)); ccall(:memset, Cvoid, (Ptr{UInt8}, Cint, Csize_t), p, 97, 2)
        println(unsafe_string(p), ccall(:strlen, Csize_t, (Cstring,), \"abc\")); Libc.free(p)";
    newt(&["--sandbox", "-e", program]).prints("aa3\n");
}

#[test]
fn the_sandbox_runs_what_pointers_and_stand_ins_offer() {
    for script in ["system/pointers.jl", "numbers/library_internals.jl"] {
        let source = std::fs::read_to_string(format!("{}/tests/lang/{script}", crate::ROOT)).unwrap();
        newt(&["--sandbox", "-e", &source]).prints(&newt(&["-e", &source]).output);
    }
}
