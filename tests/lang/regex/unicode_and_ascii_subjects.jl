for subject in ("ab cd", "éb cδ", "ab " * "c"^3000)
    println(count(r"\b\w{1,300}", subject), occursin(r"^[^x]b"i, subject))
end
# => 2true
# => 2true
# => 2true
