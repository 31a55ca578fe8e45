# A value lifted into a type, so that methods can dispatch on it.

export Val

"""
    Val(x)

The only instance of `Val{x}`.
"""
struct Val{x} end

@inline Val(x) = Val{x}()
