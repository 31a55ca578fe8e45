# Starting tasks and waiting for them: `@task`, `@async`, `@sync` and `asyncmap`.

export @task, @async, @sync, asyncmap, asyncmap!, waitany, waitall

# The variable in which `@sync` gathers the tasks that are started in its body.
const sync_varname = Symbol("#sync")

# Macros like `@async` add to it with `put!`.
struct SyncList
    tasks::Vector{Any}
end
SyncList() = SyncList(Any[])
put!(list::SyncList, task) = (push!(list.tasks, task); task)
sync_end(list::SyncList) = sync_end(list.tasks)

macro task(body)
    return :(Task(() -> $(esc(body))))
end

"""
    @async expression

Schedules a task that evaluates `expression`. An enclosing `@sync` waits for it. `\$x` takes the value of `x` now.
"""
macro async(body)
    return scheduled_task_expression(body)
end

function scheduled_task_expression(body)
    bindings = Any[]
    body = lift_interpolations!(bindings, body)
    start = quote
        task = Task(() -> $(esc(body)))
        $(Expr(:isdefined, esc(sync_varname))) && put!($(esc(sync_varname)), task)
        schedule(task)
    end
    return Expr(:let, Expr(:block, bindings...), start)
end

# Replaces each `$x` that is not inside a quote or another macro by a new variable, and lists its assignment.
function lift_interpolations!(bindings::Vector{Any}, expression)
    (expression isa Expr && expression.head !== :quote && expression.head !== :macrocall) || return expression
    if expression.head === :$
        name = gensym()
        push!(bindings, Expr(:(=), esc(name), esc(expression.args[1])))
        return name
    end
    return Expr(expression.head, Any[lift_interpolations!(bindings, part) for part in expression.args]...)
end

# The same in place, under the name that packages use. Gives the assignments.
function _lift_one_interp!(expression)
    bindings = Any[]
    expression isa Expr && (expression.args = lift_interpolations!(bindings, expression).args)
    return bindings
end

"""
    @sync expression

Evaluates `expression`, and waits for every `@async` and `@spawn` written in it. Their errors are thrown together.
"""
macro sync(body)
    return :(let $(esc(sync_varname)) = SyncList()
        value = $(esc(body))
        sync_end($(esc(sync_varname)))
        value
    end)
end

function sync_end(tasks::Vector{Any})
    failures = Any[]
    while !isempty(tasks)
        t = popfirst!(tasks)
        if t isa Task
            wait_until_done(t)
            istaskfailed(t) && push!(failures, TaskFailedException(t))
        else
            try
                wait(t)
            catch exception
                exception isa InterruptException ? rethrow() : push!(failures, exception)
            end
        end
    end
    isempty(failures) || throw(CompositeException(failures))
    return nothing
end

"""
    waitany(tasks; throw=true) -> (done, remaining)
    waitall(tasks; failfast=true, throw=true) -> (done, remaining)

Waits until one of `tasks` has ended, or all have; with `failfast`, no longer than until one fails.
"""
waitany(tasks; throw::Bool=true) = wait_for_tasks(ts -> isempty(ts) || any(istaskdone, ts), tasks, throw)

function waitall(tasks; failfast::Bool=true, throw::Bool=true)
    return wait_for_tasks(ts -> all(istaskdone, ts) || (failfast && any(istaskfailed, ts)), tasks, throw)
end

function wait_for_tasks(enough, itr, throws::Bool)
    tasks = collect(Task, itr)
    ended = Condition()
    foreach(t -> after_task(() -> notify(ended), t), tasks)
    while !enough(tasks)
        wait(ended)
    end
    failures = Any[TaskFailedException(t) for t in tasks if istaskfailed(t)]
    throws && !isempty(failures) && throw(CompositeException(failures))
    return filter(istaskdone, tasks), filter(!istaskdone, tasks)
end

"""
    asyncmap(f, collections...; ntasks=0, batch_size=nothing)

Like `map`, with the calls made in up to `ntasks` tasks. With `batch_size`, `f` takes and returns vectors.
"""
function asyncmap(f, collections...; ntasks=0, batch_size::Union{Integer,Nothing}=nothing)
    limit = ntasks isa Function ? ntasks() : ntasks
    (limit isa Integer && limit >= 0) ||
        throw(ArgumentError("ntasks must be specified as a positive integer or a 0-arg function"))
    arguments = collect(zip(collections...))
    if batch_size === nothing
        results = map_in_tasks(splat(f), vec(arguments), limit)
    else
        batches = map(collect, Iterators.partition(vec(arguments), batch_size))
        call = length(collections) == 1 ? (batch -> f(map(only, batch))) : f
        results = collect(Any, Iterators.flatten(map_in_tasks(call, batches, limit)))
    end
    return shaped_like(collections[1], results, size(arguments))
end

# The results as `map` over the collection would give them.
function shaped_like(collection, results::Vector{Any}, dims::Tuple)
    collection isa AbstractString && all(c -> c isa AbstractChar, results) && return join(results)
    collection isa Tuple && return (results...,)
    return reshape(map(identity, results), dims)
end

asyncmap!(f, results, collections...; kw...) = copyto!(results, asyncmap(f, collections...; kw...))

function map_in_tasks(f, items::Vector, limit::Integer)
    results = Vector{Any}(undef, length(items))
    room = Semaphore(limit == 0 ? 100 : limit)
    workers = Task[]
    has_failed = false
    for i in eachindex(items)
        acquire(room)
        has_failed && break
        push!(workers, schedule(Task() do
            try
                results[i] = f(items[i])
            catch
                has_failed = true
                rethrow()
            finally
                release(room)
            end
        end))
    end
    for worker in workers
        wait_until_done(worker)
        istaskfailed(worker) && throw(CapturedException(worker.result, worker.backtrace))
    end
    return results
end
