# `llvmcall`. Newt has no LLVM, so it translates the code to Julia. It takes one block of operations on integers of up
# to 64 bits, and on vectors, arrays and structs of equal ones.

@inline llvmcall(code, ::Type{R}, ::Type{A}, args...) where {R,A} =
    generated_function(translate_llvm, (llvm_text(code), R), (convert(A, args),), Base, (:text, :R, :arguments), false,
                       true)(convert(A, args))

@assume_effects :foldable llvm_text(code::AbstractString) = Symbol(code)
@assume_effects :foldable llvm_text(code::Tuple) = Symbol(first(code))

# A value is the code for each of its lanes, which gives a `UInt64` with zeros above that many bits.
struct LLVMValue
    bits::Int
    lanes::Vector{Any}
end

struct LLVMBlock
    values::Dict{String,LLVMValue}
    statements::Vector{Any}
end

const LLVM_TYPE = "([<[]\\d+ x i\\d+[]>]|\\{[^}]*}|i\\d+)"
# The one instruction of inline assembly that is taken: packages ask it for the sizes of caches.
const LLVM_CPUID = " asm sideeffect \"cpuid\", *\"\\Q={ax},={bx},={cx},={dx},{ax},{cx}\\E[^\"]*\""
const LLVM_OPERAND = "([%\\w.-]+)"

const LLVM_OPERATORS = Dict("add" => +, "sub" => -, "mul" => *, "udiv" => div, "urem" => rem, "and" => &, "or" => |,
                            "xor" => xor, "shl" => <<, "lshr" => >>, "ashr" => >>)
const LLVM_COMPARISONS = Dict("eq" => ==, "ne" => !=, "lt" => <, "le" => <=, "gt" => >, "ge" => >=)

lacking_llvm(what::AbstractString) = throw(unsupported("`llvmcall` with `$what`"))

function translate_llvm(text::Symbol, R::Type, arguments::Type)
    # The constraints and the arguments of inline assembly may be on lines of their own.
    code = replace(String(text), Regex(";.*") => "", Regex(" +") => " ")
    lines = filter(!isempty, strip.(split(replace(code, Regex("\\s*\n\\s*(?=[\"(])") => " "), '\n')))
    filter!(line -> !occursin(Regex("^(declare |attributes |[{}]\$|\\w+:\$)"), line), lines)
    names = ["%$(index - 1)" for index in 1:fieldcount(arguments)]
    if startswith(first(lines), "define ")
        given = [found.match for found in eachmatch(Regex("%[\\w.]+"), popfirst!(lines))]
        isempty(given) || (names = given)
    end
    block = LLVMBlock(Dict(), Any[])
    for (index, (name, T)) in enumerate(zip(names, fieldtypes(arguments)))
        define_llvm!(block, name, llvm_argument(:(arguments[$index]), T))
    end
    for line in lines
        result = translate_llvm_line!(block, R, line)
        result === nothing || return Expr(:block, block.statements..., something(result))
    end
    error("the code of an `llvmcall` has no `ret`")
end

# Gives `Some` code for the result if the line returns.
function translate_llvm_line!(block::LLVMBlock, R::Type, line::AbstractString)
    line == "ret void" && return Some(:nothing)
    startswith(line, "call void @llvm.assume(") && return nothing
    parts = match(Regex("^ret $LLVM_TYPE $LLVM_OPERAND\$"), line)
    parts === nothing || return Some(llvm_result(R, llvm_operand(block, parts...)))
    name, operation = something(match(Regex("^(%[\\w.]+) *= *(.*)"), line), (line, line))
    define_llvm!(block, name, translate_llvm_operation(block, replace(operation, Regex(" (nuw|nsw|exact)") => "")))
    return nothing
end

function translate_llvm_operation(block::LLVMBlock, text::AbstractString)
    typed = "$LLVM_TYPE $LLVM_OPERAND"
    if (parts = match(Regex("^(\\w+) $typed, *$LLVM_OPERAND\$"), text)) !== nothing && haskey(LLVM_OPERATORS, parts[1])
        a, b = llvm_operand(block, parts[2], parts[3]), llvm_operand(block, parts[2], parts[4])
        left = parts[1] == "ashr" ? signed_lanes(a) : a.lanes
        return masked_llvm(a.bits, map((x, y) -> :($(LLVM_OPERATORS[parts[1]])($x, $y)), left, b.lanes))
    elseif (parts = match(Regex("^icmp ([su]?)(eq|ne|[lg][te]) $typed, *$LLVM_OPERAND\$"), text)) !== nothing
        a, b = llvm_operand(block, parts[3], parts[4]), llvm_operand(block, parts[3], parts[5])
        lanes = parts[1] == "s" ? (signed_lanes(a), signed_lanes(b)) : (a.lanes, b.lanes)
        return masked_llvm(1, map((x, y) -> :($(LLVM_COMPARISONS[parts[2]])($x, $y)), lanes...))
    elseif (parts = match(Regex("^select $typed, *$typed, *$typed\$"), text)) !== nothing
        test, a, b = (llvm_operand(block, parts[at], parts[at + 1]) for at in (1, 3, 5))
        return LLVMValue(a.bits, broadcast((t, x, y) -> :(ifelse($t != 0, $x, $y)), test.lanes, a.lanes, b.lanes))
    elseif (parts = match(Regex("^(zext|sext|trunc|bitcast) $typed to $LLVM_TYPE\$"), text)) !== nothing
        a, (_, bits) = llvm_operand(block, parts[2], parts[3]), llvm_shape(parts[4])
        parts[1] == "bitcast" && return regrouped_llvm(a, bits)
        return masked_llvm(bits, parts[1] == "sext" ? signed_lanes(a) : a.lanes)
    elseif (parts = match(Regex("^extractvalue $typed *, *(\\d+)\$"), text)) !== nothing
        a = llvm_operand(block, parts[1], parts[2])
        return LLVMValue(a.bits, a.lanes[[parse(Int, parts[3]) + 1]])
    elseif (parts = match(Regex("^insertvalue $typed *, *$typed *, *(\\d+)\$"), text)) !== nothing
        a, x = llvm_operand(block, parts[1], parts[2]), llvm_operand(block, parts[3], parts[4])
        return LLVMValue(a.bits, setindex!(copy(a.lanes), only(x.lanes), parse(Int, parts[5]) + 1))
    elseif (parts = match(Regex("$LLVM_CPUID *\\($typed, *$typed\\)"), text)) !== nothing
        leaf, subleaf = (only(llvm_operand(block, parts[at], parts[at + 1]).lanes) for at in (1, 3))
        return masked_llvm(32, [:(processor_id($leaf % Int, $subleaf % Int, $register)) for register in 0:3])
    end
    lacking_llvm(text)
