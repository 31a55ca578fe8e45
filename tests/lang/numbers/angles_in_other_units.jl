println((sind(-180), sind(150), cosd(-60), cosd(270), tand(135), sind(10^18 + 170)))  # => (-0.0, 0.5, 0.5, 0.0, -1.0, 1.0)
println((sinpi(1e300), cospi(1e300), sinpi(1 // 2), cospi(1.5f0), cispi(1), sinpi(NaN)))
# => (0.0, 1.0, 1.0, 0.0f0, -1.0 + 0.0im, NaN)
println((sinpi(big(-1.5)), cospi(big(3.0)), sind(big(30.0)), cosd(big(90))))  # => (1.0, -1.0, 0.5, 0.0)
println(all(x -> sinpi(x) ≈ sin(π * x) && cosd(100x) ≈ cos(deg2rad(100x)), -3.97:0.2:4))  # => true
