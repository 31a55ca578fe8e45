# What Base knows of Random: the two functions that need no `using`, and the generator that each task has.

import Random: rand, randn

export rand, randn

# The four words of xoshiro256++, and a fifth that only moves on when a task is made.
mutable struct GeneratorState
    const words::Vector{UInt64}
    forks::UInt64
end

const FORK_OFFSETS = (0xe5f8fa077b92a8a8, 0x7a0cd918958c124d, 0x86222f7d388588d4, 0xd30cbd35f2b64f52)
const FORK_FACTORS = (0xaef17502108ef2d9, 0xf34026eeb86766af, 0x38fd70ad58dd9fbb, 0x6677f9b93ab0c04d)

# The generator of a new task, which leaves the numbers of its maker as they were. Each word is moved by an output of
# O'Neill's PCG-RXS-M-XS, whose state is `forks`.
function forked(maker::GeneratorState)
    position = maker.forks
    maker.forks = position * 0xd1342543de82ef95 + 1
    words = copy(maker.words)
    for i in 1:4
        bits = position + FORK_OFFSETS[i]
        bits = (bits ⊻ bits >> (bits >> 59 + 5)) * FORK_FACTORS[i]
        words[i] += bits ⊻ bits >> 43
    end
    return GeneratorState(words, maker.forks)
end

function unseeded_generator()
    words = array_new(Array{UInt64,1}, 0)
    for _ in (1, 2, 3, 4)
        array_push(words, entropy_bits())
    end
    return GeneratorState(words, entropy_bits())
end
