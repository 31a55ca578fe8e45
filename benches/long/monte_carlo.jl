# Monte Carlo with the default generator, unseeded: π by darts, and the price of an Asian option.
function estimate_pi(darts)
    hits = 0
    for _ in 1:darts
        x, y = rand(), rand()
        if x^2 + y^2 <= 1
            hits += 1
        end
    end
    return 4 * hits / darts
end

normal() = sqrt(-2 * log(1 - rand())) * cos(2π * rand())

function asian_call(paths, spot, strike, rate, volatility, months)
    drift = (rate - volatility^2 / 2) / 12
    spread = volatility * sqrt(1 / 12)
    payoff = 0.0
    for _ in 1:paths
        price, total = spot, 0.0
        for _ in 1:months
            price *= exp(drift + spread * normal())
            total += price
        end
        payoff += max(total / months - strike, 0.0)
    end
    return exp(-rate * months / 12) * payoff / paths
end

# Each is rounded so that any good generator gives the same digits.
function main(paths)
    println(round(estimate_pi(150 * paths), digits=2))
    println(round(asian_call(paths, 100.0, 103.0, 0.05, 0.2, 12), digits=1))
end

main(isempty(ARGS) ? 1_200_000 : parse(Int, ARGS[1]))
