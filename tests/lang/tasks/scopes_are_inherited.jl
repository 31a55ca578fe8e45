# newt only: from a later Julia
using Base.ScopedValues, Logging
const depth = ScopedValue(0)
task = with(() -> @task(depth[]), depth => 1)
println(depth[], " ", fetch(schedule(task)), " ", @with depth => 2 depth[])  # => 0 1 2
println(with_logger(() -> fetch(@async current_logger()), NullLogger()) isa NullLogger)  # => true
