ccall(:abs, Int32, (Int32,), 1)  # error: ccall is not supported by Newt
