using Printf
println(try @eval f() = @sprintf("%y", 1) catch e; nameof(typeof(e.error)) end)  # => InvalidFormatStringError
buffer = zeros(UInt8, 8)
println(String(buffer[1:Printf.format(buffer, 1, Printf.format"%03d|", 7) - 1]))  # => 007|
