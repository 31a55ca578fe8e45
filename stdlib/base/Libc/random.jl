# A generator apart from the tasks' own, so that the library can draw without shifting a program's seeded numbers.

const RANDOM_STATE = Ref{UInt64}(time_ns())

srand(seed::Integer=time_ns()) = (RANDOM_STATE[] = seed % UInt64; nothing)

function rand(::Type{UInt64})
    RANDOM_STATE[] += 1
    return hash(RANDOM_STATE[], 0x9e3779b97f4a7c15)
end

rand() = rand(UInt64) % Int32
rand(::Type{UInt32}) = rand(UInt64) % UInt32
rand(::Type{Float64}) = (rand(UInt64) >> 11) * 0x1p-53
