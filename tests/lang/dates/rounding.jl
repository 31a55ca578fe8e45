using Dates
println(floor(Date(1985, 8, 16), Month), ' ', ceil(DateTime(2013, 2, 13, 0, 31, 20), Minute(15)))  # => 1985-08-01 2013-02-13T00:45:00
println(round(DateTime(2016, 7, 17, 11, 55), Hour(10)), ' ', round(Hour(36), Day), ' ', floor(Day(16), Week))  # => 2016-07-17T12:00:00 2 days 2 weeks
