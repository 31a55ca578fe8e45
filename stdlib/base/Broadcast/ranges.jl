# Broadcasts that take a range to a range, and so need not visit its elements.

broadcasted(::DefaultVectorStyle, ::typeof(+), r::AbstractRange) = r
broadcasted(::DefaultVectorStyle, ::typeof(-), r::AbstractRange) = -r
broadcasted(::DefaultVectorStyle, ::typeof(big), r::UnitRange) = big(first(r)):big(last(r))
broadcasted(::DefaultVectorStyle, ::typeof(big), r::StepRange) = big(first(r)):big(step(r)):big(last(r))
broadcasted(::DefaultVectorStyle, ::typeof(big), r::LinRange) = LinRange(big(r.start), big(r.stop), r.len)
broadcasted(::DefaultVectorStyle, ::typeof(big), r::StepRangeLen) =
    StepRangeLen(big(r.ref), big(r.step), r.len, r.offset)
broadcasted(::DefaultVectorStyle, ::typeof(+), r::AbstractRange, x::Number) = shifted_range(+, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(+), x::Number, r::AbstractRange) = shifted_range(+, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(-), r::AbstractRange, x::Number) = shifted_range(-, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(-), x::Number, r::AbstractRange) = shifted_range(+, -r, x)
broadcasted(::DefaultVectorStyle, ::typeof(*), r::AbstractRange, x::Number) = scaled_range(*, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(*), x::Number, r::AbstractRange) = scaled_range(*, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(/), r::AbstractRange, x::Number) = scaled_range(/, r, x)
broadcasted(::DefaultVectorStyle, ::typeof(\), x::Number, r::AbstractRange) = scaled_range(/, r, x)

broadcasted(style::DefaultVectorStyle, op::Union{typeof(+),typeof(-)}, r::AbstractRange, s::AbstractRange) =
    length(r) == length(s) ? op(r, s) : Broadcasted(style, op, (r, s))

broadcasted(::DefaultArrayStyle, op::Union{typeof(+),typeof(-)}, R::CartesianIndices{N},
            i::Ref{CartesianIndex{N}}) where {N} =
    CartesianIndices(map((r, k) -> shifted_range(op, r isa AbstractUnitRange ? UnitRange(r) : r, k), R.indices, i[].I))
broadcasted(style::DefaultArrayStyle, ::typeof(+), i::Ref{CartesianIndex{N}}, R::CartesianIndices{N}) where {N} =
    broadcasted(style, +, R, i)
