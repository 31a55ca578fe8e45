# The names of C's types.

export Cchar, Cuchar, Cshort, Cushort, Cint, Cuint, Clong, Culong, Clonglong, Culonglong, Cintmax_t, Cuintmax_t
export Csize_t, Cssize_t, Cptrdiff_t, Cwchar_t, Cfloat, Cdouble, VecElement

for (name, T) in ((:Cchar, :Int8), (:Cuchar, :UInt8), (:Cshort, :Int16), (:Cushort, :UInt16), (:Cint, :Int32),
                  (:Cuint, :UInt32), (:Clong, :Int64), (:Culong, :UInt64), (:Clonglong, :Int64),
                  (:Culonglong, :UInt64), (:Cintmax_t, :Int64), (:Cuintmax_t, :UInt64), (:Csize_t, :UInt64),
                  (:Cssize_t, :Int64), (:Cptrdiff_t, :Int64), (:Cwchar_t, :Int32), (:Cfloat, :Float32),
                  (:Cdouble, :Float64))
    @eval const $name = $T
end

struct VecElement{T}
    value::T
end

convert(::Type{VecElement{T}}, x::VecElement{T}) where {T} = x
convert(::Type{VecElement{T}}, x) where {T} = VecElement{T}(x)
