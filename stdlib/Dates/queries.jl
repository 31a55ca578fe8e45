# The parts of a date or time, and where it falls in its week, month, quarter and year. A package's own type
# gets all that is about the day by defining `days`.

export year, month, week, day, yearmonth, monthday, yearmonthday, dayofmonth
export hour, minute, second, millisecond, microsecond, nanosecond
export dayofweek, dayofyear, dayofquarter, quarterofyear, dayofweekofmonth, daysofweekinmonth
export dayname, dayabbr, monthname, monthabbr

yearmonthday(moment::TimeType) = yearmonthday(days(moment))
year(x::Union{TimeType,Integer}) = yearmonthday(x)[1]
month(x::Union{TimeType,Integer}) = yearmonthday(x)[2]
day(x::Union{TimeType,Integer}) = yearmonthday(x)[3]
yearmonth(x::Union{TimeType,Integer}) = (year(x), month(x))
monthday(x::Union{TimeType,Integer}) = (month(x), day(x))
dayofmonth(moment::TimeType) = day(moment)
quarterofyear(moment::TimeType) = cld(month(moment), 3)
quarter(moment::TimeType) = quarterofyear(moment)

"The ISO week: weeks start on Monday, and belong to the year that their Thursday is in."
week(moment::TimeType) = cld(dayofyear(Date(UTD(days(moment) + Thursday - dayofweek(moment)))), 7)

for (f, P, count) in ((:hour, :Hour, 24), (:minute, :Minute, 60), (:second, :Second, 60),
                      (:millisecond, :Millisecond, 1000), (:microsecond, :Microsecond, 1000),
                      (:nanosecond, :Nanosecond, 1000))
    @eval $f(x::Union{DateTime,Time}) = value(Time(x)) ÷ unit_size($P) % $count
    @eval $P(x::Union{DateTime,Time}) = $P($f(x))
end

for (f, P) in ((:year, :Year), (:quarter, :Quarter), (:month, :Month), (:week, :Week), (:day, :Day))
    @eval $P(moment::Dated) = $P($f(moment))
end

"From 1 for Monday to 7 for Sunday."
dayofweek(moment::TimeType) = mod1(days(moment), 7)
dayofweek(days::Integer) = mod1(days, 7)
dayofyear(y::Integer, m::Integer, d::Integer) = totaldays(Int(y), Int(m), Int(d)) - totaldays(Int(y), 1, 1) + 1
dayofyear(moment::TimeType) = dayofyear(yearmonthday(moment)...)
dayofquarter(moment::TimeType) = days(moment) - days(firstdayofquarter(moment)) + 1
isleapyear(moment::TimeType) = isleapyear(year(moment))
daysinyear(moment::TimeType) = daysinyear(year(moment))
daysinmonth(moment::TimeType) = daysinmonth(year(moment), month(moment))

"2 for the second Tuesday of a month, and so on."
dayofweekofmonth(moment::TimeType) = cld(day(moment), 7)

"How many times this day of the week comes in this month."
daysofweekinmonth(moment::TimeType) = dayofweekofmonth(moment) + (daysinmonth(moment) - day(moment)) ÷ 7

for (f, number) in ((:ismonday, 1), (:istuesday, 2), (:iswednesday, 3), (:isthursday, 4), (:isfriday, 5),
                    (:issaturday, 6), (:issunday, 7))
    @eval $f(moment::TimeType) = dayofweek(moment) == $number
end

for (f, part, field) in ((:monthname, :month, 1), (:monthabbr, :month, 2), (:dayname, :dayofweek, 3),
                         (:dayabbr, :dayofweek, 4))
    @eval $f(number::Integer, locale::DateLocale) = getfield(locale, $field)[number]
    @eval $f(moment::TimeType, locale::DateLocale) = $f($part(moment), locale)
    @eval $f(x::Union{TimeType,Integer}; locale::Union{AbstractString,DateLocale}=ENGLISH) = $f(x, find_locale(locale))
end
