# `collect`, which comprehensions and `map` call. Where no element type is declared, the result starts with the
# type of the first element and widens when one does not fit.

export collect

"""
    collect([T,] itr)

An `Array` of the elements of `itr`, in its shape if it has one.
"""
collect(itr) = collect_similar(nothing, itr)
collect(::Type{T}, itr) where {T} =
    itr isa AbstractArray ? copyto!(new_array(T, as_dims(size(itr))), itr) :
    collect_typed(nothing, T, itr, IteratorSize(itr))

# Collects into a container of the kind of `model`; into an `Array` if that is `nothing`.
function collect_similar(model, itr)
    IteratorEltype(itr) isa HasEltype && return collect_typed(model, eltype(itr), itr, IteratorSize(itr))
    return collect_widening(model, itr, IteratorSize(itr))
end

collected_shape(itr, ::HasLength) = (Int(length(itr))::Int,)
collected_shape(itr, ::HasShape) = axes(itr)

collecting_array(model, ::Type{T}, shape::Tuple) where {T} = similar(model, T, shape)
collecting_array(::Nothing, ::Type{T}, shape::Tuple) where {T} = similar(Array{T}, shape)
collecting_array(::Nothing, ::Type{T}, shape::Tuple{Int}) where {T} = array_new(Array{T,1}, shape[1])
collecting_array(::Nothing, ::Type{T}, shape::Tuple{OneTo{Int}}) where {T} = array_new(Array{T,1}, length(shape[1]))

first_linear_index(::Array) = 1
first_linear_index(array) = Int(first(LinearIndices(array)))

function collect_typed(model, ::Type{T}, itr, size::Union{HasLength,HasShape}) where {T}
    result = collecting_array(model, T, collected_shape(itr, size))
    start = i = first_linear_index(result)
    for x in itr
        result[i] = x
        i += 1
    end
    return trim_collected!(result, i - start)
end

# An iterator may end before the length that it claimed.
trim_collected!(result, filled::Int) = result
trim_collected!(result::Vector, filled::Int) = filled < length(result) ? resize!(result, filled) : result

function collect_typed(model, ::Type{T}, itr, ::SizeUnknown) where {T}
    result = collecting_array(model, T, (0,))
    for x in itr
        push!(result, x)
    end
    return result
end

collect_typed(model, T::Type, itr, ::IsInfinite) = throw(ArgumentError("cannot collect an infinite iterator"))
collect_widening(model, itr, ::IsInfinite) = throw(ArgumentError("cannot collect an infinite iterator"))
collect_widening(model, itr, ::SizeUnknown) = collect_growing(collecting_array(model, Union{}, (0,)), itr)

function collect_widening(model, itr, size::Union{HasLength,HasShape})
    shape = collected_shape(itr, size)
    next = iterate(itr)
    next === nothing && return collecting_array(model, default_eltype(itr), shape)
    result = collecting_array(model, typeof(next[1]), shape)
    i = first_linear_index(result)
    result[i] = next[1]
    return collect_to!(result, itr, i + 1, next[2])
end

function collect_to!(result::AbstractArray{T}, itr, i::Int, state) where {T}
    while true
        next = iterate(itr, state)
        next === nothing && return result
        x = next[1]
        state = next[2]
        x isa T || return collect_to!(setindex_widen_up_to(result, x, i), itr, i + 1, state)
        result[i] = x
        i += 1
    end
end

function setindex_widen_up_to(narrow::AbstractArray{T}, x, i::Int) where {T}
    wide = similar(narrow, promote_typejoin(T, typeof(x)))
    for k in first_linear_index(narrow):i-1
        wide[k] = narrow[k]
    end
    wide[i] = x
    return wide
end

function collect_growing(model, itr)
    next = iterate(itr)
    next === nothing && return empty(model, default_eltype(itr))
    return grow_to!(push!(empty(model, typeof(next[1])), next[1]), itr, next[2])
end

# The elements of `itr` in a new collection of the kind of `model`, or `model` itself if there are none.
function grow_to!(model, itr)
    next = iterate(itr)
    next === nothing && return model
    result = empty(model, typeof(next[1]))
    push!(result, next[1])
    return grow_to!(result, itr, next[2])
end

function grow_to!(result, itr, state)
    T = eltype(result)
    while true
        next = iterate(itr, state)
        next === nothing && return result
        x = next[1]
        state = next[2]
        x isa T || return grow_to!(push_widen(result, x), itr, state)
        push!(result, x)
    end
end

function push_widen(narrow, x)
    wide = empty(narrow, promote_typejoin(eltype(narrow), typeof(x)))
    for element in narrow
        push!(wide, element)
    end
    push!(wide, x)
    return wide
end

copymutable(itr) = collect(itr)
emptymutable(itr, ::Type{T}=eltype(itr)) where {T} = Vector{T}()
