using Dates
date = Date(2014, 7, 16)
println(firstdayofweek(date), ' ', lastdayofmonth(date), ' ', lastdayofquarter(date))  # => 2014-07-14 2014-07-31 2014-09-30
println(tonext(date, Tuesday), ' ', tolast(date, Monday; of=Year), ' ', tonext(d -> day(d) == 1, date))  # => 2014-07-22 2014-12-29 2014-08-01
