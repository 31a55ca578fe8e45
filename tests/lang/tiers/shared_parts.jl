# Each step doubles the ways to reach the innermost value. Specializing must not follow them all.
# newt only: Julia cannot lay these tuples out
repeated(step, count) = Expr(:block, fill(step, count)...)
@eval doubled(t) = ($(repeated(:(t = (t, t)), 30)); t)
@eval paired(t) = ($(repeated(:(t = Pair{Any,Any}(t, t)), 30)); t)
@eval widened(c) = (t = c ? 1 : nothing; $(repeated(:(t = ($(fill(:t, 20)...),)), 5)); t)
const kept = Ref{Any}()
kept[] = doubled(1)
println(nfields(kept[]))  # => 2
kept[] = paired(1)
println(nfields(kept[]))  # => 2
kept[] = widened(true)
println(nfields(kept[]))  # => 20

same0(x) = x
for i in 1:40
    @eval $(Symbol(:same, i))(x) = $(Symbol(:same, i - 1))($(Symbol(:same, i - 1))(x))
end
guarded(x) = x < 0 ? same40(x) : x
println(guarded(1))  # => 1
