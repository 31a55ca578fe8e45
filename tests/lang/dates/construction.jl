using Dates
println(Date(2013, 7), ' ', DateTime(2013, 7, 1, 12, 30, 59, 1), ' ', Time(1, 2, 3, 500))  # => 2013-07-01 2013-07-01T12:30:59.001 01:02:03.5
println(Date(Month(7), Year(2013)), ' ', DateTime(Date(-1), Time(5)), ' ', Dates.value(Date(2012, 2, 29)))  # => 2013-07-01 -0001-01-01T05:00:00 734562
println(repr(Date(2000)), ' ', repr(Time(20, 30)), ' ', unix2datetime(1e9))  # => Date("2000-01-01") Time(20, 30) 2001-09-09T01:46:40
Date(2023, 2, 29)
# error: ArgumentError: Day: 29 out of range (1:28)
