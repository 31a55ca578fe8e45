# The macros that run code on other processes.

export @everywhere, @distributed, @spawnat, @spawn, @fetch, @fetchfrom

"""
    @everywhere [ids] expression

Evaluates the expression in `Main` on all processes, or on those given. `\$x` puts in the value that `x` has here.
"""
macro everywhere(args...)
    1 <= length(args) <= 2 || throw(ArgumentError("@everywhere takes an expression, after the ids of processes if any"))
    code = last(args)
    statements = isexpr(code, :block) ? Expr(:toplevel, __source__, code.args...) : Expr(:toplevel, __source__, code)
    ids = length(args) == 2 ? esc(args[1]) : :(procs())
    return :(remotecall_eval(Main, $ids, $(esc(Expr(:quote, statements)))))
end

"""
    @distributed [reducer] for x in range ... end

Runs a part of the loop on each worker. With a reducer it gives the reduced values of the body. Without one it gives a
task at once, which `@sync` waits for.
"""
macro distributed(args...)
    loop = last(args)
    length(args) <= 2 && isexpr(loop, :for) && isexpr(loop.args[1], :(=)) ||
        throw(ArgumentError("malformed @distributed loop"))
    (variable, range), body = loop.args[1].args, loop.args[2]
    if length(args) == 2
        return :(distributed_reduce($(esc(Expr(:->, Expr(:tuple, variable), body))), $(esc(args[1])), $(esc(range))))
    end
    part = gensym(:part)
    run_part = Expr(:->, Expr(:tuple, part), Expr(:for, Expr(:(=), variable, part), body))
    return synced(:(distributed_loop($(esc(run_part)), $(esc(range)))))
end

"`first:last` in at most `count` ranges of nearly one length, the longer ones first."
function splitrange(first::Int, last::Int, count::Int)
    each, longer = divrem(last - first + 1, count)
    start(k::Int) = first + (k - 1) * each + min(k - 1, longer)
    return UnitRange{Int}[start(k):start(k + 1)-1 for k in 1:(each > 0 ? count : longer)]
end

# Starts `f(args..., part)` on each worker, with its part of the items.
function start_parts(f::Function, range, args...)
    items = range isa AbstractArray ? range : collect(range)
    parts = splitrange(firstindex(items), lastindex(items), nworkers())
    return [remotecall(f, id, args..., items[part]) for (id, part) in zip(workers(), parts)]
end

function distributed_reduce(f::Function, reducer, range)
    (nprocs() == 1 || (range isa AbstractArray && isempty(range))) && return mapfoldl(f, reducer, range)
    futures = start_parts(mapfoldl, range, f, reducer)
    return fetch(schedule(Task(() -> mapfoldl(fetch, reducer, futures))))
end

function distributed_loop(run_part::Function, range)
    nprocs() == 1 && return completed(schedule(Task(() -> run_part(range))))
    futures = start_parts(run_part, range)
    return errormonitor(schedule(Task(() -> sync_end(Any[futures...]))))
end

completed(task::Task) = (wait(task); task)

# Gives what `started` does, and has an enclosing `@sync` wait for it.
synced(started::Expr) = quote
    local pending = $started
    $(Expr(:isdefined, esc(sync_varname))) && put!($(esc(sync_varname)), awaitable(pending))
    pending
end

# `wait` does not raise the failure of a call on this process, and `@sync` has to.
awaitable(pending) = pending isa Future && pending.where == myid() ? schedule(Task(() -> fetch(pending))) : pending

"""
    @spawnat id expression

Evaluates the expression on that process, or with `:any` on the next worker, and gives a `Future` of its value.
"""
macro spawnat(id, code) synced(:(remotecall(() -> $(esc(code)), $(esc(id))))) end
macro spawn(code) synced(:(remotecall(() -> $(esc(code)), :any))) end
macro fetchfrom(id, code) :(remotecall_fetch(() -> $(esc(code)), $(esc(id)))) end
macro fetch(code) :(remotecall_fetch(() -> $(esc(code)), :any)) end
