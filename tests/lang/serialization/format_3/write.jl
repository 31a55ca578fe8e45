# How `values.bin` was written, in format 3. It is never written again, and is read without this file.

using Serialization

function counter(count)
    step!(by=1; times=1) = count += by * times
end

scaled(factor::T) where {T} = (x::T -> "$(factor * x) at $(@__LINE__)")
finished = schedule(Task(() -> :done))
wait(finished)

serialize(joinpath(@__DIR__, "values.bin"), Any[counter(10), scaled(1.5), x -> map(y -> y + x, 1:2), [1.0 + 2.0im], finished])
