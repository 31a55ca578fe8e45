# `@test` and its relatives. A test file has hundreds of them, so each expands to little more than one call.

export @test, @test_throws, @test_broken, @test_skip, @inferred, @test_warn, @test_nowarn

# Calls of these show their arguments' values when they fail, as comparisons do.
const EXPLAINED_FUNCTIONS = (:isequal, :isapprox, :occursin, :startswith, :endswith, :isempty, :contains)
const COMPARISONS = (:(==), :(===), :(!=), :(!==), :<, :<=, :>, :>=, :≈, :≉, :≠, :≤, :≥, :≡, :≢,
                     :in, :∈, :∉, :∋, :∌, :isa, :⊆, :⊈, :⊂, :⊊, :⊇, :⊉, :⊋)

# What a test that did not give `true` gave, with its code rewritten to show the operands' values.
struct Explained
    value::Any
    evaluated::Any
end

struct Threw
    exception::Any
    backtrace::Vector{Any}
    causes::Any
end

Threw(exception, backtrace, ::LineNumberNode) = Threw(exception, something(backtrace, Any[]), ())

threw(@nospecialize(exception)) =
    exception isa InterruptException ? rethrow() : Threw(exception, catch_backtrace(), current_causes())

# A value in an expression that is only ever printed.
struct Operand
    value::Any
end

Base.show(io::IO, operand::Operand) = show(IOContext(io, :limit => true), operand.value)

function explain_binary(name::Symbol, @nospecialize(f), @nospecialize(a), @nospecialize(b))
    value = f(a, b)
    return value === true ? true : Explained(value, Expr(:call, name, Operand(a), Operand(b)))
end

function explain_call(name::Symbol, negated::Bool, @nospecialize(f), args...; keywords...)
    value = negated ? !f(args...; keywords...) : f(args...; keywords...)
    value === true && return true
    call = Expr(:call, name, map(Operand, args)...)
    parameters = Expr(:parameters, (Expr(:kw, key, Operand(given)) for (key, given) in keywords)...)
    isempty(keywords) || insert!(call.args, 2, parameters)
    return Explained(value, negated ? Expr(:call, :!, call) : call)
end

# `terms` are the operands and operators of a chain such as `a < b <= c`, and `names` are the operators as written.
function explain_chain(names::Vector{Any}, terms...)
    for i in 1:2:length(terms)-2
        value = terms[i + 1](terms[i], terms[i + 2])
        value === true && continue
        shown = Any[isodd(k) ? Operand(terms[k]) : names[k] for k in 1:length(terms)]
        return Explained(value, Expr(:comparison, shown...))
    end
    return true
end

has_head(@nospecialize(code), head::Symbol) = code isa Expr && code.head === head
is_dotted(name::Symbol) = startswith(String(name), '.')

function is_among(@nospecialize(name), @nospecialize(names::Tuple))
    for i in 1:nfields(names)
        getfield(names, i) === name && return true
    end
    return false
end

function escape_argument(@nospecialize(argument))
    argument isa Expr || return esc(argument)
    argument.head === :kw && return Expr(:kw, argument.args[1], esc(argument.args[2]))
    argument.head === :... && return Expr(:..., esc(argument.args[1]))
    argument.head === :parameters || return esc(argument)
    return Expr(:parameters, (escape_argument(k isa Symbol ? Expr(:kw, k, k) : k) for k in argument.args)...)
end

# Code that gives the value of a test's expression: `true`, or an `Explained` where there is something to explain.
function evaluation(@nospecialize(code))
    code isa Expr || return esc(code)
    negated = code.head === :call && length(code.args) == 2 && code.args[1] === :! && has_head(code.args[2], :call)
    call = negated ? code.args[2]::Expr : code
    args = call.args
    if call.head === :comparison && !any(i -> !(args[i] isa Symbol) || is_dotted(args[i]), 2:2:length(args))
        names = Expr(:ref, :Any, (isodd(i) ? nothing : QuoteNode(args[i]) for i in 1:length(args))...)
        return Expr(:call, :explain_chain, names, map(esc, args)...)
    end
    call.head === :call || return esc(code)
    name = args[1]
    (is_among(name, COMPARISONS) || is_among(name, EXPLAINED_FUNCTIONS)) || return esc(code)
    if !negated && length(args) == 3 && is_positional(args[2]) && is_positional(args[3])
        return Expr(:call, :explain_binary, QuoteNode(name), esc(name), esc(args[2]), esc(args[3]))
    end
    return with_arguments_of(Expr(:call, :explain_call, QuoteNode(name), negated, esc(name)), call)
end

