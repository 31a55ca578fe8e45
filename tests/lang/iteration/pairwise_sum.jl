println(abs(sum(fill(0.1f0, 50_000)) - 5000) < 0.1)  # => true
