# `@testset`, which gathers results instead of stopping at the first failure.

export @testset, TestSetException

"A new kind of test set defines a constructor that takes a description, `record(set, result)` and `finish(set)`."
abstract type AbstractTestSet end

# Stands in outside any `@testset`, where a failure is thrown at once.
struct FallbackTestSet <: AbstractTestSet end

struct FallbackTestSetException <: Exception
    msg::String
end

struct TestSetException <: Exception
    pass::Int
    fail::Int
    error::Int
    broken::Int
    errors_and_fails::Vector{Any}
end

# Unwinds to the outermost test set, after a failure under `failfast`.
struct FailFastError <: Exception end

function Base.show(io::IO, e::TestSetException)
    print(io, "Some tests did not pass: ", e.pass, " passed, ", e.fail, " failed, ", e.error, " errored, ")
    print(io, e.broken, " broken.")
end

Base.showerror(io::IO, e::FallbackTestSetException) = print(io, e.msg)
Base.showerror(io::IO, e::Union{TestSetException,FallbackTestSetException}, trace; backtrace::Bool=true) =
    showerror(io, e)

mutable struct DefaultTestSet <: AbstractTestSet
    const description::String
    # Everything but the passes, which are only counted.
    const results::Vector{Any}
    n_passed::Int
    const verbose::Bool
    const showtiming::Bool
    const failfast::Bool
    const start_ns::UInt64
    elapsed_ns::UInt64
end

function DefaultTestSet(description::AbstractString; verbose::Bool=false, showtiming::Bool=true, failfast=nothing)
    parent = get_testset()
    failfast === nothing && (failfast = parent isa DefaultTestSet && parent.failfast)
    return DefaultTestSet(String(description), Any[], 0, verbose, showtiming, failfast, time_ns(), UInt64(0))
end

@inline function Base.getproperty(set::DefaultTestSet, name::Symbol)
    name === :anynonpass && return !isempty(filter_errors(set))
    return getfield(set, name)
end

const OPEN_TESTSETS = Any[]
# The variables of the `@testset let` blocks being run, as pairs.
const CONTEXTS = Any[]
const TESTSET_PRINT_ENABLE = Ref(true)

get_testset() = isempty(OPEN_TESTSETS) ? FallbackTestSet() : OPEN_TESTSETS[length(OPEN_TESTSETS)]
get_testset_depth() = length(OPEN_TESTSETS)
push_testset(set::AbstractTestSet) = push!(OPEN_TESTSETS, set)
pop_testset() = pop!(OPEN_TESTSETS)

"Add a result, or a finished inner test set, to a test set."
record(::FallbackTestSet, result::Union{Pass,Broken,AbstractTestSet}) = result

function record(::FallbackTestSet, result::Union{Fail,Error})
    println(result)
    throw(FallbackTestSetException("There was an error during testing"))
end

record(set::DefaultTestSet, result::Pass) = (set.n_passed += 1; result)
record(set::DefaultTestSet, result::Union{Broken,AbstractTestSet}) = (push!(set.results, result); result)

function record(set::DefaultTestSet, result::Union{Fail,Error}; print_result::Bool=TESTSET_PRINT_ENABLE[])
    print_result && println(set.description, ": ", result)
    push!(set.results, result)
    set.failfast && throw(FailFastError())
    return result
end

"End a test set: hand it to the one around it, or else print the summary and throw if anything failed."
function finish(set::DefaultTestSet; print_results::Bool=TESTSET_PRINT_ENABLE[])
    set.elapsed_ns = time_ns() - set.start_ns
    if get_testset_depth() > 0
        record(get_testset(), set)
        return set
    end
    print_results && print_test_results(set)
    counts = count_results(set)
    counts[FAILED] + counts[ERRORED] > 0 && throw(TestSetException(counts[1:BROKEN]..., filter_errors(set)))
    return set
end

function filter_errors(set::DefaultTestSet)
    found = Any[]
    for result in set.results
        result isa DefaultTestSet && append!(found, filter_errors(result))
        result isa Union{Fail,Error} && push!(found, result)
    end
    return found
end

# The type of a test set that names none: that of the one around it.
inherited_testset_type() = get_testset_depth() == 0 ? DefaultTestSet : typeof(get_testset())

function open_testset(@nospecialize(set))
    set isa AbstractTestSet || error("`", typeof(set), "` is not a subtype of AbstractTestSet")
    push_testset(set)
    push!(SAVED_GENERATORS, restart_generator())
    return set
end

# For each open test set, what `restart_generator` gave.
const SAVED_GENERATORS = Any[]

