for test in (isletter, isdigit, isnumeric, isspace, ispunct, isuppercase, islowercase, isxdigit)
    println(repr(replace(filter(test, "aG5½ \u00a0,!éΩ"), '\u00a0' => "nbsp")))
end
# => "aGéΩ"
# => "5"
# => "5½"
# => " nbsp"
# => ",!"
# => "GΩ"
# => "aé"
# => "a5"
