# A linear congruential generator, so that a program and its twin get the same input.
mutable struct Lcg
    state::UInt64
end

function next!(rng::Lcg)
    rng.state = rng.state * 6364136223846793005 + 1442695040888963407
    return Int(rng.state >> 33)
end

below!(rng::Lcg, limit) = next!(rng) % limit
uniform!(rng::Lcg) = next!(rng) / 2.0^31
