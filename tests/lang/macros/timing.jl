timing = @timed sum(zeros(1000))
println(timing.value, " ", timing.bytes >= 8000, " ", (@elapsed 1) isa Float64, " ", @allocated 1)  # => 0.0 true true 0
