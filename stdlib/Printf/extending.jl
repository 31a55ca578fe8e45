# How a package prints its own numbers: methods of `fmt` and `plength` for a kind of `Spec`, such as `Spec{<:Floats}`.

const Ints = Union{Val{'d'},Val{'i'},Val{'u'},Val{'x'},Val{'X'},Val{'o'}}
const Floats = Union{Val{'e'},Val{'E'},Val{'f'},Val{'F'},Val{'g'},Val{'G'},Val{'a'},Val{'A'}}
const Chars = Union{Val{'c'},Val{'C'}}
const Strings = Union{Val{'s'},Val{'S'}}

# A conversion with its letter in its type.
struct Spec{Letter}
    conversion::Conversion
end

# Room for any `Float64` in full, with a sign, a point and an exponent.
const LONGEST_NUMBER = 320

# At least as many bytes as `fmt` will write.
plength(spec::Spec, argument) = spec.conversion.width + spec.conversion.precision + LONGEST_NUMBER

# Writes the argument at `position`, and gives the position after it.
function fmt(buffer, position, argument, spec::Union{Spec,Conversion})
    text = converted(spec isa Spec ? spec.conversion : spec, argument)
    resize!(buffer, max(length(buffer), position + sizeof(text) - 1))
    copyto!(buffer, position, codeunits(text))
    return position + sizeof(text)
end

# Only a number that is not real can have no `tofloat` or `Integer`, and so need methods of its own.
formatted(conversion::Conversion, argument) =
    argument isa Real || !(argument isa Number) ? converted(conversion, argument) : through_fmt(conversion, argument)

function through_fmt(conversion::Conversion, argument::Number)
    spec = Spec{Val{Char(conversion.conversion)}}(conversion)
    buffer = Vector{UInt8}(undef, plength(spec, argument))
    return String(resize!(buffer, fmt(buffer, 1, argument, spec) - 1))
end
