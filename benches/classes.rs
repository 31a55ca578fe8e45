//! Building an object through two delegations and a base call, against the same flat `mutable struct`.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use newt::Newt;

const OBJECTS: i64 = 100_000;

const PROGRAM: &str = "
open class Entity
    const id::Int
    alive::Bool = true
    new(.id) end
end

class Particle <: Entity
    x::Float64
    const mass::Float64
    abstract new placed(id::Int, .x) super.new(id) end
    new(id::Int, x::Float64, .mass) self.new.placed(id, x) end
    new unit(id::Int) self.new(id, 2.0, 1.0) end
end

mutable struct Flat
    const id::Int
    alive::Bool
    x::Float64
    const mass::Float64
end

# The objects are kept for a while, so that they are really allocated.
function build(make, count)
    kept = [make(0) for _ in 1:64]
    for id in 1:count
        kept[id % 64 + 1] = make(id)
    end
    return kept[1].id
end

build_class(count) = build(Particle.unit, count)
build_struct(count) = build(id -> Flat(id, true, 2.0, 1.0), count)
";

fn construction(criterion: &mut Criterion) {
    let mut newt = Newt::new();
    newt.run(PROGRAM).unwrap();
    let mut group = criterion.benchmark_group("construction");
    group.throughput(Throughput::Elements(OBJECTS as u64));
    for (name, function) in [("class", "build_class"), ("flat struct", "build_struct")] {
        group.bench_function(name, |bencher| bencher.iter(|| newt.call::<i64>(function, (OBJECTS,)).unwrap()));
    }
    group.finish();
}

criterion_group!(benches, construction);
criterion_main!(benches);
