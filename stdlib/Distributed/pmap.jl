# `map` on the workers.

export pmap

"""
    pmap(f, [pool], collections...; distributed=true, batch_size=1, on_error, retry_delays=[], retry_check)

Like `map`, with each call, or each batch of calls, made on a worker that is free. `on_error(exception)` gives the
result for an element that fails. If it raises, the element is tried again after each of the `retry_delays`.
"""
pmap(f, collections...; options...) = pmap(f, default_worker_pool(), collections...; options...)

function pmap(f, pool::AbstractWorkerPool, collections...; distributed::Bool=true, batch_size::Integer=1,
              on_error=nothing, retry_delays=(), retry_check=nothing)
    batch_size > 0 || throw(ArgumentError("batch_size must be specified as a positive integer. batch_size=$batch_size"))
    guarded = on_error === nothing ? f : Guarded(f, on_error)
    if !distributed || length(pool) == 0 || workers(pool) == [myid()]
        attempt = isempty(retry_delays) ? guarded : retry(guarded; delays=retry_delays, check=retry_check)
        return map(attempt, collections...)
    end
    check = retry_check === nothing ? nothing : (state, e) -> retry_check(state, original_exception(e))
    arguments = collect(zip(collections...))
    results = Vector{Any}(undef, length(arguments))
    batches = collect(Iterators.partition(1:length(arguments), batch_size))
    work_through(batches, nworkers(pool)) do batch
        left = collect(batch)
        retry(() -> compute_batch!(results, left, guarded, pool, arguments, on_error); delays=retry_delays, check)()
    end
    return shaped_like(first(collections), results, size(arguments))
end

# `f`, with `handler(exception)` as the result when it fails. Both run on the worker.
struct Guarded <: Function
    f::Any
    handler::Any
end

function (guarded::Guarded)(args...)
    try
        return guarded.f(args...)
    catch exception
        return guarded.handler(exception)
    end
end

original_exception(e) = e isa RemoteException ? e.captured.ex : e

# Calls `f` on each item, in `count` tasks. After a failure none takes another, and the first failure is raised.
function work_through(f::Function, items::Vector, count::Int)
    taken, failures = Ref(0), Any[]
    function work()
        while isempty(failures) && taken[] < length(items)
            try
                f(items[taken[] += 1])
            catch exception
                push!(failures, exception)
            end
        end
    end
    try
        foreach(wait, [schedule(Task(work)) for _ in 1:count])
    catch interruption
        pushfirst!(failures, interruption)
    end
    isempty(failures) || throw(first(failures))
end

struct Batched <: Function
    f::Any
end

(batched::Batched)(items::Vector) = Any[outcome_of(() -> batched.f(item...)) for item in items]

# Computes the results at the indices `left`, and leaves there those that have failed.
function compute_batch!(results::Vector{Any}, left::Vector{Int}, f, pool::AbstractWorkerPool, arguments::Array,
                        on_error)
    outcomes = try
        remotecall_fetch(Batched(f), pool, Any[arguments[i] for i in left])
    catch exception
        # The worker has ended, or the call could not get there.
        on_error === nothing && rethrow()
        Any[on_error(original_exception(exception)) for _ in left]
    end
    results[left] = outcomes
    filter!(i -> results[i] isa RemoteException, left)
    isempty(left) || throw(results[first(left)])
end
