# A program can give a meaning to a new letter in date formats.
using Dates
Dates.CONVERSION_SPECIFIERS['q'] = Quarter
Dates.format(io, ::Dates.DatePart{'q'}, date) = print(io, "Q", quarterofyear(date))
Dates.tryparsenext(::Dates.DatePart{'q'}, text, i, stop) = Dates.tryparsenext_base10(text, i + 1, stop)
println(Dates.format(Date(2020, 8, 3), "yyyy q"))  # => 2020 Q3
println(Date("Q1 2021-02", dateformat"q yyyy-mm"))  # newt only: Julia wants a default for the part  # => 2021-02-01
println(dateformat"yy-m".tokens)  # => (DatePart(yy), Delim(-), DatePart(m))
