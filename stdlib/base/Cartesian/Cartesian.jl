# Macros that repeat code for each of N dimensions. In a template `d -> code`, `d` becomes 1, 2 and so on, and a name
# such as `i_d` becomes `i_1`, `i_2`. A plain name `i` stands for `d -> i_d`.

export @nloops, @nref, @ncall, @nexprs, @nextract, @nall, @nany, @ntuple, @nif

instance(name::Symbol, index::Int) = Symbol(name, '_', index)

function instance(template::Expr, index::Int)
    isexpr(template, :->, 2) && template.args[1] isa Symbol ||
        throw(ArgumentError("not a single-argument anonymous function: $template"))
    body = substituted(template.args[2], template.args[1], index)
    statements = filter(part -> !(part isa LineNumberNode), statements_of(body))
    return length(statements) == 1 ? statements[1] : body
end

instances_of(template, count::Int) = Any[instance(template, index) for index in 1:count]

substituted(code, ::Symbol, ::Int) = code

function substituted(name::Symbol, variable::Symbol, index::Int)
    name === variable && return index
    occursin('_', String(name)) || return name
    stem, parts... = split(String(name), '_')
    return Symbol(join([stem; replace(parts, String(variable) => string(index))], '_'))
end

# Arithmetic on the index is worked out, so that `i_{d-1}` names a variable and `d > 1 ? a : b` is one branch.
function substituted(code::Expr, variable::Symbol, index::Int)
    code = map_arguments(part -> substituted(part, variable, index), code)
    args = code.args
    if code.head === :call && args[1] in (:+, :-, :*, :(==), :!=, :<, :>, :<=, :>=) && all(x -> x isa Int, args[2:end])
        return getglobal(Base, args[1])(args[2:end]...)
    elseif isexpr(code, :curly, 2) && args[1] isa Symbol && endswith(String(args[1]), '_') && args[2] isa Int
        return Symbol(args[1], args[2])
    elseif code.head === :if && args[1] isa Bool
        return args[1] ? args[2] : get(args, 3, nothing)
    end
    return code
end

macro nexprs(count::Int, template) esc(Expr(:block, instances_of(template, count)...)) end
macro ntuple(count::Int, template) esc(Expr(:tuple, instances_of(template, count)...)) end
macro nref(count::Int, array, template) esc(Expr(:ref, array, instances_of(template, count)...)) end
macro ncall(count::Int, f, args...) esc(Expr(:call, f, front(args)..., instances_of(last(args), count)...)) end
macro nall(count::Int, template) esc(Expr(:&&, instances_of(template, count)...)) end
macro nany(count::Int, template) esc(Expr(:||, instances_of(template, count)...)) end

macro nextract(count::Int, name::Symbol, source)
    value(index) = source isa Symbol ? Expr(:ref, source, index) : instance(source, index)
    return esc(Expr(:block, (Expr(:(=), instance(name, index), value(index)) for index in 1:count)...))
end

macro nif(count::Int, condition, branch, otherwise=branch)
    code = instance(otherwise, count)
    for index in count-1:-1:1
        code = Expr(:if, instance(condition, index), instance(branch, index), code)
    end
    return esc(code)
end

"""
    @nloops N variable ranges [before [after]] body

`N` nested loops, the first innermost. `ranges` is an array, for its axes, or a template.
"""
macro nloops(count::Int, variable::Symbol, ranges, parts...)
    1 <= length(parts) <= 3 || throw(ArgumentError("number of arguments must be 1 ≤ length(args) ≤ 3"))
    extra(position, index) =
        position < length(parts) && parts[position] isa Expr ? instance(parts[position], index) : nothing
    code = last(parts)
    for index in 1:count
        range = ranges isa Symbol ? Expr(:call, GlobalRef(Base, :axes), ranges, index) : instance(ranges, index)
        body = Expr(:block, extra(1, index), code, extra(2, index))
        code = Expr(:for, Expr(:(=), instance(variable, index), range), body)
    end
    return esc(code)
end
