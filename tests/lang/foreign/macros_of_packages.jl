# Packages take `@ccall`'s syntax apart for macros of their own, and convert their handles loosely.
println(Base.ccall_macro_parse(:(lib.f(a::Cint; b::Ptr{X})::Cvoid)))  # => (:((:f, lib)), :Cvoid, Any[:Cint, :(Ptr{X})], Any[:a, :b], 1)

struct Handle; text::Ptr{UInt8}; end
Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.text
function measured(text::String)
    GC.@preserve text begin
        state = @ccall jl_gc_safe_enter()::Int8
        count = @ccall strnlen(Handle(pointer(text))::Ptr{Cvoid}, 9::Csize_t)::Csize_t
        @ccall jl_gc_safe_leave(state::Int8)::Cvoid
    end
    return count
end
println(measured("four"))  # => 4

using Artifacts
file = tempname()
write(file, "[data]\nlazy = true\n")
println(Artifacts.parse_toml(file)["data"]["lazy"])  # => true

# What is handed to C under an abstract type comes back to a callback under its own.
first_byte(io::IOBuffer) = read(io, UInt8)
println(ccall(@cfunction(first_byte, UInt8, (Ref{IOBuffer},)), UInt8, (Ref{IO},), IOBuffer("A")))  # => 65
