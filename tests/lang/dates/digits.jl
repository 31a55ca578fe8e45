# Fractions, widths and names, read and written.
using Dates
moment = DateTime(987, 6, 5, 4, 3, 2, 10)
println(Dates.format(moment, "yy yyyy Y m dd ddd I.s ss ssss ssSS"))  # => 87 0987 987 6 05 005 4.01 01 0100 0102
println(moment, ' ', Date(-12, 1, 2), ' ', Time(1, 2, 3), ' ', Time(1, 2, 3, 0, 40))  # => 0987-06-05T04:03:02.010 -0012-01-02 01:02:03 01:02:03.00004
println(DateTime("2016-02-19T12:34:56.78"), ' ', DateTime("2016-02"))  # => 2016-02-19T12:34:56.780 2016-02-01T00:00:00
println(DateTime("sat, 12 NOV 2016 07:45:36", RFC1123Format), ' ', Date("2016年2", "y年m"))  # => 2016-11-12T07:45:36 2016-02-01
println(tryparse.(Date, ["2016-02-30", "2016/02", "2016-02-03x", "é"]) == fill(nothing, 4))  # => true
