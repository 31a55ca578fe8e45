using Dates
println(Date(2012, 2, 29) - Date(2000, 2, 1), ", ", DateTime(2000, 1, 2) - DateTime(2000))  # => 4411 days, 86400000 milliseconds
println(Date(2014, 1, 31) + Month(1), ' ', Date(2014, 1, 29) + Day(1) + Month(1), ' ', Time(23) + Hour(2))  # => 2014-02-28 2014-03-01 01:00:00
println(Date(2000) == DateTime(2000), Date(2000) < DateTime(2000, 1, 1, 1))  # => truetrue
