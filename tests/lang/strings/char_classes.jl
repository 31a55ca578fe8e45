for test in (isletter, isdigit, isnumeric, isspace, ispunct, isuppercase, islowercase, isxdigit)
    println(repr(filter(test, "aG5½ \u00a0,!éΩ")))
end
# => "aGéΩ"
# => "5"
# => "5½"
# => "  "
# => ",!"
# => "GΩ"
# => "aé"
# => "a5"
