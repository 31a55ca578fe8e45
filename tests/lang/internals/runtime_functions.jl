# What packages reach in Julia's runtime to build objects, to map files and to advise its optimizer.
mutable struct Record; id::Int; tags::Vector{String}; note::Any; Record(id, tags) = new(id, tags); end
record = ccall(:jl_new_struct_uninit, Any, (Any,), Record)
ccall(:jl_set_nth_field, Cvoid, (Any, Csize_t, Any), record, 0, 7)
ccall(:jl_set_nth_field, Cvoid, (Any, Csize_t, Any), record, 1, ["a"])
println(record)  # => Record(7, ["a"], #undef)

using Mmap
mktemp() do _, file
    write(file, "mapped")
    flush(file)
    start = ccall(:jl_mmap, Ptr{UInt8}, (Ptr{Cvoid}, Csize_t, Cint, Cint, Cint, Int64),
                  C_NULL, 6, Mmap.PROT_READ, Mmap.MAP_SHARED, fd(file), 0)
    println(unsafe_string(start, 6))  # => mapped
end

given(holds::Bool) = Base.llvmcall(("""
    declare void @llvm.assume(i1)
    define void @given(i8 %x) {
        %bit = trunc i8 %x to i1
        call void @llvm.assume(i1 %bit)
        ret void
    }""", "given"), Cvoid, Tuple{Bool}, holds)
println(given(true))  # => nothing
