# A program can say where a `Ref` of its own type points.
abstract type Text end
primitive type Text32 <: Text 256 end
Base.unsafe_convert(::Type{Ptr{UInt8}}, x::Ref{T}) where {T<:Text} = Ptr{UInt8}(pointer_from_objref(x)) + 1

text = Ref(Base.zext_int(Text32, 0x0907))
GC.@preserve text begin
    println(unsafe_load(Base.unsafe_convert(Ptr{UInt8}, text))) # => 9
    println(unsafe_load(Ptr{UInt8}(Base.unsafe_convert(Ptr{Cvoid}, text)))) # => 7
end
