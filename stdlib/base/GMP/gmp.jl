# Base.GMP: what packages expect of the library behind Julia's BigInt, and stand-ins for its C functions.

import Base: BigInt
export BigInt

const libgmp = "libgmp"
const Limb = UInt64
const BITS_PER_LIMB = 64
const ClongMax = Union{Int8,Int16,Int32,Int64}
const CulongMax = Union{UInt8,UInt16,UInt32,UInt64}
const CdoubleMax = IEEEFloat

# `ccall` takes a number or a `Ref` to one alike.
operand(x) = x isa RefValue ? x[] : x

# The C function `mpz_NAME`. Operands that the suffix of a name tells apart are all integers here.
function c_function(name::AbstractString, arguments...)
    base, args = Symbol(replace(name, "_ui" => "", "_si" => "", "ui_" => "", "si_" => "")), map(operand, arguments)
    base === :probab_prime_p && return Int32(primality(abs(args[1]), args[2]))
    base === :divisible_p && return Int32(iszero(args[2]) ? iszero(args[1]) : iszero(rem(args[1], args[2])))
    base === :perfect_square_p && return Int32(args[1] >= 0 && isqrt(args[1])^2 == args[1])
    base === :perfect_power_p && return Int32(is_perfect_power(args[1]))
    base in (:jacobi, :legendre, :kronecker) && return Int32(kronecker(BigInt(args[1]), BigInt(args[2])))
    base === :import && return (MPZ.set!(args[1], imported(args[2:6]..., arguments[7])); nothing)
    base === :root && return Int32(MPZ.set!(args[1], root(args[2], Int(args[3])))^args[3] == args[2])
    if base === :rootrem
        whole = root(args[3], Int(args[4]))
        MPZ.set!(args[2], args[3] - whole^args[4])
        MPZ.set!(args[1], whole)
    elseif haskey(SEQUENCES, base)
        MPZ.set!(args[1], SEQUENCES[base](map(BigInt, tail(args))...))
    elseif isdefined(MPZ, Symbol(base, '!')) && global_owner(MPZ, Symbol(base, '!')) === MPZ
        getglobal(MPZ, Symbol(base, '!'))(args...)
    else
        throw(unsupported("ccall of __gmpz_$name without the system's libgmp"))
    end
    return nothing
end

const SEQUENCES = Dict{Symbol,Function}(
    :fib => n -> fibonacci_pair(n)[1],
    :lucnum => n -> ((a, b) = fibonacci_pair(n); 2b - a),
    Symbol("2fac") => n -> prod(n:-2:1),
    :mfacui => (n, step) -> prod(n:-step:1),
    :binui => binomial,
    :primorial => n -> prod(k for k in 2:n if primality(k, 25) > 0; init=BigInt(1)),
    :nextprime => n -> first(k for k in Iterators.countfrom(max(n, 1) + 1) if primality(k, 25) > 0),
)

# Fibonacci numbers `n` and `n + 1`, by doubling.
function fibonacci_pair(n::Integer)
    iszero(n) && return BigInt(0), BigInt(1)
    a, b = fibonacci_pair(n >> 1)
    even, odd = a * (2b - a), a * a + b * b
    return isodd(n) ? (odd, even + odd) : (even, odd)
end

# The `n`th root, rounded toward zero, by Newton's method from above.
function root(x::BigInt, n::Int)
    n >= 1 && (x >= 0 || isodd(n)) || throw(DomainError(x, "there is no root of degree $n"))
    x < 0 && return -root(-x, n)
    estimate = BigInt(1) << cld(top_set_bit(x), n)
    while estimate^n > x
        estimate = ((n - 1) * estimate + x ÷ estimate^(n - 1)) ÷ n
    end
    return estimate
end

is_perfect_power(x::BigInt) = abs(x) <= 1 || any(n -> (x > 0 || isodd(n)) && root(x, n)^n == x, 2:top_set_bit(x))

function kronecker(a::BigInt, n::BigInt)
    iszero(n) && return Int(abs(a) == 1)
    iseven(a) && iseven(n) && return 0
    twos = trailing_zeros(n)
    flipped = (n < 0 && a < 0) ⊻ (isodd(twos) && mod(a, 8) in (3, 5))
    n = abs(n) >> twos
    while (a = mod(a, n)) != 0
        twos = trailing_zeros(a)
        a >>= twos
        flipped ⊻= (isodd(twos) && mod(n, 8) in (3, 5)) ⊻ (mod(a, 4) == mod(n, 4) == 3)
        a, n = n, a
    end
    return isone(n) ? 1 - 2flipped : 0
end

# As witnesses in the test of Miller and Rabin, these decide every number below 2^81.
const SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)

# 2 for a prime, 1 for a probable one, and 0 for any other number.
function primality(n::BigInt, rounds::Integer)
    n < 2 && return 0
    for p in SMALL_PRIMES
        iszero(rem(n, p)) && return n == p ? 2 : 0
    end
    all(witness -> passes_round(n, BigInt(witness)), SMALL_PRIMES) || return 0
    top_set_bit(n) <= 81 && return 2
    # Witnesses that depend on `n` cannot be known to whoever chose it.
    return Int(all(k -> passes_round(n, BigInt(hash(n, UInt(k)) | 2)), 1:rounds))
end

function passes_round(n::BigInt, witness::BigInt)
    twos = trailing_zeros(n - 1)
    x = powermod(witness, (n - 1) >> twos, n)
    isone(x) && return true
    for _ in 1:twos
        x + 1 == n && return true
        x = x * x % n
    end
    return false
end

function imported(count::Integer, order::Integer, size::Integer, endian::Integer, nails::Integer, source)
    nails == 0 || throw(unsupported("mpz_import with nails"))
    bytes = load_bytes(unsafe_convert(Ptr{UInt8}, source isa Number ? Ref(source) : source), Int(count * size))
    words = [endian == 1 ? word : reverse(word) for word in Iterators.partition(bytes, size)]
    return foldl((n, byte) -> n << 8 | byte, Iterators.flatten(order == 1 ? words : reverse(words)); init=BigInt(0))
end
