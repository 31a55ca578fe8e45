using Dates
moment = DateTime(1996, 1, 5, 15, 4, 9, 50)
println(Dates.format(moment, "E, U d yy \\at I:MM p, SS.s"))  # => Friday, January 5 96 at 3:04 PM, 09.05
println(Dates.format(moment, RFC1123Format))  # => Fri, 05 Jan 1996 15:04:09
println(Date("20150102", "yyyymmdd"), ' ', Date("3 feb 2001", dateformat"d u y"), ' ', DateTime("2020-05-06T07"))  # => 2015-01-02 2001-02-03 2020-05-06T07:00:00
println(Time("12:30am", "I:MMp"), ' ', tryparse(Date, "2020-13-01"))  # => 00:30:00 nothing
Date("2020/01/01")
# error: ArgumentError: Unable to parse date time. Expected directive Delim(-) at char 5
