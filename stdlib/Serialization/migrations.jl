# Format 1 wrote the library's types by their private fields. For a type whose fields have changed since, a method of
# `format_1_fields` names the old ones, and one of `migrated` makes today's value from them.

import Random: MersenneTwister, Xoshiro
import LinearAlgebra: Hessenberg, lu
import SharedArrays: SharedArray
import SparseArrays: SparseArrays, sparse

format_1_fields(::Type) = nothing
format_1_is_mutable(T::Type) = has_migration(T) ? T <: Union{MersenneTwister,Xoshiro} : ismutabletype(T)
format_1_layout(T::DataType) = Layout(format_1_is_mutable(T), something(format_1_fields(T), fieldnames(T)))
has_migration(T::Type) = format_1_fields(T) !== nothing

# Stand-ins for the private types that were parts of others.
mutable struct OldPackedBits
    length::Int
    chunks::Vector{UInt64}
    OldPackedBits() = new(0)
end

struct OldIdentityKey
    object::Any
end

struct OldBandFactorization{T} end

function format_1_type(owner::Module, name::Symbol)
    name === :BandFactorization && owner === SparseArrays && return OldBandFactorization
    owner === Base && name === :PackedBits && return OldPackedBits
    owner === Base && name === :IdentityKey && return OldIdentityKey
    return getglobal(owner, nameof(owner) === :Printf && name === :Spec ? :Conversion : name)
end

# An immutable struct was written again wherever it was used. Those with the same fields were one object, and still are.
function migrate(s::AbstractSerializer, T::DataType, layout::Layout, fields::Tuple)
    old = NamedTuple{layout.names}(fields)
    return refilled!(layout.is_mutable ? migrated(T, old) : get!(() -> migrated(T, old), s.migrated, (T, fields)), old)
end

# A table that holds itself is met again before all of its entries are read.
refilled!(object, old::NamedTuple) = object

function refilled!(table::Union{IdDict,WeakKeyDict}, old::NamedTuple)
    length(table) == length(old.table) && return table
    for (key, value) in old.table
        table[key isa OldIdentityKey ? key.object : key] = value
    end
    return table
end

format_1_fields(::Type{<:Union{IdDict,WeakKeyDict}}) = (:table,)
migrated(T::Type{<:Union{IdDict,WeakKeyDict}}, old::NamedTuple) = T()

format_1_fields(::Type{<:BitArray}) = (:bits, :packed)

function migrated(::Type{<:BitArray}, (; bits, packed)::NamedTuple)
    packed.length == 0 && return BitArray(bits)
    return BitArray(isodd(packed.chunks[i>>6+1] >> (i & 63)) for i in 0:packed.length-1)
end

format_1_fields(::Type{<:SharedArray}) = (:s,)
migrated(::Type{<:SharedArray}, old::NamedTuple) = SharedArray(old.s)

format_1_fields(::Type{Regex}) = (:pattern, :flags)

migrated(::Type{Regex}, old::NamedTuple) =
    Regex(old.pattern, join(letter for (k, letter) in enumerate("imsxa") if isodd(old.flags >> (k - 1))))

format_1_fields(::Type{Xoshiro}) = (:state,)
migrated(::Type{Xoshiro}, old::NamedTuple) = Xoshiro(old.state...)

format_1_fields(::Type{MersenneTwister}) =
    (:seed, :state, :floats, :floats_used, :integers, :drawn, :floats_start, :integers_start)

function migrated(::Type{MersenneTwister}, old::NamedTuple)
    rng = MersenneTwister(0)
    foreach(name -> setfield!(rng, name, old[name]), keys(old))
    return rng
end

format_1_fields(::Type{<:ReinterpretArray}) = (:parent, :dims)

migrated(R::Type{<:ReinterpretArray{T}}, old::NamedTuple) where {T} =
    R <: ReshapedReinterpretArray ? reinterpret(reshape, T, old.parent) : reinterpret(T, old.parent)

format_1_fields(::Type{<:OldBandFactorization}) = (:band, :diagonal_row, :order, :swaps, :info)

# Undoes the elimination, whose element `(i, j)` is `band[diagonal_row + i - j, j]`, and factors the matrix afresh.
function migrated(::Type{OldBandFactorization{T}}, (; band, diagonal_row, order, swaps, info)::NamedTuple) where {T}
    A = zeros(T, length(order), length(order))
    for k in (info == 0 ? length(order) : 0):-1:1
        for j in k:min(k + diagonal_row - 1, length(order))
            A[k, j] = band[diagonal_row+k-j, j]
        end
        for i in k+1:min(k + size(band, 1) - diagonal_row, length(order))
            A[i, :] += band[diagonal_row+i-k, k] * A[k, :]
        end
        swaprows!(A, k, swaps[k])
    end
    return lu(sparse(A[invperm(order), invperm(order)]); check=false)
end

format_1_fields(::Type{<:Hessenberg}) = (:H, :factors, :τ, :μ)
migrated(::Type{<:Hessenberg}, old::NamedTuple) = Hessenberg(old.factors, old.τ, old.H; old.μ)
