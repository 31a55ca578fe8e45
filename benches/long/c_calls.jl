# Calls of the system's libm in hot loops: one that does much, one that does little, and one that fills a reference.
const LIBM = Sys.isapple() ? "libm" : "libm.so.6"

c_erf(x) = ccall((:erf, LIBM), Cdouble, (Cdouble,), x)
c_fdim(x, y) = ccall((:fdim, LIBM), Cdouble, (Cdouble, Cdouble), x, y)

function c_exponent(x)
    power = Ref{Cint}()
    ccall((:frexp, LIBM), Cdouble, (Cdouble, Ref{Cint}), x, power)
    return power[]
end

function total(f, count)
    sum = 0.0
    for i in 1:count
        sum += f(i / count)
    end
    return round(Int, sum)
end

function main(count)
    println(total(c_erf, 10 * count))
    println(total(x -> c_fdim(x, 0.5), 20 * count))
    println(total(c_exponent, count))
end

main(isempty(ARGS) ? 5_000_000 : parse(Int, ARGS[1]))
