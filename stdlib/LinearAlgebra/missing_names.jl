# Functions that Newt lacks, and that packages add methods to. They exist so that such packages load.

export lyap, sylvester, schur, LAPACK

for name in (:lyap, :sylvester, :schur)
    @eval function $name end
end

# Packages import these for `ccall`s that most of their users never reach.
struct MissingModule
    name::Symbol
end

Base.getproperty(m::MissingModule, name::Symbol) = throw(unsupported(string(getfield(m, :name), '.', name)))

const LAPACK = MissingModule(:LAPACK)
const libblastrampoline = "libblastrampoline"
const BlasInt = Int64

cholesky(::AbstractMatrix, ::RowMaximum; options...) = throw(unsupported("a pivoted Cholesky factorization"))
