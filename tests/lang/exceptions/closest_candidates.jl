pair(::T, ::T) where {T<:Real} = 1
try
    pair(1, 2.0)
catch e
    foreach(println, split(sprint(showerror, e), '\n')[3:4])
end
# => Closest candidates are:
# =>   pair(::T, !Matched::T) where T<:Real
