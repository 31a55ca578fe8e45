# Names that were once ahead of Base, and that packages still import from here.

import Base: copy!
import Random: MersenneTwister, jump!

"""
    Future.randjump(rng::MersenneTwister, steps)

A copy of `rng` that is `steps` steps ahead. A step makes two `Float64`s.
"""
randjump(rng::MersenneTwister, steps::Integer) = jump!(copy(rng), 2 * BigInt(steps))