# Adds the arguments of the user's call `source` to `call`.
function with_arguments_of(call::Expr, source::Expr)
    for argument in source.args[2:end]
        insert!(call.args, has_head(argument, :parameters) ? 2 : length(call.args) + 1, escape_argument(argument))
    end
    return call
end

is_positional(@nospecialize(argument)) =
    !(argument isa Expr && (argument.head === :kw || argument.head === :parameters || argument.head === :...))

guarded(@nospecialize(code)) = Expr(:try, code, :exception, Expr(:call, :threw, :exception))

# `@test a ≈ b atol=1` stands for `@test ≈(a, b, atol=1)`.
function with_keywords(@nospecialize(code), @nospecialize(keywords))
    isempty(keywords) && return code
    (has_head(code, :call) && all(keyword -> has_head(keyword, :(=)), keywords)) ||
        error("invalid test macro call: @test ", code, ' ', join(keywords, ' '))
    return Expr(:call, code.args..., (Expr(:kw, keyword.args...) for keyword in keywords)...)
end

test_code(judge::Symbol, @nospecialize(code), source::LineNumberNode) =
    Expr(:call, judge, guarded(evaluation(code)), QuoteNode(code), source.line, QuoteNode(source.file))

skip_code(@nospecialize(code)) = Expr(:call, :skip_test, QuoteNode(code))

"""
    @test expression [key=value...] [broken=condition] [skip=condition]

Record a pass if the expression is `true`, a failure if it is `false`, and an error otherwise. Other keywords are passed
to the call, as in `@test a ≈ b atol=0.1`.
"""
macro test(code, options...)
    options === () && return test_code(:judge_test, code, __source__)
    keywords = Any[]
    broken = skip = nothing
    for option in options
        key = has_head(option, :(=)) ? option.args[1] : nothing
        if key === :broken || key === :skip
            broken === skip === nothing || error("invalid test macro call: cannot set both skip and broken keywords")
            key === :broken ? (broken = option.args[2]) : (skip = option.args[2])
        else
            push!(keywords, option)
        end
    end
    code = with_keywords(code, keywords)
    plain = test_code(:judge_test, code, __source__)
    broken === nothing || return Expr(:if, esc(broken), test_code(:judge_broken_test, code, __source__), plain)
    return skip === nothing ? plain : Expr(:if, esc(skip), skip_code(code), plain)
end

"A test that ought to pass and is known not to. It is an error if it does."
macro test_broken(code, keywords...)
    return test_code(:judge_broken_test, with_keywords(code, keywords), __source__)
end

"A test that is not run, and is counted as broken."
macro test_skip(code, keywords...)
    return skip_code(with_keywords(code, keywords))
end

skip_test(@nospecialize(code)) = record(get_testset(), Broken(:skipped, code))

function judge_test(@nospecialize(outcome), @nospecialize(code), line::Int, file)
    source = LineNumberNode(line, file)
    result = outcome === true ? Pass(:test, code, nothing, true, source) : bad_result(outcome, code, source)
    return record(get_testset(), result)
end

function bad_result(@nospecialize(outcome), @nospecialize(code), source::LineNumberNode)
    outcome isa Threw &&
        return unexpected_exception(:test_error, code, outcome.exception, outcome.backtrace, outcome.causes, source)
    value = outcome isa Explained ? outcome.value : outcome
    value === false || return Error(:test_nonbool, string(code), limited_repr(value), "", source)
    return Fail(:test, string(code), outcome isa Explained ? string(outcome.evaluated) : nothing, "false", source)
end

function judge_broken_test(@nospecialize(outcome), @nospecialize(code), line::Int, file)
    source = LineNumberNode(line, file)
    value = outcome isa Explained ? outcome.value : outcome
    result = value === true ? Error(:test_unbroken, string(code), "true", "", source) :
        value === false || value isa Threw ? Broken(:test, code) : bad_result(outcome, code, source)
    return record(get_testset(), result)
end

"""
    @test_throws expected expression

Test that the expression throws: an exception of the type `expected`, one with the same fields as `expected`, or one
whose message matches a string, a regular expression, a list of those or a function.
"""
macro test_throws(expected, code)
    outcome = guarded(Expr(:block, esc(code), nothing))
    line, file = __source__.line, QuoteNode(__source__.file)
    return Expr(:call, :judge_throw, outcome, esc(expected), QuoteNode(code), line, file)
end

const TextPattern = Union{AbstractString,Regex,Function,AbstractVector,Tuple}

matches_text(text::String, pattern::Union{AbstractString,Regex}) = occursin(pattern, text)
matches_text(text::String, test::Function) = test(text)
matches_text(text::String, patterns::Union{AbstractVector,Tuple}) = all(Fix1(matches_text, text), patterns)

