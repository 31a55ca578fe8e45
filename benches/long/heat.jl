# A stencil in plain loops: heat spreads over a plate from one hot edge.
function step!(next, u, alpha)
    rows, columns = size(u)
    for j in 2:columns-1, i in 2:rows-1
        next[i, j] = u[i, j] + alpha * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4 * u[i, j])
    end
end

function main(steps)
    n = 300
    u = fill(20.0, n, n)
    u[:, 1] .= 100.0
    next = copy(u)
    for _ in 1:steps
        step!(next, u, 0.2)
        u, next = next, u
    end
    println(round(Int, sum(u)), " ", round(Int, 1e6 * u[n÷2, 10]))
end

main(isempty(ARGS) ? 20_000 : parse(Int, ARGS[1]))
