maximum(Int[])
# error: MethodError: reducing over an empty collection is not allowed; consider supplying `init` to the reducer
