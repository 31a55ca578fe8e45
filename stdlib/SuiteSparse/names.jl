# The sparse solvers, under the name that they had before they moved into SparseArrays.

import SparseArrays: CHOLMOD, SPQR, UMFPACK
