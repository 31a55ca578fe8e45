# Undocumented names of Julia's Base that packages and scripts use nonetheless.

const BitSigned32 = Union{Int8,Int16,Int32}
const BitUnsigned32 = Union{UInt8,UInt16,UInt32}
const BitSigned64 = Union{BitSigned32,Int64}
const BitUnsigned64 = Union{BitUnsigned32,UInt64}

const DimsInteger{N} = NTuple{N,Integer}
const RangeIndex = Union{Int,AbstractRange{Int}}

# The elements of an `Array`, with no conversion. The first argument asks for the bounds check, which is always made.
arrayref(::Bool, A::Array, i::Int...) = A[i...]
const_arrayref(check::Bool, A::Array, i::Int...) = arrayref(check, A, i...)
arrayset(::Bool, A::Array{T}, x, i::Int...) where {T} =
    x isa T ? setindex!(A, x, i...) : throw(TypeError(:arrayset, "", T, x))
arraylen(A::Array) = length(A)
arraysize(A::Array, dimension::Int) = size(A, dimension)

StringVector(count::Integer) = Vector{UInt8}(undef, count)

_sub2ind(dims::Tuple, subscripts::Integer...) = linear_position(map(int_axis, dims), as_dims(subscripts))
_sub2ind(A::AbstractArray, subscripts::Integer...) = _sub2ind(axes(A), subscripts...)
_ind2sub(A::AbstractArray, position::Integer) = _ind2sub(axes(A), position)
_ind2sub(dims::Tuple, position::Integer) = cartesian_position(map(int_axis, dims), Int(position))

swaprows!(A::AbstractMatrix, i::Integer, j::Integer) = (A[[i, j], :] = A[[j, i], :]; nothing)
swapcols!(A::AbstractMatrix, i::Integer, j::Integer) = (A[:, [i, j]] = A[:, [j, i]]; nothing)

isdeprecated(::Module, ::Symbol) = false
isgensym(name::Symbol) = '#' in String(name)
active_module() = Main
generating_output(incremental::Union{Bool,Nothing}=nothing) = false
compilerbarrier(::Symbol, x) = inferencebarrier(x)
kwfunc(f) = kwcall
kwftype(::Type) = typeof(kwcall)
typesof(values...) = Tuple{map(dispatch_type, values)...}
mapany(f, values) = Any[f(value) for value in values]
tuple_type_cons(S::Type, T::Type{<:Tuple}) = T === Union{} ? T : Tuple{S,T.parameters...}
merge_names(a::Tuple{Vararg{Symbol}}, b::Tuple{Vararg{Symbol}}) = (a..., diff_names(b, a)...)
_expr(head::Symbol, args...) = Expr(head, args...)
_apply(f, groups...) = apply(f, map(splat_group, groups)...)
_apply_iterate(::typeof(iterate), f, groups...) = _apply(f, groups...)
_call_latest(f, args...) = invokelatest(f, args...)
exprarray(head::Symbol, args::Vector{Any}) = (code = Expr(head); code.args = args; code)
_include_dependency(::Module, path::AbstractString) = (included_path(path), source_path(nothing))
const quoted_syms = Set{Symbol}((:(:), :(::), :(:=), :(=), :(==), :(===), :(=>)))
const undef_ref_str = "#undef"

# The options of Julia's command line that packages ask about, each with the value that says what Newt does.
JLOptions() = (check_bounds=Int8(1), depwarn=deprecation_level, code_coverage=Int8(0), malloc_log=Int8(0),
               fast_math=Int8(0), can_inline=Int8(1), opt_level=Int8(2), debug_level=Int8(1), compile_enabled=Int8(1),
               color=color_option, quiet=Int8(0), startupfile=Int8(2), use_compiled_modules=Int8(0),
               use_pkgimages=Int8(0), incremental=Int8(0), worker=Int8(0), nthreads=Int16(1),
               isinteractive=Int8(isinteractive()))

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

# The expander behind `@doc`, and what replaces it. The compiler expands `@doc` itself, so a replacement is not used.
atdoc(source::LineNumberNode, ::Module, args...) = compiler_macro("@doc", source, args)
atdoc!(expander) = nothing