# Once a program has seeded the default generator, each test set starts from that seed and leaves no trace on it.
function restart_generator()
    random = library_module(:Random)
    (is_loaded_global(random, :last_seeded) && random.last_seeded !== nothing) || return nothing
    saved = (copy(random.default_rng()), random.last_seeded)
    copy!(random.default_rng(), random.last_seeded)
    return saved
end

restore_generator(::Nothing) = nothing

function restore_generator(saved::Tuple)
    random = library_module(:Random)
    copy!(random.default_rng(), saved[1])
    setglobal!(random, :last_seeded, saved[2])
end

function record_stray_exception(@nospecialize(set), @nospecialize(exception), line::Int, file)
    exception isa InterruptException && rethrow()
    exception isa FailFastError && return get_testset_depth() > 1 ? rethrow() : nothing
    source = LineNumberNode(line, file)
    result = unexpected_exception(:nontest_error, "", exception, catch_backtrace(), current_causes(), source)
    try
        record(set, result)
    catch stop
        (stop isa FailFastError && get_testset_depth() == 1) || rethrow()
    end
    return nothing
end

function close_testset(@nospecialize(set))
    pop_testset()
    restore_generator(pop!(SAVED_GENERATORS))
    return finish(set)
end

# Code that runs `body` in a new test set and then `deliver`, which closes it, however the body is left.
function testset_code(@nospecialize(construction), @nospecialize(body), source::LineNumberNode, deliver::Expr)
    handler = Expr(:call, :record_stray_exception, :set, :exception, source.line, QuoteNode(source.file))
    run = Expr(:try, Expr(:let, Expr(:block), esc(body)), :exception, handler, deliver)
    return Expr(:let, Expr(:(=), :set, Expr(:call, :open_testset, construction)), run)
end

function loop_description(bindings::Vector{Any})
    parts = Any[]
    for binding in bindings
        push!(parts, string(isempty(parts) ? "" : ", ", binding.args[1], " = "), binding.args[1])
    end
    return Expr(:string, parts...)
end

enter_context(variables::Pair...) = push!(CONTEXTS, variables...)
leave_context(count::Int) = resize!(CONTEXTS, length(CONTEXTS) - count)

function context_code(block::Expr)
    bindings = has_head(block.args[1], :block) ? block.args[1].args : Any[block.args[1]]
    names = [binding isa Symbol ? binding : binding.args[1] for binding in bindings if !(binding isa LineNumberNode)]
    pairs = [Expr(:call, Pair, QuoteNode(name), name) for name in names]
    enter, leave = Expr(:call, enter_context, pairs...), Expr(:call, leave_context, length(pairs))
    return esc(Expr(:let, block.args[1], Expr(:block, enter, Expr(:try, block.args[2], false, false, leave))))
end

"""
    @testset [Type] [option=value...] ["description"] begin ... end
    @testset [Type] [option=value...] ["description \$v"] for v in ... end
    @testset [Type] [option=value...] ["description"] f()
    @testset let v = ... end

Gather the results of the tests inside. The outermost test set prints a summary, and throws if anything failed. The
options are `verbose`, `showtiming` and `failfast`. The `let` form only adds its variables to each failure's report.
"""
macro testset(args...)
    args === () && error("No arguments to @testset")
    body = getfield(args, nfields(args))
    has_head(body, :let) && nfields(args) == 1 && return context_code(body)
    (has_head(body, :block) || has_head(body, :for) || has_head(body, :call) || has_head(body, :let)) ||
        error("Expected function call, begin/end block or for loop as argument to @testset")
    construction = Expr(:call, Expr(:call, :inherited_testset_type), nothing)
    description = nothing
    for i in 1:nfields(args)-1
        argument = getfield(args, i)
        if argument isa AbstractString || has_head(argument, :string)
            description = argument
        elseif has_head(argument, :(=))
            push!(construction.args, Expr(:kw, argument.args[1], esc(argument.args[2])))
        elseif argument isa Symbol || has_head(argument, :.)
            construction.args[1] = esc(argument)
        else
            error("Unexpected argument ", argument, " to @testset")
        end
    end
    if body.head !== :for
        description === nothing && (description = body.head === :call ? string(body.args[1]) : "test set")
        construction.args[2] = esc(description)
        run = testset_code(construction, body, __source__, :(finished = close_testset(set)))
        return Expr(:let, :(finished = nothing), Expr(:block, run, :finished))
    end
    bindings = has_head(body.args[1], :block) ? body.args[1].args : Any[body.args[1]]
    construction.args[2] = esc(description === nothing ? loop_description(bindings) : description)
    run = testset_code(construction, body.args[2], __source__, :(push!(finished, close_testset(set))))
    header = Expr(:block, (Expr(:(=), esc(binding.args[1]), esc(binding.args[2])) for binding in bindings)...)
    return Expr(:let, :(finished = Any[]), Expr(:block, Expr(:for, header, run), :finished))
end
