# newt only: Julia passes these in SIMD registers
# not in wasm: it cannot call C
const Wide = NTuple{2,VecElement{Float64}}
try
    ccall(:fabs, Cdouble, (Wide,), (VecElement(1.0), VecElement(2.0)))
catch e
    showerror(stdout, e)  # => a `ccall` that takes or gives a Tuple{VecElement{Float64}, VecElement{Float64}} by value is not supported by Newt
end
