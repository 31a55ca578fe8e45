println(fd(stdout), " ", RawFD(2))  # => 1 RawFD(2)
println(ispath(stat(stdout)), isdir(stdout))  # => truefalse
