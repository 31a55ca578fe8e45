println(fd(stdout), " ", RawFD(2))  # newt only: Julia has no `fd` of a pipe  # => 1 RawFD(2)
println(ispath(stat(stdout)), isdir(stdout))  # newt only: nor `stat`  # => truefalse
