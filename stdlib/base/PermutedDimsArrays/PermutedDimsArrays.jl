# Julia's home for `PermutedDimsArray`.

import Base: PermutedDimsArray
export PermutedDimsArray
