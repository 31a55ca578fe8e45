# newt only: a gap
ccall(:abs, Int32, (Int32,), 1)  # error: ccall of abs is not supported by Newt
