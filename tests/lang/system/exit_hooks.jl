atexit(() -> println("first added"))
atexit(status -> println("status ", status))
println("body")  # => body
exit()
println("unreachable")
# => status 0
# => first added
