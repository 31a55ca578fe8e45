# Undocumented names of Julia's Base that packages and scripts use nonetheless.

const BitSigned32 = Union{Int8,Int16,Int32}
const BitUnsigned32 = Union{UInt8,UInt16,UInt32}
const BitSigned64 = Union{BitSigned32,Int64}
const BitUnsigned64 = Union{BitUnsigned32,UInt64}

StringVector(count::Integer) = Vector{UInt8}(undef, count)

_sub2ind(dims::Tuple, subscripts::Integer...) = linear_position(map(int_axis, dims), as_dims(subscripts))
_ind2sub(dims::Tuple, position::Integer) = cartesian_position(map(int_axis, dims), Int(position))

swaprows!(A::AbstractMatrix, i::Integer, j::Integer) = (A[[i, j], :] = A[[j, i], :]; nothing)
swapcols!(A::AbstractMatrix, i::Integer, j::Integer) = (A[:, [i, j]] = A[:, [j, i]]; nothing)

isdeprecated(::Module, ::Symbol) = false
get_extension(::Module, ::Symbol) = nothing

_reshape(A::AbstractArray, dims::Tuple{Vararg{Int}}) = invoke(reshape, Tuple{AbstractArray,Tuple{Vararg{Int}}}, A, dims)
_typed_hcat(::Type{T}, arrays) where {T} = typed_hcat(T, arrays...)
_typed_vcat(::Type{T}, arrays) where {T} = typed_vcat(T, arrays...)

# One `true` for each dimension of the result of indexing.
index_dimsum() = ()
index_dimsum(i, rest...) =
    (ntuple(Returns(true), i isa Colon ? 1 : i isa AbstractArray ? ndims(i) : 0)..., index_dimsum(rest...)...)

# Indexing comes here when `to_indices` gives a type of a package's own.
function _getindex end
function _setindex! end

# Traits of element types.
abstract type OrderStyle end
struct Ordered <: OrderStyle end
struct Unordered <: OrderStyle end

OrderStyle(x) = OrderStyle(typeof(x))
OrderStyle(T::Type) = T <: Union{Real,AbstractString,Symbol} ? Ordered() : Unordered()

abstract type ArithmeticStyle end
struct ArithmeticRounds <: ArithmeticStyle end
struct ArithmeticWraps <: ArithmeticStyle end
struct ArithmeticUnknown <: ArithmeticStyle end

ArithmeticStyle(x) = ArithmeticStyle(typeof(x))
ArithmeticStyle(T::Type) =
    T <: AbstractFloat ? ArithmeticRounds() : T <: Integer ? ArithmeticWraps() : ArithmeticUnknown()

# Marks the body of a function definition, as `@inline` does.
function pushmeta!(definition::Expr, mark::Symbol, args...)
    inner = definition
    while inner.head === :macrocall
        inner = last(inner.args)::Expr
    end
    inner.args[2] = Expr(:block, Expr(:meta, isempty(args) ? mark : Expr(mark, args...)), inner.args[2])
    return definition
end

# Compat.jl defines an `@inline` of its own unless it finds this.
annotate_meta_def_or_block(code, mark::Symbol) =
    esc(Expr(:macrocall, GlobalRef(Base, Symbol('@', mark)), nothing, code))
