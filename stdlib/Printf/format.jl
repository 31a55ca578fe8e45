# C's format strings: reading one, and the macros and functions that print with it.

export @printf, @sprintf

# One `%` conversion, with the plain text before it.
struct Conversion
    before::String
    conversion::UInt8
    left_aligned::Bool
    plus::Bool
    space::Bool
    zero_padded::Bool
    alternate::Bool
    width::Int
    precision::Int
end

const UNSPECIFIED = -1
# A `*`, which takes the number from the arguments.
const FROM_ARGUMENT = -2

struct Format
    str::String
    formats::Vector{Conversion}
    after::String
    argument_count::Int
end

struct InvalidFormatStringError <: Exception
    message::String
    format::String
    start_color::Int  # the bytes of the faulty conversion
    end_color::Int
end

function Base.showerror(io::IO, error::InvalidFormatStringError)
    text, start, stop = error.format, error.start_color, error.end_color
    println(io, "InvalidFormatStringError: ", error.message, "\n    \"", text, '"')
    println(io, " "^(4 + start), "-"^(stop - start), '^')
end

# Zero past the end.
byte_at(text::String, i::Int) = i <= string_length(text) ? string_byte(text, i) : 0x00

function is_among(byte::UInt8, choices::String)
    for i in 1:string_length(choices)
        string_byte(choices, i) == byte && return true
    end
    return false
end

function Format(source::AbstractString)
    text = String(source)
    specs = Conversion[]
    plain = ""
    argument_count = 0
    start = i = 1
    while i <= string_length(text)
        if string_byte(text, i) != UInt8('%')
            i += 1
        elseif byte_at(text, i + 1) == UInt8('%')
            plain *= string_slice(text, start - 1, i + 1 - start)
            start = i += 2
        else
            spec, i = read_spec(text, i + 1, plain * string_slice(text, start - 1, i - start))
            push!(specs, spec)
            argument_count += 1 + (spec.width == FROM_ARGUMENT) + (spec.precision == FROM_ARGUMENT)
            start, plain = i, ""
        end
    end
    return Format(text, specs, plain * string_slice(text, start - 1, i - start), argument_count)
end

counts_bytes(spec::Conversion) = spec.conversion == UInt8('n')

# Every flag is a character below 64, so a set of them fits a word.
flag_bit(code::Integer) = 1 << code
has_flag(flags::Int, flag::Char) = flags & flag_bit(UInt8(flag)) != 0
const ALL_FLAGS = 1 << Int('-') | 1 << Int('+') | 1 << Int(' ') | 1 << Int('0') | 1 << Int('#') | 1 << Int('\'')

function read_spec(text::String, i::Int, before::String)
    flags, start = 0, i - 1
    while flag_bit(byte_at(text, i)) & ALL_FLAGS != 0
        flags |= flag_bit(byte_at(text, i))
        i += 1
    end
    width, i = read_count(text, i)
    precision = UNSPECIFIED
    if byte_at(text, i) == UInt8('.')
        precision, i = read_count(text, i + 1)
    end
    # C's length modifiers say nothing that the argument does not.
    while is_among(byte_at(text, i), "hlLjqtz")
        i += 1
    end
    conversion = byte_at(text, i)
    is_among(conversion, "diuoxXeEfFgGaAcCsSpn") || throw(invalid_conversion(text, start, i))
    spec = Conversion(before, conversion, has_flag(flags, '-'), has_flag(flags, '+'), has_flag(flags, ' '),
                has_flag(flags, '0'), has_flag(flags, '#'), width, precision)
    return (spec, i + 1)
end

function invalid_conversion(text::String, start::Int, i::Int)
    i <= sizeof(text) && return InvalidFormatStringError("'$(text[i])' is not a valid type specifier", text, start, i)
    message = text[end] == '.' ? "Precision specifier is missing precision" :
              isletter(text[end]) ? "Length modifier is missing type specifier" : "Format specifier is incomplete"
    return InvalidFormatStringError(message, text, start, i - 1)
