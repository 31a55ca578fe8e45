//! The cost of each stage of a program's way, and of the VM's basic operations. `classes.rs` has `DELEGATE`.

use bumpalo::Bump;
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use newt::{CompileOptions, Newt, Options, Tier};
use newt_bytecode::Program;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs/nbody.jl");
/// How often one iteration of a benchmark repeats its operation.
const REPEATS: i64 = 10_000;

const OPERATIONS: &str = r#"
mutable struct Flat
    id::Int
    name::String
    weight::Float64
end
mutable struct Knot
    id::Int
    next::Knot
    Knot(id) = new(id)
end

const KEPT = Any[nothing]
const MIXED = Any[1, 2.5, "three", :four, 5f0, 0x06, '7', nothing]
const FLATS = [Flat(id, "flat", id) for id in 1:64]
@noinline kind(::Number) = 1
@noinline kind(::Any) = 2

new_full(n) = for id in 1:n; KEPT[1] = Flat(id, "plain", 1.5) end
new_partial(n) = for id in 1:n; KEPT[1] = Knot(id) end
dispatch(n) = (KEPT[1] = sum(i -> kind(MIXED[i & 7 + 1])::Int, 1:n))
field_reads(n) = (KEPT[1] = sum(i -> FLATS[i & 63 + 1].weight, 1:n))
chain(n) = foldl((next, id) -> (knot = Knot(id); knot.next = next; knot), 1:n; init = Knot(0))
"#;

fn pipeline(criterion: &mut Criterion) {
    let source = std::fs::read_to_string(SAMPLE).unwrap();
    let compile = || newt::compile_file(SAMPLE, &CompileOptions::new()).unwrap().to_bytes();
    let bytes = compile();
    criterion.bench_function("parse", |b| {
        b.iter(|| newt_compiler::syntax::parse_file(&Bump::new(), &source, SAMPLE).is_ok())
    });
    criterion.bench_function("compile", |b| b.iter(compile));
    criterion.bench_function("load", |b| b.iter(|| Program::decode(&bytes).unwrap().verify().unwrap()));
    criterion.bench_function("start", |b| b.iter(|| Newt::new().run("1 + 1").unwrap()));
}

fn operations(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("operation");
    group.throughput(Throughput::Elements(REPEATS as u64));
    for (tier, label) in [(Tier::Specialized, "specialized"), (Tier::Generic, "generic")] {
        let mut newt = Newt::with_options(Options::new().tier(tier));
        newt.run(OPERATIONS).unwrap();
        for name in ["new_full", "new_partial", "dispatch", "field_reads"] {
            group.bench_function(BenchmarkId::new(name, label), |b| {
                b.iter(|| newt.call::<()>(name, (REPEATS,)).unwrap())
            });
        }
    }
}

/// Each pair of sizes shows how the time grows with ten times the work.
fn scaling(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("scaling");
    group.sample_size(10);
    for size in [1_000, 10_000] {
        let lines: String = (0..size).map(|i| format!("f{i}(x) = x + {i}; total = f{i}(total)\n")).collect();
        let lines = format!("total = 0\n{lines}");
        group.bench_function(BenchmarkId::new("source_lines", size), |b| b.iter(|| Newt::new().run(&lines).unwrap()));
        let methods: String = (0..size).map(|i| format!("struct S{i} end; f(::S{i}) = {i}; f(S{i}())\n")).collect();
        group.bench_function(BenchmarkId::new("methods", size), |b| b.iter(|| Newt::new().run(&methods).unwrap()));
    }
    for size in [200_000, 2_000_000] {
        let mut newt = Newt::new();
        newt.run(OPERATIONS).unwrap();
        newt.run(&format!("live = chain({size}); table(n) = length(Dict(i => i for i in 1:n))")).unwrap();
        group.bench_function(BenchmarkId::new("collection", size), |b| b.iter(|| newt.run("GC.gc()").unwrap()));
        newt.run("live = nothing").unwrap();
        group.bench_function(BenchmarkId::new("live_objects", size), |b| {
            b.iter(|| newt.call::<()>("chain", (size,)).unwrap())
        });
        group.bench_function(BenchmarkId::new("dict_entries", size), |b| {
            b.iter(|| newt.call::<()>("table", (size,)).unwrap())
        });
    }
}

criterion_group!(benches, pipeline, operations, scaling);
criterion_main!(benches);
