# Atomic cells. Tasks switch only where they wait, so each of these operations is atomic as it stands.

export Atomic, atomic_cas!, atomic_xchg!, atomic_add!, atomic_sub!, atomic_and!, atomic_nand!, atomic_or!
export atomic_xor!, atomic_max!, atomic_min!, atomic_fence

mutable struct Atomic{T<:Union{Bool,BitInteger,IEEEFloat}}
    value::T
    Atomic{T}(value=zero(T)) where {T} = new{T}(value)
end

Atomic() = Atomic{Int}()

Base.getindex(cell::Atomic) = cell.value
Base.setindex!(cell::Atomic, value) = (cell.value = value; cell)

# Each of these returns the value that the cell had before.

function atomic_xchg!(cell::Atomic{T}, value::T) where {T}
    old = cell.value
    cell.value = value
    return old
end

atomic_cas!(cell::Atomic{T}, expected::T, value::T) where {T} = cell[] === expected ? atomic_xchg!(cell, value) : cell[]

for (name, op) in ((:atomic_add!, :(+)), (:atomic_sub!, :(-)), (:atomic_and!, :(&)), (:atomic_nand!, :nand),
                   (:atomic_or!, :(|)), (:atomic_xor!, :xor), (:atomic_max!, :max), (:atomic_min!, :min))
    @eval $name(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, convert(T, $op(cell.value, value)))
end

atomic_fence() = nothing
