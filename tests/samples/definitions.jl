# Modules, types, methods, closures and exceptions.

module Geometry
export Shape, Point
abstract type Shape end

"A place."
struct Point{T<:Real} <: Shape
    x::T
    y::T
end
__init__() = println("ready")
end

using .Geometry
include("parts/included.jl")
for _ in 1:1
    include("parts/nested.jl")
end

primitive type Byte 8 end
mutable struct Link
    value::Int
    next::Link
    Link(value) = new(value)
    Link(value, next) = new(value, next)
    Link(values::Tuple) = new(values...)
    Link() = new(1, 2, 3)
end
struct Wrapped{T}
    content::T
    Wrapped(content) = new{typeof(content)}(content)
end

const ORIGIN = Point(0, 0)
global total::Float64 = 1
link = Link((1, Link(2)))
link.value += 1
println(ORIGIN, " ", total, " ", sizeof(Byte), " ", link.value, isdefined(link.next, :next), " ", Wrapped(:a))
print(@doc Point)

scale(x::T, by = 2; offset::Int, rest...) where {T>:Int} = (x * by + offset, keys(rest))
exact(; only = 1) = only
println(scale(3; offset = 1, (a = 1,)...), " ", Integer >: Int)

function counter()
    count = 0
    () -> count += 1
end
function sometimes(flag)
    for turn in 1:2
        flag && turn == 1 && (x = turn)
        print(@isdefined(x), " ")
    end
    flag || (y = 1)
    y
end
next = counter()
println(next(), next())

failures = (Link, () -> scale(1), () -> scale(1; offset = 0.5), () -> exact(other = 1), () -> sometimes(true), () -> ccall(:puts, Int, ()))
for failure in failures
    try
        try
            failure()
        finally
            print("raised ")
        end
    catch error
        println(nameof(typeof(error)))
    end
end

@generated size_of(x::T) where {T} = sizeof(T)
println(size_of(0x0001), " ", ccall(:jl_generating_output, Int32, ()), " ", @isdefined(total))

Base.show(io::IO, ::Byte) = print(io, "a byte")
println(reinterpret(Byte, 0x01))

width = 4
macro width() width end
println(@width, " ", isabspath(@__DIR__))
redirect_stderr(devnull)
for i in 1:1
    width = i
end
println(width)

function declared(x)::Int
    y::Float64 = x
    y
end
println(declared(2), " ", Int <: Real)
