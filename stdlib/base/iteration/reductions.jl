# Sums, extremes and tests over any iterable. With `dims`, the work goes to the reductions of arrays.

export sum, prod, maximum, minimum, extrema, findmax, findmin, argmax, argmin, any, all, count, allequal

for (name, op) in ((:sum, :add_sum), (:prod, :mul_prod), (:maximum, :max), (:minimum, :min))
    @eval $name(itr; dims=(:), init=_InitialValue()) = reduce_over(identity, $op, itr, dims, init)
    @eval $name(f, itr; dims=(:), init=_InitialValue()) = reduce_over(f, $op, itr, dims, init)
end

extrema(itr; dims=(:), init=_InitialValue()) = extrema_over(identity, itr, dims, init)
extrema(f, itr; dims=(:), init=_InitialValue()) = extrema_over(f, itr, dims, init)

function extrema_over(f, itr, dims, init)
    !(dims isa Colon) && init isa _InitialValue && return extrema_dims(f, itr, dims)
    return reduce_over(x -> (y = f(x); (y, y)), extrema_merge, itr, dims, init)
end

extrema_merge(a::Tuple, b::Tuple) = (min(a[1], b[1]), max(a[2], b[2]))

"""
    findmax([f,] collection) -> (value, index)

The greatest element, or result of `f`, and the index of its first occurrence.
"""
findmax(itr; dims=(:)) = findmax(identity, itr; dims)
findmin(itr; dims=(:)) = findmin(identity, itr; dims)
findmax(f, itr; dims=(:)) = dims isa Colon ? find_extreme(f, isless, itr) : findmax_dims(f, itr, dims)
findmin(f, itr; dims=(:)) = dims isa Colon ? find_extreme(f, isgreater, itr) : findmin_dims(f, itr, dims)

find_extreme(f, loses, itr) = best_by_score(entry -> (f(entry.second), entry.first), loses, pairs(itr))

# The first `(score, payload)` that `scored` gives whose score loses to no other.
function best_by_score(scored, loses, itr)
    return mapfoldl_impl(scored, (best, other) -> loses(best[1], other[1]) ? other : best, _InitialValue(), itr)
end

"""
    argmax(collection)
    argmax(f, domain)

The index of the greatest element; or the element of `domain` for which `f` is greatest.
"""
argmax(itr; dims=(:)) = findmax(itr; dims)[2]
argmin(itr; dims=(:)) = findmin(itr; dims)[2]
argmax(f, domain) = best_by_score(x -> (f(x), x), isless, domain)[2]
argmin(f, domain) = best_by_score(x -> (f(x), x), isgreater, domain)[2]

any(itr; dims=(:)) = dims isa Colon ? any_holds(identity, itr) : any_dims(identity, itr, dims)
any(f, itr; dims=(:)) = dims isa Colon ? any_holds(f, itr) : any_dims(f, itr, dims)
all(itr; dims=(:)) = dims isa Colon ? all_hold(identity, itr) : all_dims(identity, itr, dims)
all(f, itr; dims=(:)) = dims isa Colon ? all_hold(f, itr) : all_dims(f, itr, dims)

function any_holds(f, itr)
    verdict = false
    for x in itr
        holds = f(x)
        if holds === missing
            verdict = missing
        elseif holds
            return true
        end
    end
    return verdict
end

function all_hold(f, itr)
    verdict = true
    for x in itr
        holds = f(x)
        if holds === missing
            verdict = missing
        else
            holds || return false
        end
    end
    return verdict
end

@inline function any_holds(f, t::Tuple)
    isempty(t) && return false
    is_long_tuple(t) && return any_holds(f, Iterators.rest(t, 1))
    holds = f(getfield(t, 1))
    holds === missing && return missing | any_holds(f, tail(t))
    return holds || any_holds(f, tail(t))
end

@inline function all_hold(f, t::Tuple)
    isempty(t) && return true
    is_long_tuple(t) && return all_hold(f, Iterators.rest(t, 1))
    holds = f(getfield(t, 1))
    holds === missing && return missing & all_hold(f, tail(t))
    return holds && all_hold(f, tail(t))
end

count(itr; dims=(:), init=0) = dims isa Colon ? count_true(identity, itr, init) : count_dims(identity, itr, dims, init)
count(f, itr; dims=(:), init=0) = dims isa Colon ? count_true(f, itr, init) : count_dims(f, itr, dims, init)

function count_true(f, itr, total)
    for x in itr
        total += f(x)::Bool
    end
    return total
end

allequal(f, itr) = allequal(Generator(f, itr))

function allequal(itr)
    next = iterate(itr)
    next === nothing && return true
    return all(isequal(next[1]), Iterators.rest(itr, next[2]))
end
