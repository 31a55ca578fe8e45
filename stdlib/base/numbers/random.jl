# The two functions of Random that need no `using`.

import Random: rand, randn

export rand, randn
