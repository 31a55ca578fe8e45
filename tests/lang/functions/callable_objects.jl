struct Scale{T}
    by::T
end
(s::Scale{T})(x, y=1; plus=zero(T)) where {T} = s.by * x * y + plus
println(Scale(2)(3), " ", Scale(2.0)(3, 2; plus=1))  # => 6 13.0
