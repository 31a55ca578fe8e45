using Dates
day = Date(2021, 3, 31)
println([Day(1), Day(2)])  # => [Day(1), Day(2)]
println((1:3) * Hour(2))  # => Hour(2):Hour(2):Hour(6)
println((Day(2):Day(2):Day(6)) / Day(2), " ", [Day(3)] / Day(2))  # => 1.0:1.0:3.0 [1.5]
println(day + missing, " ", mod(Day(5), 2))  # => missing 1 day
println(floor(Date, DateTime(day) + Hour(5), Month))  # => 2021-03-01
println(Date(Libc.TmStruct(0, 0, 0, 4, 5, 99, 0, 0, 0)))  # => 1999-06-04
println(Dates.yearwrap(2021, 3, -4), " ", Dates.monthwrap(3, -4))  # => 2020 11

struct Monthly <: TimeType
    instant::Dates.UTInstant{Month}
end
println(Monthly(Dates.UTInstant(Month(7))) - Monthly(Dates.UTInstant(Month(2))))  # => 5 months

DateTime("2021-03-31 10:00")
# error: ArgumentError: Invalid DateTime string
