# A type of moment that defines `days` gets the queries about the day.
using Dates
struct Stamp <: Dates.AbstractDateTime; date::Date; end
Dates.days(stamp::Stamp) = Dates.days(stamp.date)
Base.:+(stamp::Stamp, period::Day) = Stamp(stamp.date + period)
stamp = Stamp(Date(2021, 1, 3))
println(yearmonthday(stamp), week(stamp), dayname(stamp), dayofyear(stamp), daysinmonth(stamp))  # => (2021, 1, 3)53Sunday331
println(Dates.format(stamp, "e, d u yyyy"), ' ', tonext(stamp, Friday).date)  # => Sun, 3 Jan 2021 2021-01-08

# Its days need not all be equally long: here the second has 23 hours.
hours(stamp::Stamp) = 24 * day(stamp) - (day(stamp) > 2)
Base.:-(a::Stamp, b::Stamp) = Millisecond(Hour(hours(a) - hours(b)))
Base.isless(a::Stamp, b::Stamp) = isless(a.date, b.date)
Base.:(==)(a::Stamp, b::Stamp) = a.date == b.date
Base.:-(stamp::Stamp, period::Millisecond) = iszero(period) ? stamp : error("not a whole day")
Dates.guess(a::Stamp, b::Stamp, step) = Dates.value(b.date - a.date) ÷ Dates.value(step)
println(length(Stamp(Date(2021, 1, 1)):Day(1):stamp))  # => 3
