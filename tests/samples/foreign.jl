descending(a, b)::Cint = cmp(b, a)
closure = (a, b) -> -descending(a, b)
sorter = cglobal(:qsort)
v = [2, 3, 1]
for order in (@cfunction(descending, Cint, (Ref{Int}, Ref{Int})), @cfunction($closure, Cint, (Ref{Int}, Ref{Int})))
    GC.@preserve v @ccall $sorter(pointer(v)::Ptr{Int}, 3::Csize_t, 8::Csize_t, order::Ptr{Cvoid})::Cvoid
    println(v)
end
println(ccall((:cbrt, Base.Math.libm), Cdouble, (Cdouble,), 8), " ", @ccall abs((-1)::Cint)::Cint)
