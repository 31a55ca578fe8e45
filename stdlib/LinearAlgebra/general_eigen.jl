# The eigenvalues and eigenvectors of any square matrix, from its Schur form.

function general_eigen!(A::Matrix{T}, wanted::Bool, permute::Bool, scale::Bool) where {T}
    n = size(A, 1)
    order, open = permute ? isolate_eigenvalues!(A) : (collect(1:n), 1:n)
    factors = balance!(A, scale ? open : (1:0))
    system = is_for_kernel(A) ? kernel_eigen(A, wanted) : nothing
    values, balanced = system === nothing ? schur_eigen!(A, wanted) : system
    wanted || return (values, balanced)
    vectors = (factors.*balanced)[invperm(order), :]
    for (j, v) in enumerate(eachcol(vectors))
        v .*= inv(norm(v))
        if T <: Real && imag(values[j]) < 0
            v .= conj.(view(vectors, :, j - 1))
        elseif !(T <: Real) || imag(values[j]) > 0
            k = argmax(abs2.(v))
            largest = T <: Real && real(v[k]) < 0 ? -abs(v[k]) : abs(v[k])
            v .*= conj(v[k]) / largest
            v[k] = real(v[k])
        elseif !(eltype(values) <: Real)
            v .= real.(v)
        end
    end
    return (values, vectors)
end

# The values, real if they and `A` are, and vectors of any length. Of a conjugate pair, only the first vector counts.
function schur_eigen!(A::Matrix{T}, wanted::Bool) where {T}
    Z = triangularize!(A, wanted)
    found = block_eigenvalues(A)
    values = T <: Real && isreal(found) ? real(found) : found
    wanted || return (values, Z)
    divisor = real(T) <: HardwareFloat ? scale_down!(A) : true
    return (values, Z * block_eigenvectors(A, values / divisor))
end

# The same, or `nothing` if the kernel fails, as it does when the vectors of a defective matrix overflow.
function kernel_eigen(A::Matrix{T}, wanted::Bool) where {T}
    n, scaled = size(A, 1), copy(A)
    divisor, parts, X = scale_down!(scaled), zeros(T, n, T <: Real ? 2 : 1), zeros(T, n, wanted * n)
    kernel(:eigen, parts, X, scaled) == 0 || return nothing
    values = (T <: Real ? complex.(parts[:, 1], parts[:, 2]) : parts[:, 1]) * divisor
    wanted || return (T <: Real && isreal(values) ? real(values) : values, zeros(T, 0, n))
    T <: Real || return (values, X)
    isreal(values) && return (real(values), X)
    return (values, [complex(X[i, j], imag(values[j]) > 0 ? X[i, j+1] : zero(T)) for i in 1:n, j in 1:n])
end

# Scales each of the rows `open` down and its column up, by powers of two, until their norms are alike.
function balance!(A::Matrix{T}, open::UnitRange{Int}) where {T}
    factors, settled = ones(real(T), size(A, 1)), false
    while !settled
        settled = true
        for i in open
            column, row, factor = norm(view(A, open, i)), norm(view(A, i, open)), one(real(T))
            (iszero(column) || iszero(row)) && continue
            while column * factor < row / factor / 2
                factor *= 2
            end
            while column * factor / 2 >= row / factor
                factor /= 2
            end
            column * factor + row / factor < 0.95 * (column + row) || continue
            settled = false
            factors[i] *= factor
            A[i, :] ./= factor
            A[:, i] .*= factor
        end
    end
    return factors
end

# The eigenvectors of a Schur form, by substitution upwards. Of a conjugate pair, both columns get the first's.
function block_eigenvectors(R::Matrix, values::Vector{V}) where {V}
    X, blocks = zeros(V, size(R)), diagonal_blocks(R)
    for (b, block) in enumerate(blocks)
        p, q = first(block), last(block)
        λ, x = values[p], view(X, :, p)
        x[block] .= p == q ? (1,) :
                    abs(R[p, q]) >= abs(R[q, p]) ? (1, im * imag(λ) / R[p, q]) : (-imag(λ) / R[q, p], im)
        # Equal eigenvalues are held apart by rounding noise.
        noise = max(eps(real(V)) * abs(λ), floatmin(real(V)) * size(R, 1) / eps(real(V)))
        apart(gap) = abs(gap) < noise ? V(noise) : gap
        known(i, from) = sum(k -> R[i, k] * x[k], from:q)
        for above in view(blocks, b-1:-1:1)
            i, j = first(above), last(above)
            if i == j
                x[i] = -known(i, i + 1) / apart(R[i, i] - λ)
            else
                upper, lower = known(i, j + 1), known(j, j + 1)
                determinant = apart((R[i, i] - λ) * (R[j, j] - λ) - R[i, j] * R[j, i])
                x[i] = (R[i, j] * lower - (R[j, j] - λ) * upper) / determinant
                x[j] = (R[j, i] * upper - (R[i, i] - λ) * lower) / determinant
            end
            largest = max(abs(x[i]), abs(x[j]))
            largest > 1 && (x ./= largest)
        end
        X[:, q] = x
    end
    return X
end
