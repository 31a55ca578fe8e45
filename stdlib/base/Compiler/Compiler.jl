# The part of `Core.Compiler` that packages use.

import Base: return_type
