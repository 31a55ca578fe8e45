try
    Regex("(a")
catch err
    println(startswith(err.msg, "PCRE compilation error"))  # => true
end
