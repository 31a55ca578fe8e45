# Base.MPFR: what packages expect of the library behind Julia's BigFloat, and stand-ins for its C functions.

import Base: BigFloat, setprecision, RoundingMode as MPFRRoundingMode, RoundNearest as MPFRRoundNearest
import Base: RoundToZero as MPFRRoundToZero, RoundUp as MPFRRoundUp, RoundDown as MPFRRoundDown
import Base: RoundFromZero as MPFRRoundFromZero
export BigFloat, setprecision

# The release of MPFR that comes with Julia 1.10, and whose results BigFloat gives.
version() = VersionNumber(4, 2, 0)

const libmpfr = "libmpfr"

# A reference to one of BigFloat's settings.
struct Setting{T} <: Ref{T}
    name::Symbol
end
Base.getindex(setting::Setting{T}) where {T} = getglobal(Base, setting.name)::T
Base.setindex!(setting::Setting{T}, value) where {T} = (setglobal!(Base, setting.name, convert(T, value)); setting)

const ROUNDING_MODE = Setting{RoundingMode}(:bigfloat_rounding)
const DEFAULT_PRECISION = Setting{Int}(:bigfloat_precision)

const OPERATIONS = Dict{String,Function}("set" => identity, "neg" => -, "abs" => abs, "add" => +, "sub" => -,
    "mul" => *, "div" => /, "pow" => ^, "sqrt" => sqrt, "exp" => exp, "log" => log, "fma" => fma,
    "const_pi" => () -> π, "const_euler" => () -> MathConstants.γ, "const_catalan" => () -> MathConstants.catalan,
    "const_log2" => () -> log(BigFloat(2)))

# The C function `mpfr_NAME(result, operands..., rounding)`. Gives no word on which way it rounded.
function c_function(name::AbstractString, arguments...)
    name == "strtofr" && return read_number!(arguments...)
    f = get(OPERATIONS, join(filter(!in(("ui", "si", "z", "d")), split(name, '_')), '_'), nothing)
    f === nothing && throw(unsupported("ccall of mpfr_$name without the system's libmpfr"))
    result, operands..., mode = map(GMP.operand, arguments)
    value = setrounding(BigFloat, mode) do
        setprecision(() -> BigFloat(f(map(exact_bigfloat, operands)...)), result.precision)
    end
    return assign!(result, value)
end

function assign!(result::BigFloat, value::BigFloat)
    result.digits, result.power, result.kind = value.digits, value.power, value.kind
    return Int32(0)
end

const NUMBER = Regex("^\\s*[+-]?(?:(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?|inf(?:inity)?|nan)", "ia")

# Reads as much of a C string as makes a number, and says in `rest` where it stopped.
function read_number!(result::BigFloat, text, rest::Ref, base::Integer, mode::RoundingMode)
    start = unsafe_convert(Ptr{UInt8}, text)
    source = unsafe_string(start)
    base in (0, 10) && !occursin(Regex("^\\s*[+-]?0[xb]", "i"), source) ||
        throw(unsupported("mpfr_strtofr in a base other than ten"))
    found = match(NUMBER, source)
    rest isa Ptr || (rest[] = start + (found === nothing ? 0 : sizeof(found.match)))
    return assign!(result, BigFloat(found === nothing ? "0" : found.match, mode; precision=result.precision))
end
