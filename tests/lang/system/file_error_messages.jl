# An error names the file that is at fault.
message(f) = try f() catch e; sprint(showerror, e) end

cd(mktempdir())
write("f", "abc"), chmod("f", 0o644), mkdir("d")
println(message(() -> cp("no", "x"))) # => IOError: open("no", 0, 0): no such file or directory (ENOENT)
println(message(() -> cp("f", "no/x"))) # => IOError: open("no/x", 577, 33188): no such file or directory (ENOENT)
println(message(() -> mv("no", "x"))) # => IOError: open("no", 0, 0): no such file or directory (ENOENT)
println(message(() -> touch("no/x"))) # => IOError: open("no/x", 65, 438): no such file or directory (ENOENT)
println(message(() -> chmod("no", 0o600))) # => IOError: chmod("no", 0o600): no such file or directory (ENOENT)

println(readlines.(readdir()), read("d"), open(eof, "d")) # => [String[], ["abc"]]UInt8[]true
println(pipeline(`ls`; stdout="f", append=true)) # => pipeline(`ls`, stdout>Base.FileRedirect("f", true))
