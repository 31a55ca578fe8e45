# The part of `Core.Compiler` that packages use.

import Base: return_type
import Base.Intrinsics: have_fma

typesubtract(T, Removed, most_splits::Int=0) = typesplit(T, Removed)
