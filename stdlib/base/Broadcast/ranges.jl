# Broadcasts that take a range to a range, and so need not visit its elements.

const NumberRange = AbstractRange{<:Number}

broadcasted(::DefaultVectorStyle, ::typeof(+), r::NumberRange) = r
broadcasted(::DefaultVectorStyle, ::typeof(-), r::NumberRange) = -r
broadcasted(::DefaultVectorStyle, ::typeof(big), r::UnitRange) = big(first(r)):big(last(r))
broadcasted(::DefaultVectorStyle, ::typeof(big), r::StepRange) = big(first(r)):big(step(r)):big(last(r))
broadcasted(::DefaultVectorStyle, ::typeof(+), r::NumberRange, x::Number) = shifted_range(+, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(+), x::Number, r::NumberRange) = shifted_range(+, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(-), r::NumberRange, x::Number) = shifted_range(-, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(-), x::Number, r::NumberRange) = shifted_range(+, -r, x)
broadcasted(::DefaultVectorStyle, ::typeof(*), r::NumberRange, x::Number) = scaled_range(*, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(*), x::Number, r::NumberRange) = scaled_range(*, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(/), r::NumberRange, x::Number) = scaled_range(/, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(\), x::Number, r::NumberRange) = scaled_range(/, r, x)

broadcasted(style::DefaultVectorStyle, op::Union{typeof(+),typeof(-)}, r::NumberRange, s::NumberRange) =
    length(r) == length(s) ? op(r, s) : Broadcasted(style, op, (r, s))

broadcasted(::DefaultArrayStyle, op::Union{typeof(+),typeof(-)}, R::CartesianIndices{N},
            i::Ref{CartesianIndex{N}}) where {N} =
    CartesianIndices(map((r, k) -> shifted_range(op, r, k), R.indices, i[].I))
