# Undocumented names of Julia's Base that packages and scripts use nonetheless.

const BitSigned32 = Union{Int8,Int16,Int32}
const BitUnsigned32 = Union{UInt8,UInt16,UInt32}
const BitSigned64 = Union{BitSigned32,Int64}
const BitUnsigned64 = Union{BitUnsigned32,UInt64}

StringVector(count::Integer) = Vector{UInt8}(undef, count)

isdeprecated(::Module, ::Symbol) = false
isbindingresolved(m::Module, name::Symbol) = global_owner(m, name) !== nothing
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
const prec_comparison = operator_precedence(:(==))
const prec_power = operator_precedence(:^)
const AnyDict = Dict{Any,Any}
const AbstractVecOrTuple{T} = Union{AbstractVector{<:T},Tuple{Vararg{T}}}
const ThreadSynchronizer = GenericCondition{Threads.SpinLock}

const hasha_seed = 0x6d35bb51952d5539

# Julia's objects lie at multiples of 16 bytes, and Newt's at multiples of 8.
gc_alignment(::Union{Type,Integer}) = 8

catch_stack(task::Task=current_task(); include_bt::Bool=true) = current_exceptions(task; backtrace=include_bt)
_wait(task::Task) = (waitall([task]; failfast=false, throw=false); nothing)
_stable_typeof(x) = dispatch_type(x)
_hasmethod(f, types::Type{<:Tuple}) = hasmethod(f, types)
_ntuple(f, n::Integer) = ntuple(f, n)
_nt_names(::NamedTuple{names}) where {names} = names
_nt_names(::Type{<:NamedTuple{names}}) where {names} = names
_foldoneto(op, start, ::Val{N}) where {N} = afoldl(op, start, ntuple(identity, Val(N))...)
_throw_argerror(message::AbstractString) = throw(ArgumentError(message))
_throw_not_readable() = throw(ArgumentError("read failed, IOBuffer is not readable"))
concurrency_violation() = throw(ConcurrencyViolationError("lock must be held"))
unsafe_filter!(keep, set::AbstractSet) = filter!(keep, set)
alignment_from_show(io::IO, x) = textwidth(sprint(show, x; context=IOContext(io, :color => false)))

# A copy of `d` that could hold the entries of the others too.
function _typeddict(d::AbstractDict, others::AbstractDict...)
    return Dict{promote_type(keytype(d), map(keytype, others)...),promote_type(valtype(d), map(valtype, others)...)}(d)
end

# A tuple type in which each union has become its members' common supertype.
typejoin_union_tuple(T::Type{<:Tuple}) =
    Tuple{(reduce(typejoin, uniontypes(F); init=Union{}) for F in fieldtypes(T))...}

# Julia warns of the use of a marked name only under `--depwarn`, and Newt never does.
deprecate(::Module, ::Symbol, flag::Integer=1) = nothing

# The two halves of `GC.@preserve`. The first gives what the second takes.
macro _gc_preserve_begin(object) Expr(:gc_preserve_begin, esc(object)) end
macro _gc_preserve_end(token) Expr(:gc_preserve_end, esc(token)) end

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