end

function read_count(text::String, i::Int)
    byte_at(text, i) == UInt8('*') && return (FROM_ARGUMENT, i + 1)
    count = 0
    while UInt8('0') <= byte_at(text, i) <= UInt8('9')
        count = checked_add(checked_mul(count, 10), byte_at(text, i) - 48)
        i += 1
    end
    return (count, i)
end

function with_counts(spec::Conversion, width::Int, precision::Int)
    return Conversion(spec.before, spec.conversion, spec.left_aligned || width < 0, spec.plus, spec.space, spec.zero_padded,
                spec.alternate, abs(width), max(precision, UNSPECIFIED))
end

Base.:(==)(a::Format, b::Format) = a.str == b.str
Base.hash(pattern::Format, h::UInt) = hash(pattern.str, h)

# The formats that the macros have lately been run with, each in the place that its hash picks.
const RECENT_FORMATS = Vector{Format}(undef, 256)

function literal_format(text::String)
    place = (hash(text) % Int) & 255 + 1
    array_isassigned(RECENT_FORMATS, place) && RECENT_FORMATS[place].str === text && return RECENT_FORMATS[place]
    return RECENT_FORMATS[place] = Format(text)
end

format(io::IO, pattern::Format, arguments...) = print(io, format(pattern, arguments...))

function format(buffer::Vector{UInt8}, position::Integer, pattern::Format, arguments...)
    text = format(pattern, arguments...)
    copyto!(buffer, position, codeunits(text))
    return position + sizeof(text)
end

function format(pattern::Format, arguments...)
    if length(arguments) != pattern.argument_count
        throw(ArgumentError("Number of format specifiers and number of provided args differ: " *
                            "$(pattern.argument_count) != $(length(arguments))"))
    end
    specs = pattern.formats
    if length(arguments) == length(specs) <= 16 && !any(counts_bytes, specs)
        return string_concat(pieces(specs, 1, arguments...)..., pattern.after)
    end
    text = ""
    used = 0
    for spec in specs
        width = spec.width == FROM_ARGUMENT ? Int(arguments[used+=1])::Int : spec.width
        precision = spec.precision == FROM_ARGUMENT ? Int(arguments[used+=1])::Int : spec.precision
        text *= spec.before
        if counts_bytes(spec)
            arguments[used+=1][] = sizeof(text)
        else
            text *= formatted(with_counts(spec, width, precision), arguments[used+=1])::String
        end
    end
    return text * pattern.after
end

# Recursion keeps the type of each argument known.
pieces(specs::Vector{Conversion}, k::Int) = ()
pieces(specs::Vector{Conversion}, k::Int, argument, rest...) =
    (specs[k].before, formatted(specs[k], argument)::String, pieces(specs, k + 1, rest...)...)

# A mistake in the format shows when the macro is expanded.
format_code(text::String) = Expr(:call, :literal_format, literal_format(text).str)

macro format_str(text)
    return :(Format($(unescape_string(text))))
end

"""
    @sprintf(format, arguments...)

The arguments as a string, laid out by a literal format string in the manner of C.
"""
macro sprintf(pattern, arguments...)
    pattern isa String || throw(ArgumentError("First argument to `@sprintf` must be a format string."))
    return Expr(:call, :format, format_code(pattern), map(esc, arguments)...)
end

"""
    @printf([io,] format, arguments...)

Print the arguments, laid out by a literal format string in the manner of C.
"""
macro printf(first, rest...)
    first isa String && return Expr(:call, :format, :stdout, format_code(first), map(esc, rest)...)
    isempty(rest) && throw(ArgumentError("No format string provided to `@printf`"))
    rest[1] isa String || throw(ArgumentError("First argument to `@printf` after `io` must be a format string"))
    return Expr(:call, :format, esc(first), format_code(rest[1]), map(esc, tail(rest))...)
end
