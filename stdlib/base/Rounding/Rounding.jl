# Base.Rounding: the rounding modes, under the name that packages expect.

import Base: RoundingMode, RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero, RoundNearestTiesAway
import Base: RoundNearestTiesUp, rounding, setrounding

export RoundingMode, RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero, RoundNearestTiesAway
export RoundNearestTiesUp, rounding, setrounding

rounding_raw(T::Type{<:AbstractFloat}) = rounding(T)
