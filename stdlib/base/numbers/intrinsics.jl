# Julia's intrinsics on primitive types of any width. Their names say whether the bits count as signed, where the VM's
# go by the type, and take a program's own for unsigned.

as_unsigned(x) = x
as_unsigned(x::Union{BitSigned,Bool,Char,IEEEFloat}) = bitcast(unsigned_of_size(sizeof(x)), x)

# The bits of `x` as a `T`, cut off or extended with zeros.
with_bits(::Type{T}, x) where {T} = resize_bits(T, x)
with_bits(::Type{T}, x::Union{Bool,BitInteger}) where {T<:BitInteger} = as_unsigned(x) % T

has_sign_bit(x) = leading_zeros_int(as_unsigned(x)) == 0
has_sign_bit(x::BitInteger) = signed(x) < 0
is_all_zeros(x) = x === with_bits(typeof(x), 0)
flip_bits(x) = with_bits(typeof(x), not_int(as_unsigned(x)))
negate_if(condition::Bool, x) = condition ? neg_int(x) : x
magnitude_bits(x) = negate_if(has_sign_bit(x), as_unsigned(x))

trunc_int(::Type{T}, x) where {T} = with_bits(T, x)
trunc_int(::Type{T}, x::BitInteger) where {T<:BitInteger} = x % T
zext_int(::Type{T}, x) where {T} = with_bits(T, x)
sext_int(::Type{T}, x) where {T} = has_sign_bit(x) ? flip_bits(with_bits(T, flip_bits(x))) : with_bits(T, x)

ne_int(x::T, y::T) where {T} = x !== y
ult_int(x::T, y::T) where {T} = lt_int(as_unsigned(x), as_unsigned(y))
ule_int(x, y) = !ult_int(y, x)
slt_int(x::T, y::T) where {T} = has_sign_bit(x) == has_sign_bit(y) ? ult_int(x, y) : has_sign_bit(x)
sle_int(x, y) = !slt_int(y, x)

ashr_int(x, count) = has_sign_bit(x) ? not_int(lshr_int(not_int(x), as_unsigned(count))) : lshr_int(x, as_unsigned(count))
bswap_int(x) = with_bits(typeof(x), swap_bytes_int(as_unsigned(x)))
ctpop_int(x) = with_bits(typeof(x), count_ones_int(as_unsigned(x)))
ctlz_int(x) = with_bits(typeof(x), leading_zeros_int(as_unsigned(x)))
cttz_int(x) = with_bits(typeof(x), trailing_zeros_int(as_unsigned(x)))
flipsign_int(x::T, y::T) where {T} = negate_if(has_sign_bit(y), x)

udiv_int(x::T, y::T) where {T} = with_bits(T, div_int(as_unsigned(x), as_unsigned(y)))
urem_int(x::T, y::T) where {T} = with_bits(T, rem_int(as_unsigned(x), as_unsigned(y)))
sdiv_int(x::T, y::T) where {T} =
    with_bits(T, negate_if(has_sign_bit(x) != has_sign_bit(y), div_int(magnitude_bits(x), magnitude_bits(y))))
srem_int(x::T, y::T) where {T} = with_bits(T, negate_if(has_sign_bit(x), rem_int(magnitude_bits(x), magnitude_bits(y))))

checked_udiv_int(x, y) = udiv_int(x, y)
checked_urem_int(x, y) = urem_int(x, y)
checked_srem_int(x, y) = srem_int(x, y)
function checked_sdiv_int(x, y)
    quotient = sdiv_int(x, y)
    return has_sign_bit(x) && has_sign_bit(y) && has_sign_bit(quotient) ? throw(DivideError()) : quotient
end

# Each gives the wrapped result, and whether it overflowed.
checked_uadd_int(x, y) = (add_int(x, y), ult_int(add_int(x, y), x))
checked_usub_int(x, y) = (sub_int(x, y), ult_int(x, y))
checked_sadd_int(x, y) = (add_int(x, y), slt_int(add_int(x, y), x) != has_sign_bit(y))
checked_ssub_int(x, y) = (sub_int(x, y), slt_int(x, sub_int(x, y)) != has_sign_bit(y))
function checked_umul_int(x, y)
    product = mul_int(x, y)
    return product, !is_all_zeros(x) && udiv_int(product, x) !== y
end
function checked_smul_int(x, y)
    product = mul_int(x, y)
    are_negative = has_sign_bit(x) && has_sign_bit(y) && has_sign_bit(product)
    return product, are_negative || (!is_all_zeros(x) && sdiv_int(product, x) !== y)
end

## Between integers and floats

function uitofp(::Type{F}, x) where {F}
    sizeof(x) <= 16 && return F(with_bits(UInt128, x))
    return F(foldr((byte, high) -> high << 8 | byte, stored_bytes(x); init=BigInt(0)))
end
sitofp(::Type{F}, x) where {F} = has_sign_bit(x) ? -uitofp(F, magnitude_bits(x)) : uitofp(F, x)

function fptoui(::Type{T}, x::IEEEFloat) where {T}
    whole = isfinite(x) ? trunc(BigInt, x) : BigInt(0)
    return load_plain(T, UInt8[(whole >> 8k) % UInt8 for k in 0:sizeof(T)-1], 0)
end
fptoui(::Type{T}, x::IEEEFloat) where {T<:BitInteger} = unsafe_trunc(unsigned(T), x) % T
fptosi(::Type{T}, x::IEEEFloat) where {T} = T <: BitInteger ? unsafe_trunc(signed(T), x) % T : fptoui(T, x)

## Floats

fpext(::Type{F}, x::IEEEFloat) where {F<:IEEEFloat} = F(x)
fptrunc(::Type{F}, x::IEEEFloat) where {F<:IEEEFloat} = F(x)
fpiseq(x::F, y::F) where {F<:IEEEFloat} = isequal(x, y)
ne_float(x::F, y::F) where {F<:IEEEFloat} = x != y
copysign_float(x::F, y::F) where {F<:IEEEFloat} = copysign(x, y)
muladd_float(x::F, y::F, z::F) where {F<:IEEEFloat} = muladd(x, y, z)

for (name, intrinsic) in ((:ceil_llvm, :ceil_float), (:floor_llvm, :floor_float), (:trunc_llvm, :trunc_float),
                          (:rint_llvm, :round_float), (:sqrt_llvm, :sqrt_float), (:sqrt_llvm_fast, :sqrt_float),
                          (:neg_float_fast, :neg_float))
    @eval $name(x) = $intrinsic(x)
end

for (name, intrinsic) in ((:add_float_fast, :add_float), (:sub_float_fast, :sub_float), (:mul_float_fast, :mul_float),
                          (:div_float_fast, :div_float), (:eq_float_fast, :eq_float), (:ne_float_fast, :ne_float),
                          (:lt_float_fast, :lt_float), (:le_float_fast, :le_float))
    @eval $name(x, y) = $intrinsic(x, y)
end
