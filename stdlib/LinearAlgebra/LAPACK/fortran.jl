# The routines of LAPACK that packages reach with `ccall`, by their names in Julia's build of it. Each gets its
# arguments as they were written: a number or a `Ref` for a scalar, and an array or a pointer for the rest.

# The function that takes the place of a routine such as `dgesvd_64_`, or `nothing`.
function fortran_stand_in(name::String)
    T = get((s=Float32, d=Float64, c=ComplexF32, z=ComplexF64), Symbol(first(name)), nothing)
    routine = get((gesvd_64_=fortran_gesvd, gesdd_64_=fortran_gesdd), Symbol(chop(name; head=1, tail=0)), nothing)
    return T === nothing || routine === nothing ? nothing : (arguments...) -> routine(T, arguments...)
end

# Calls `f` with the address of an argument.
function with_address(f, ::Type{T}, argument) where {T}
    owner = cconvert(Ptr{T}, argument)
    result = f(unsafe_convert(Ptr{T}, owner))
    keep_alive(owner)
    return result
end

scalar(::Type{T}, x) where {T} = x isa Union{Number,AbstractChar} ? T(x) : with_address(unsafe_load, T, x)

# A matrix is stored by columns that start `spacing` elements apart.
load_matrix(::Type{T}, from, spacing, m::Int, n::Int) where {T} =
    with_address(p -> T[unsafe_load(p, i + (j - 1) * scalar(Int, spacing)) for i in 1:m, j in 1:n], T, from)

function store_matrix(to, spacing, A::AbstractVecOrMat{T}) where {T}
    with_address(T, to) do p
        for j in axes(A, 2), i in axes(A, 1)
            unsafe_store!(p, A[i, j], i + (j - 1) * scalar(Int, spacing))
        end
    end
end

# A job says which singular vectors are wanted: 'A' for all, 'S' for the first, 'O' for those in place of `a`, or 'N'.
function fortran_gesvd(T::Type, left_job, right_job, m, n, a, a_spacing, values, u, u_spacing, vt, vt_spacing, work,
                       work_length, rest...)
    jobs = map(job -> uppercase(Char(scalar(UInt8, job))), (left_job, right_job))
    status = 0
    if scalar(Int, work_length) == -1
        # The caller asks how much room to give.
        store_matrix(work, 1, [one(T)])
    elseif (A = load_matrix(T, a, a_spacing, scalar(Int, m), scalar(Int, n)); all(isfinite, A))
        F = svd(A; full='A' in jobs)
        k = length(F.S)
        store_matrix(values, 1, F.S)
        vectors = (jobs[1] == 'A' ? F.U : F.U[:, 1:k], jobs[2] == 'A' ? F.Vt : F.Vt[1:k, :])
        for (job, place, X) in zip(jobs, ((u, u_spacing), (vt, vt_spacing)), vectors)
            job == 'N' || store_matrix((job == 'O' ? (a, a_spacing) : place)..., X)
        end
    else
        status = 1
    end
    # Only the lengths of the jobs come after the status.
    store_matrix(rest[findlast(x -> !(x isa Integer), rest)], 1, [status])
end

function fortran_gesdd(T::Type, job, m, n, rest...)
    letter = uppercase(Char(scalar(UInt8, job)))
    jobs = letter != 'O' ? (letter, letter) : scalar(Int, m) >= scalar(Int, n) ? ('O', 'A') : ('A', 'O')
    return fortran_gesvd(T, jobs..., m, n, rest...)
end
