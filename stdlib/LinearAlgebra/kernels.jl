# The way to the kernels, which do the large work on hardware floats in builds that have them. They see a matrix through
# a *window*: its array, the offset of its first element, its size, its two strides, and whether it is conjugated.

# A factorization of no more elements than this is left to the generic code, whose steps, and so signs, are LAPACK's.
const SMALL_MATRIX = 25 * 25
# And a product of no more multiplications, which takes less time than the call of a kernel.
const SMALL_PRODUCT = 6 * 6 * 6

const EvenIndex = Union{Int,UnitRange{Int},StepRange{Int,Int},OneTo{Int},Slice{OneTo{Int}}}

has_window(A::AbstractArray{T}) where {T} =
    has_kernels() && T <: BlasFloat && isconcretetype(T) &&
    (A isa Array || A isa SubArray{T,<:Any,<:Array,<:Tuple{Vararg{EvenIndex}}} ||
     A isa AdjOrTrans && has_window(A.parent))

have_windows(A::AbstractArray, B::AbstractArray) = eltype(A) === eltype(B) && has_window(A) && has_window(B)
is_for_kernel(A::AbstractMatrix) = has_window(A) && length(A) > SMALL_MATRIX
is_conjugated(A::AbstractArray) =
    A isa AdjOrTrans && (A isa Adjoint && eltype(A) <: Complex) != is_conjugated(A.parent)

# Whether a kernel can write its result there.
is_writable(A::AbstractArray) = has_window(A) && !is_conjugated(A)

# What most factorizations ask of the matrix that they overwrite.
is_by_columns(A::AbstractMatrix) = is_writable(A) && window(A)[5] == 1 && window(A)[6] >= size(A, 1)

windowed(::Type{T}, A::AbstractVecOrMat) where {T} = eltype(A) === T && has_window(A) ? A : Array{T}(A)

window(A::Array) = (A, 0, size(A, 1), size(A, 2), 1, size(A, 1), false)

function window(A::AdjOrTrans)
    array, offset, rows, columns, row_step, column_step, _ = window(A.parent)
    return (array, offset, columns, rows, column_step, row_step, is_conjugated(A))
end

function window(V::SubArray)
    offset, steps = view_layout(V.parent, V.indices, 1, 1)
    return (V.parent, offset, size(V, 1), size(V, 2), steps[1], get(steps, 2, 0), false)
end

# The offset and the strides that `indices` give, from dimension `d` on, whose elements are `spacing` apart.
view_layout(::Array, ::Tuple{}, d::Int, spacing::Int) = (0, ())

function view_layout(A::Array, indices::Tuple, d::Int, spacing::Int)
    offset, steps = view_layout(A, tail(indices), d + 1, spacing * size(A, d))
    index = indices[1]
    return (offset + (first(index) - 1) * spacing, index isa Int ? steps : (step(index) * spacing, steps...))
end

windows() = ()
windows(A::AbstractVecOrMat, more::AbstractVecOrMat...) = (window(A)..., windows(more...)...)

# Zero until it is first needed.
const THREAD_COUNT = Ref(0)

function default_thread_count()
    is_sandboxed() && return 1
    asked = tryparse(Int, get(ENV, "OPENBLAS_NUM_THREADS", ""))
    return asked === nothing || asked < 1 ? machine_cores() : asked
end

thread_count() = THREAD_COUNT[] > 0 ? THREAD_COUNT[] : (THREAD_COUNT[] = invokelatest(default_thread_count)::Int)

# `Routine` in `vm/algebra/src/job.rs` lists the operands of each. The answer is indices, or the step that failed, or 0.
kernel(routine::Symbol, operands::AbstractVecOrMat...) = scaled_kernel(routine, true, operands...)

function scaled_kernel(routine::Symbol, factor::Number, operands::AbstractVecOrMat{T}...) where {T}
    element = T === Float64 ? :Float64 : T === Float32 ? :Float32 : T === ComplexF64 ? :ComplexF64 : :ComplexF32
    return run_kernel(routine, element, thread_count(), Float64(real(factor)), Float64(imag(factor)),
                      windows(operands...)...)
end

function largest_part(A::Array{T}) where {T}
    largest = zero(real(T))
    for x in A, part in (T <: Real ? (x,) : reim(x))
        abs(part) > largest && (largest = abs(part))
    end
    return largest
end

# Brings the largest element of `arrays` near 1, and returns the power of two that it divided by. No square then
# overflows, and the tolerances of the kernels fit.
function scale_down!(arrays::Array{T}...) where {T}
    largest = max(map(largest_part, arrays)...)
    iszero(largest) && return one(largest)
    divisor = ldexp(one(largest), exponent(max(largest, floatmin(largest))))
    foreach(A -> A .*= inv(divisor), arrays)
    return divisor
end

# `C -= A * B`, the step that blocked factorizations spend their time in. If `lower`, only in that triangle of `C`.
function subtract_product!(C::AbstractVecOrMat, A::AbstractVecOrMat, B::AbstractVecOrMat, lower::Bool=false)
    if is_writable(C) && have_windows(C, A) && have_windows(C, B) && length(C) * size(A, 2) > SMALL_PRODUCT
        scaled_kernel(lower ? :multiply_add_lower : :multiply_add, -1, C, A, B)
        return C
    end
    for j in 1:size(C, 2), k in 1:size(A, 2)
        factor = B[k, j]
        for i in (lower ? j : 1):size(C, 1)
            C[i, j] -= A[i, k] * factor
        end
    end
    return C
end
