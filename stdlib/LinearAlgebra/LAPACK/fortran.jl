# How a `ccall` of BLAS or LAPACK, by a name in Julia's build of them, reaches a function of the library. That gets its
# arguments as they were written: a number or a `Ref` for a scalar, and an array or a pointer for the rest.

# The function that takes the place of a routine, as `fortran_gesvd` does for `dgesvd_64_`, or `nothing`.
function routine_stand_in(name::String)
    T = get((s=Float32, d=Float64, c=ComplexF32, z=ComplexF64), Symbol(first(name)), nothing)
    routine = Symbol("fortran_", chop(name; head=1, tail=4))
    T !== nothing && isdefined(@__MODULE__, routine) || return nothing
    f = getglobal(@__MODULE__, routine)
    return (arguments...) -> f(T, arguments...)
end

# The memory behind an argument, with `steps` elements from one row, and from one column, to the next.
struct Stored{T,N} <: AbstractArray{T,N}
    owner::Any
    start::Ptr{T}
    size::NTuple{N,Int}
    steps::NTuple{N,Int}
end

Base.size(A::Stored) = A.size
place_in(A::Stored, index::Tuple) = (checkbounds(A, index...); 1 + sum((index .- 1) .* A.steps))
Base.getindex(A::Stored{T,N}, index::Vararg{Int,N}) where {T,N} = unsafe_load(A.start, place_in(A, index))
Base.setindex!(A::Stored{T,N}, x, index::Vararg{Int,N}) where {T,N} = unsafe_store!(A.start, x, place_in(A, index))

function stored(::Type{T}, argument, size::NTuple{N,Int}, steps::NTuple{N,Int}) where {T,N}
    owner = cconvert(Ptr{T}, argument)
    # A vector with a negative step starts at its far end.
    back = N == 1 ? max(0, -steps[1] * (size[1] - 1)) * sizeof(T) : 0
    return Stored{T,N}(owner, unsafe_convert(Ptr{T}, owner) + back, size, steps)
end

vector(::Type{T}, x, n, step=1) where {T} = stored(T, x, (int(n),), (int(step),))
matrix(::Type{T}, x, spacing, m, n) where {T} = stored(T, x, (int(m), int(n)), (1, int(spacing)))
scalar(::Type{T}, x) where {T} = x isa Union{Number,AbstractChar} ? T(x) : vector(T, x, 1)[1]
int(x) = scalar(Int, x)
letter(x) = uppercase(Char(scalar(UInt8, x)))
give(::Type{T}, x, value) where {T} = (vector(T, x, 1)[1] = value; nothing)

# Only the lengths of the letters come after the status.
give_status(rest::Tuple, status::Integer=0) = give(Int, rest[findlast(x -> !(x isa Integer), rest)], status)

# Whether the caller only asks how much room to give, which this answers.
function asks_for_room(::Type{T}, work, work_length) where {T}
    int(work_length) == -1 && give(T, work, 1)
    return int(work_length) == -1
end
