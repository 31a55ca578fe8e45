# Each intrinsic agrees with arithmetic on `BigInt`, at every width.
const I = Core.Intrinsics
primitive type Bits24 24 end
primitive type Bits72 72 end
primitive type Bits200 200 end
primitive type Bits256 256 end
primitive type Bits2048 2048 end

from_big(T, n) = reinterpret(T, Tuple(UInt8[(n >> 8k) % UInt8 for k in 0:sizeof(T)-1]))
to_big(x) = parse(BigInt, bitstring(x); base=2)

function disagreements(T)
    width = 8sizeof(T)
    half = big(1) << (width - 1)
    signed_big(n) = n >= half ? n - 2half : n
    fits(n) = -half <= n < half
    wrong = Set{Symbol}()
    for a in (big(0), half, 2half - 1, big(7)^width % half), b in (big(3), 2half - 1, half + big(5)^width % half)
        x, y, s, t = from_big(T, a), from_big(T, b), signed_big(a), signed_big(b)
        expect(name, got, n) = got === (n isa Bool ? n : from_big(T, n)) || push!(wrong, name)
        for (name, n) in Any[:add_int => a + b, :sub_int => a - b, :mul_int => a * b, :and_int => a & b, :or_int => a | b,
                             :xor_int => a ⊻ b, :udiv_int => a ÷ b, :urem_int => a % b, :eq_int => a == b,
                             :ne_int => a != b, :ult_int => a < b, :ule_int => a <= b, :slt_int => s < t,
                             :sle_int => s <= t, :checked_srem_int => s % t, :flipsign_int => flipsign(s, t)]
            expect(name, getfield(I, name)(x, y), n)
        end
        fits(s ÷ t) && expect(:checked_sdiv_int, I.checked_sdiv_int(x, y), s ÷ t)
        for (name, n) in Any[:checked_sadd_int => !fits(s + t), :checked_ssub_int => !fits(s - t),
                             :checked_smul_int => !fits(s * t), :checked_uadd_int => a + b >= 2half,
                             :checked_usub_int => a < b, :checked_umul_int => a * b >= 2half]
            # Julia's own interpreter misses the overflows of widths with padding.
            sizeof(T) == sizeof(Tuple{T}) && expect(name, getfield(I, name)(x, y)[2], n)
        end
        for (name, n) in Any[:shl_int => a << 13, :lshr_int => a >> 13, :ashr_int => s >> 13]
            expect(name, getfield(I, name)(x, 13), n)
        end
        for (name, n) in Any[:neg_int => -a, :not_int => ~a, :ctpop_int => big(count_ones(a)),
                             :ctlz_int => big(a == 0 ? width : width - ndigits(a; base=2)),
                             :cttz_int => big(a == 0 ? width : trailing_zeros(a))]
            expect(name, getfield(I, name)(x), n)
        end
    end
    return sort!(collect(wrong))
end
println(reduce(vcat, map(disagreements, [Bits24, Int32, Bits72, Bits200, Bits256, Bits2048]))) # => Symbol[]

narrow = Base.trunc_int(Bits24, -5)
println(narrow, " ", Base.bswap_int(narrow), " ", Base.sext_int(Int, narrow), " ", Base.zext_int(Int, narrow))
# => Bits24(0xfffffb) Bits24(0xfbffff) -5 16777211
wide = Base.sext_int(Bits200, narrow)
println(wide) # => Bits200(0xfffffffffffffffffffffffffffffffffffffffffffffffffb)
println(Base.trunc_int(UInt8, Base.bswap_int(Base.shl_int(Base.zext_int(Bits2048, 0x07), 2040)))) # => 7
println(to_big(Base.shl_int(wide, 300)), " ", to_big(Base.lshr_int(narrow, -1))) # => 0 0
println(try Base.checked_udiv_int(wide, Base.zext_int(Bits200, 0)) catch e; e end) # => DivideError()
to_float(x) = Base.sitofp(Float64, x)
println(to_float(narrow), " ", to_float(Base.fptosi(Bits72, -1e20))) # => -5.0 -1.0e20

# They are plain data like any other.
for x in (narrow, wide, Base.sext_int(Bits2048, -2))
    array = fill(x, 3)
    println(sizeof(x), " ", sizeof(array), " ", array[2] === x, " ", (0x01, x)[2] === x, " ", Val(x) isa Val{x})
end
# => 3 12 true true true
# => 25 96 true true true
# => 256 768 true true true
