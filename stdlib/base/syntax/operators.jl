# What the parser knows about operators.

isoperator(name::Union{Symbol,AbstractString}) = is_operator(String(name))

"How tightly the infix operator binds, higher for tighter, or 0 if `name` is none."
operator_precedence(name::Symbol) = precedence_of_operator(name)
operator_precedence(other) = 0

const PREFIX_OPERATORS = (:+, :-, :!, :¬, :~, :<:, :>:, :√, :∛, :∜, :⋆, :±, :∓)

without_dot(name::Symbol) = is_dotted_operator(name) ? Symbol(chop(String(name); head=1, tail=0)) : name

function is_dotted_operator(name::Symbol)
    text = String(name)
    return length(text) > 1 && startswith(text, '.') && !startswith(text, "..") && isoperator(name)
end

is_assignment_operator(name::Symbol) =
    endswith(String(name), '=') && !(without_dot(name) in (:(==), :!=, :<=, :>=, :(===), :!==))

# Operators such as `=` and `&&`, which cannot name a function.
is_syntactic_operator(name::Symbol) =
    String(without_dot(name)) in ("&&", "||", "->", ".", "...") ||
    isoperator(name) && is_assignment_operator(name)

isunaryoperator(name::Symbol) = without_dot(name) in PREFIX_OPERATORS
isbinaryoperator(name::Symbol) =
    isoperator(name) && !ispostfixoperator(name) &&
    (!isunaryoperator(name) || without_dot(name) in (:+, :-, :~, :⋆, :±, :∓))
ispostfixoperator(name::Union{Symbol,AbstractString}) = startswith(String(name), '\'') && isoperator(name)

"`:left` or `:right` for the side on which a chain of the operator groups, or `:none`."
function operator_associativity(name::Symbol)
    level = operator_precedence(name)
    level in map(operator_precedence, (:(=), :(=>), :→, :&&, :<|, :^)) && return :right
    (name === :|| || isunaryoperator(name) && !isbinaryoperator(name)) && return :right
    (level == 0 || level == operator_precedence(:<) || name in (:+, :++, :*)) && return :none
    return :left
end
