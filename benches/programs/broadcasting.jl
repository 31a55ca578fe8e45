# Fused broadcasting, in place and into new arrays.
function main(n, steps)
    x = collect(1:n) ./ n
    v = zeros(n)
    kept = 0
    for _ in 1:steps
        force = -4 .* x .- 0.1 .* v
        @. v += 0.01 * force
        x .+= 0.01 .* v
        kept += count(abs.(x) .> 0.25)
    end
    println(round(Int, 1e6 * sum(x)), " ", kept)
end

main(2000, 2000)