function is_expected_exception(@nospecialize(exception), @nospecialize(expected))
    # An exception from a macro or an included file counts as itself, as well as wrapped.
    exception isa LoadError && is_expected_exception(exception.error, expected) && return true
    expected isa Type && return exception isa expected
    typeof(exception) === typeof(expected) || return false
    nfields(expected) == 0 && return isequal(exception, expected)
    return all(1:nfields(expected)) do i
        !isdefined(expected, i) || (isdefined(exception, i) && isequal(getfield(exception, i), getfield(expected, i)))
    end
end

# `macroexpand` once wrapped its errors in a `LoadError`, and as in Julia the tests that expect one still pass.
expands_macros(@nospecialize(code)) =
    isexpr(code, (:call, :macrocall)) && code.args[1] in (:macroexpand, Symbol("@macroexpand"), Symbol("@macroexpand1"))

function judge_throw(outcome::Union{Nothing,Threw}, @nospecialize(expected), @nospecialize(code), line::Int, file)
    source = LineNumberNode(line, file)
    result = if outcome === nothing
        Fail(:test_throws_nothing, string(code), limited_repr(expected), "", source)
    elseif !(expected isa Type) && expected isa TextPattern
        message = sprint(showerror, outcome.exception)
        matches_text(message, expected) ? Pass(:test_throws_message, code, expected, outcome.exception, source) :
            Fail(:test_throws_message, string(code), limited_repr(expected), repr(message), source)
    elseif is_expected_exception(outcome.exception, expected) || (expected === LoadError && expands_macros(code))
        Pass(:test_throws, code, expected, outcome.exception, source)
    else
        thrown = expected isa Type ? string(typeof(outcome.exception)) : limited_repr(outcome.exception)
        Fail(:test_throws_wrong, string(code), limited_repr(expected), thrown, source)
    end
    return record(get_testset(), result)
end

"Test that the expression writes something that matches `pattern` to `stderr`. Gives the expression's value."
macro test_warn(pattern, code)
    return :(judge_stderr(() -> $(esc(code)), $(esc(pattern)), $(QuoteNode(code)), $(QuoteNode(__source__))))
end

"Test that the expression writes nothing to `stderr`. Gives the expression's value."
macro test_nowarn(code)
    return :(judge_stderr(() -> $(esc(code)), isempty, $(QuoteNode(code)), $(QuoteNode(__source__))))
end

function judge_stderr(run::Function, pattern::TextPattern, @nospecialize(code), source::LineNumberNode)
    captured = IOBuffer()
    value = redirect_stderr(run, captured)
    text = String(take!(captured))
    outcome = matches_text(text, pattern) || Explained(false, Expr(:call, :matches, text, Operand(pattern)))
    judge_test(outcome, code, source.line, source.file)
    return value
end

"""
    @inferred [Allowed] f(args...)

The value of the call, after checking that inference does not contradict its type. Newt infers less than Julia does, so
a result that it merely cannot pin down is accepted.
"""
macro inferred(args...)
    1 <= length(args) <= 2 || error("@inferred takes a call, and optionally a type before it")
    call = args[end]
    has_head(call, :ref) && (call = Expr(:call, getindex, call.args...))
    has_head(call, :call) || error("@inferred requires a call expression")
    call.args[1] isa Symbol && is_dotted(call.args[1]) && return esc(call)
    allowed = length(args) == 2 ? esc(args[1]) : Union{}
    return with_arguments_of(Expr(:call, :call_inferred, allowed, esc(call.args[1])), call)
end

# Julia settles many more branches from constants than Newt does. Packages lean on that, and so does code that computes
# with types, tuples and singletons.
function may_fold_in_julia(@nospecialize(f), @nospecialize(args::Tuple))
    moduleroot(which(f, Tuple{map(dispatch_type, args)...}).module) === Main || return true
    return isempty(args) || any(x -> x isa Union{Type,Tuple,NamedTuple} || issingletontype(typeof(x)), args)
end

function call_inferred(Allowed::Type, @nospecialize(f), args...; keywords...)
    value = f(args...; keywords...)
    isempty(keywords) || return value
    inferred = return_type(f, Tuple{map(dispatch_type, args)...})
    # A union of concrete types can be a finding, where an abstract type may only be a lack of one.
    unstable = typesplit(inferred, Allowed) isa Union && all(isconcretetype, uniontypes(inferred)) &&
               !may_fold_in_julia(f, args)
    (unstable && !(value isa Allowed)) || !(value isa inferred) || return value
    error("return type ", typeof(value), " does not match inferred return type ", inferred)
end
