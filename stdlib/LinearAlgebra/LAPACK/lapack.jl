# Newt has none of LAPACK's routines. The module exists so that packages which add methods to them load.

import LinearAlgebra: BlasFloat, BlasInt, LAPACKException, checksquare, libblastrampoline

const liblapack = libblastrampoline
