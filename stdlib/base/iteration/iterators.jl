# The parts of `Iterators` that Base exports, or that comprehensions are lowered to.

import Base.Iterators: enumerate, zip, Enumerate, Zip, Filter, Flatten, flatten, product, Stateful

export Iterators, enumerate, zip
