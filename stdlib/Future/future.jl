# Names that were once ahead of Base, and that packages still import from here.

import Base: copy!
