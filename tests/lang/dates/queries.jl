using Dates
date = Date(2014, 1, 31)
println((yearmonthday(date), dayofweek(date), dayname(date), monthabbr(date), dayofweekofmonth(date)))
# => ((2014, 1, 31), 5, "Friday", "Jan", 5)
println((week(Date(2005, 1, 1)), week(Date(1989, 6, 22)), dayofyear(Date(2020, 12, 31)), isleapyear(1900)))  # => (53, 25, 366, false)
println(all(day -> Dates.value(Date(yearmonthday(day)...)) == day, -800:97:150_000))  # => true
