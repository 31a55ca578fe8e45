unsafe_load(1)
# error: `unsafe_load` is not supported by Newt
