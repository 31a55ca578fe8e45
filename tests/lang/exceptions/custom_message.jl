struct Empty <: Exception; name::Symbol end
Base.showerror(io::IO, e::Empty) = print(io, e.name, " is empty")
throw(Empty(:queue))
# error: queue is empty