end

# The number of lanes, and the bits of each.
function llvm_shape(type::AbstractString)
    numbers = [parse(Int, found.match) for found in eachmatch(Regex("\\d+"), type)]
    last(numbers) <= 64 || lacking_llvm(type)
    startswith(type, '{') && return allequal(numbers) ? (length(numbers), last(numbers)) : lacking_llvm(type)
    return (length(numbers) == 2 ? first(numbers) : 1, last(numbers))
end

function llvm_operand(block::LLVMBlock, type::AbstractString, text::AbstractString)
    count, bits = llvm_shape(type)
    haskey(block.values, text) && return block.values[text]
    number = text == "true" ? 1 : text in ("false", "zeroinitializer", "undef") ? 0 : tryparse(Int128, text)
    return number === nothing ? lacking_llvm(text) : masked_llvm(bits, fill(number % UInt64, count))
end

function define_llvm!(block::LLVMBlock, name::AbstractString, value::LLVMValue)
    variables = Any[Symbol(name, '#', lane) for lane in eachindex(value.lanes)]
    append!(block.statements, map((variable, code) -> Expr(:(=), variable, code), variables, value.lanes))
    block.values[name] = LLVMValue(value.bits, variables)
end

masked_llvm(bits::Int, lanes::Vector) =
    LLVMValue(bits, Any[:($lane % UInt64 & $(typemax(UInt64) >> (64 - bits))) for lane in lanes])

signed_lanes(value::LLVMValue) =
    Any[:(signed($lane << $(64 - value.bits)) >> $(64 - value.bits)) for lane in value.lanes]

# The same bits in lanes of another width. The first lane has the lowest.
function regrouped_llvm(value::LLVMValue, bits::Int)
    starts = range(0; step=value.bits, length=length(value.lanes))
    lanes = map(0:bits:last(starts)+value.bits-1) do start
        shifts = zip(value.lanes, starts .- start)
        parts = [:($lane << $shift) for (lane, shift) in shifts if -value.bits < shift < bits]
        reduce((x, y) -> :($x | $y), parts)
    end
    return masked_llvm(bits, lanes)
end

## Julia's values

is_llvm_vector(T::Type) = T <: Tuple{VecElement,Vararg{VecElement}}
llvm_lane_type(T::Type) = is_llvm_vector(T) ? fieldtype(eltype(T), 1) : T

function llvm_word_type(T::Type)
    isprimitivetype(T) && sizeof(T) in (1, 2, 4, 8) || lacking_llvm(string(T))
    return (UInt8, UInt16, UInt32, UInt64)[trailing_zeros(sizeof(T)) + 1]
end

function llvm_argument(code::Expr, T::Type)
    lanes = is_llvm_vector(T) ? [:($code[$lane].value) for lane in 1:fieldcount(T)] : [code]
    Word = llvm_word_type(llvm_lane_type(T))
    return masked_llvm(8 * sizeof(Word), [:(reinterpret($Word, $lane)) for lane in lanes])
end

function llvm_result(R::Type, value::LLVMValue)
    is_plain_tuple = R <: Tuple && !is_llvm_vector(R)
    T = is_plain_tuple ? eltype(R) : llvm_lane_type(R)
    lanes = [:(reinterpret($T, $lane % $(llvm_word_type(T)))) for lane in value.lanes]
    is_plain_tuple && return Expr(:tuple, lanes...)
    return is_llvm_vector(R) ? Expr(:tuple, (:(VecElement($lane)) for lane in lanes)...) : only(lanes)
end

## `ccall("llvm.name", llvmcall, ...)`

const LLVM_FUNCTIONS = (ctpop=count_ones, bswap=bswap, bitreverse=bitreverse, fabs=abs, fma=fma, fmuladd=muladd,
                        copysign=copysign, floor=floor, ceil=ceil, trunc=trunc, rint=round,
                        ctlz=(x, _) -> leading_zeros(x), cttz=(x, _) -> trailing_zeros(x), expect=(x, _) -> x,
                        assume=_ -> nothing, prefetch=(_...) -> nothing)

# What follows the function's name only repeats the types.
llvm_stand_in(name::String) = get(() -> lacking_llvm(name), LLVM_FUNCTIONS, Symbol(split(name, '.')[2]))
