# Reading and writing a field in one step. Newt runs on one thread, so every memory order is satisfied as it is.

export swapfield!, modifyfield!, replacefield!, swapproperty!, modifyproperty!, replaceproperty!

getproperty(x, name::Symbol, order::Symbol) = getfield(x, name)
setproperty!(x, name::Symbol, value, order::Symbol) = setfield!(x, name, convert(fieldtype(typeof(x), name), value))

"Store `value` in a field, and return what was there."
function swapfield!(x, field::Union{Int,Symbol}, value, order::Symbol=:not_atomic)
    old = getfield(x, field)
    setfield!(x, field, value)
    return old
end

"Replace a field's value `old` by `op(old, operand)`, and return `old => new`."
function modifyfield!(x, field::Union{Int,Symbol}, op, operand, order::Symbol=:not_atomic)
    old = getfield(x, field)
    T = fieldtype(typeof(x), field)
    return Pair{T,T}(old, setfield!(x, field, op(old, operand)))
end

"Store `desired` in a field if it holds `expected`, and return `(; old, success)`."
function replacefield!(x, field::Union{Int,Symbol}, expected, desired, orders::Symbol...)
    old = getfield(x, field)
    success = old === expected
    success && setfield!(x, field, desired)
    return NamedTuple{(:old, :success),Tuple{fieldtype(typeof(x), field),Bool}}((old, success))
end

swapproperty!(x, name::Symbol, value, order::Symbol=:not_atomic) =
    swapfield!(x, name, convert(fieldtype(typeof(x), name), value))
modifyproperty!(x, name::Symbol, op, operand, order::Symbol=:not_atomic) = modifyfield!(x, name, op, operand)
replaceproperty!(x, name::Symbol, expected, desired, orders::Symbol...) =
    replacefield!(x, name, expected, convert(fieldtype(typeof(x), name), desired))
