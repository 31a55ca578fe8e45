println(fd(stdout), " ", RawFD(2))  # => 1 RawFD(2)
