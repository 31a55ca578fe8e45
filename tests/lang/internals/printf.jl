# A package prints its own numbers through `Printf.fmt`.
using Printf
struct Metres <: Number; value::Float64; end
function Printf.fmt(buffer, position, x::Metres, spec::Printf.Spec{<:Printf.Floats})
    position = Printf.fmt(buffer, position, x.value, spec)
    return Printf.fmt(buffer, position, "m", only(Printf.format"%s".formats))
end
@printf("%6.2f|%d|%.1e\n", Metres(1.5), 3, Metres(1200))  # =>   1.50m|3|1.2e+03m
