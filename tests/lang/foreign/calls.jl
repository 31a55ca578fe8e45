# The ways to name a C function, and the kinds of argument and result.
complains(f, text) = println(try f() catch e; occursin(text, sprint(showerror, e)) end)

println(ccall(:abs, Cint, (Cint,), -3), ' ', ccall("labs", Clong, (Clong,), -4.0)) # => 3 4
println(ccall((:ldexp, Base.Math.libm), Cdouble, (Cdouble, Cint), 3, 2), ' ', @ccall fabsf((-1.5)::Cfloat)::Cfloat)
# => 12.0 1.5
const TARGET = (:floor, Base.Math.libm)
library::String = Base.Math.libm
choose() = (println("chosen"); Base.Math.libm)
ceiling(x) = ccall((:ceil, choose()), Cdouble, (Cdouble,), x)
println(ccall(TARGET, Cdouble, (Cdouble,), 2.5), ' ', @ccall library.trunc(3.5::Cdouble)::Cdouble) # => 2.0 3.0
println(ceiling(0.5) + ceiling(1.5))
# => chosen
# => 3.0
upper = cglobal(:toupper)
println(Char(ccall(upper, Cint, (Cint,), 'a')), Char(@ccall $upper('b'::Cint)::Cint)) # => AB

# C fills what it is given a reference to.
function halves(x)
    power = Ref{Cint}()
    return ccall(:frexp, Cdouble, (Cdouble, Ref{Cint}), x, power), power[]
end
println(halves(24.0), ' ', sum(i -> halves(i)[2], 1:2000)) # => (0.75, 5) 19964
text, rest = "12 apples", Ref{Ptr{UInt8}}()
GC.@preserve text println(@ccall(strtol(text::Cstring, rest::Ref{Ptr{UInt8}}, 10::Cint)::Clong), unsafe_string(rest[]))
# => 12 apples

# Every string ends with a zero, whether or not it has been hashed.
lengths = [(s = "x"^n; hash(s); Int(ccall(:strlen, Csize_t, (Cstring,), s))) for n in (0, 7, 8, 16)]
println(lengths, ' ', ccall(:strlen, Csize_t, (Cstring,), SubString("abcdef", 2, 3))) # => [0, 7, 8, 16] 2
println(ccall(:wcslen, Csize_t, (Cwstring,), "αβγ"), ' ', ccall(:strlen, Csize_t, (Cstring,), :name)) # => 3 4
complains(() -> ccall(:strlen, Csize_t, (Cstring,), "a\0b"), "embedded NULs are not allowed in C strings")
# => true

struct Quotient{T}
    whole::T
    rest::T
end
println(ccall(:div, Quotient{Cint}, (Cint, Cint), -7, 2), ' ', ccall(:ldiv, Quotient{Clong}, (Clong, Clong), 9, 4))
# => Quotient{Int32}(-3, -1) Quotient{Int64}(2, 1)
println(ccall((:conj, Base.Math.libm), ComplexF64, (ComplexF64,), 1 + 2im)) # => 1.0 - 2.0im

buffer = zeros(UInt8, 64)
@ccall snprintf(buffer::Ptr{UInt8}, 64::Csize_t, "%s %ld %.2f"::Cstring; "pi"::Cstring, (-3)::Clong, pi::Cdouble)::Cint
println(GC.@preserve buffer unsafe_string(pointer(buffer))) # => pi -3 3.14
written = ccall(:snprintf, Cint, (Ptr{UInt8}, Csize_t, Cstring, Cint...), buffer, 64, "%d%d%d%d%d%d%d", 1, 2, 3, 4, 5, 6, 7)
println(String(buffer[1:written])) # => 1234567

println(ccall(:close, Cint, (Cint,), -1), ' ', Libc.errno() == Libc.EBADF) # => -1 true
complains(() -> systemerror("closing", ccall(:close, Cint, (Cint,), -1) != 0), "closing: Bad file descriptor")
# => true
ENV["NEWT_SEEN_BY_C"] = "yes"
println(unsafe_string(ccall(:getenv, Cstring, (Cstring,), "NEWT_SEEN_BY_C"))) # => yes

complains(() -> ccall(:no_such_function, Cint, ()), "could not load symbol \"no_such_function\"")
# => true
complains(() -> ccall((:f, "libnowhere"), Cint, ()), "could not load library \"libnowhere\"")
# => true
complains(() -> ccall(:abs, Cint, (Cint,), 1.5), "InexactError")
# => true
