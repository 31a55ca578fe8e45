# These run long enough to move to machine code in the middle, with objects, handlers and outer loops under way.
mutable struct Tally
    total::Int
    names::Vector{String}
end

function nested(n)
    tally, scale = Tally(0, String[]), 0.5f0
    for round in 1:3
        try
            for j in 1:n, i in 1:200
                tally.total += i ⊻ j
                scale = scale * 0.5f0 + 1
            end
            round == 2 && error("round $round")
        catch problem
            push!(tally.names, problem.msg)
        end
        push!(tally.names, string(round))
    end
    return tally.total, tally.names, scale
end
println(nested(1000))

descend(n) = n == 0 ? 0 : 1 + descend(n - 1)
println(sum(descend(20_000) for _ in 1:10))

function produce(channel, depth, held)
    depth == 0 && return put!(channel, held[1])
    produce(channel, depth - 1, [held[1] + depth]) + held[1]
end
channel = Channel{Int}(channel -> foreach(k -> produce(channel, 30, [k]), 1:300))
println(sum(channel))

# => (301478640, ["1", "round 2", "2", "3"], 2.0f0)
# => 200000
# => 184650
