# The proleptic Gregorian calendar, on plain integers. Day 1 is the first of January of year 1, a Monday.

export isleapyear, daysinmonth, daysinyear
export Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday, Mon, Tue, Wed, Thu, Fri, Sat, Sun
export January, February, March, April, May, June, July, August, September, October, November, December
export Jan, Feb, Mar, Apr, Jun, Jul, Aug, Sep, Oct, Nov, Dec

for (name, number) in (
    (:Monday, 1), (:Tuesday, 2), (:Wednesday, 3), (:Thursday, 4), (:Friday, 5), (:Saturday, 6), (:Sunday, 7),
    (:Mon, 1), (:Tue, 2), (:Wed, 3), (:Thu, 4), (:Fri, 5), (:Sat, 6), (:Sun, 7),
    (:January, 1), (:February, 2), (:March, 3), (:April, 4), (:May, 5), (:June, 6), (:July, 7), (:August, 8),
    (:September, 9), (:October, 10), (:November, 11), (:December, 12),
    (:Jan, 1), (:Feb, 2), (:Mar, 3), (:Apr, 4), (:Jun, 6), (:Jul, 7), (:Aug, 8), (:Sep, 9), (:Oct, 10), (:Nov, 11),
    (:Dec, 12),
)
    @eval const $name = $number
end

const DAYS_IN_400_YEARS = 146_097
const DAYS_FROM_MARCH_TO_JANUARY = 306
const MILLISECONDS_IN_DAY = 86_400_000
const NANOSECONDS_IN_DAY = 86_400_000_000_000

isleapyear(y::Integer) = y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)
daysinyear(y::Integer) = isleapyear(y) ? 366 : 365
const DAYSINMONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
daysinmonth(y::Integer, m::Integer) = DAYSINMONTH[m] + (m == 2 && isleapyear(y))

# These two count years from March, which puts the leap day last. Five such months have 153 days.
function totaldays(y::Int, m::Int, d::Int)
    march_year, months = m >= 3 ? (y, m - 3) : (y - 1, m + 9)
    leap_days = fld(march_year, 4) - fld(march_year, 100) + fld(march_year, 400)
    return 365 * march_year + leap_days + (153 * months + 2) ÷ 5 + d - DAYS_FROM_MARCH_TO_JANUARY
end

function yearmonthday(days::Integer)
    era, day_in_era = fldmod(Int(days) + DAYS_FROM_MARCH_TO_JANUARY - 1, DAYS_IN_400_YEARS)
    year_in_era = (day_in_era - day_in_era ÷ 1460 + day_in_era ÷ 36_524 - day_in_era ÷ 146_096) ÷ 365
    day_in_year = day_in_era - (365 * year_in_era + year_in_era ÷ 4 - year_in_era ÷ 100)
    months = (5 * day_in_year + 2) ÷ 153
    y, d = 400 * era + year_in_era, day_in_year - (153 * months + 2) ÷ 5 + 1
    return months < 10 ? (y, months + 3, d) : (y + 1, months - 9, d)
end

"The names of months and days in one language. Add it to `Dates.LOCALES` to use it by name."
struct DateLocale
    months::Vector{String}
    months_abbr::Vector{String}
    days_of_week::Vector{String}
    days_of_week_abbr::Vector{String}
end

const ENGLISH = DateLocale(
    ["January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
     "December"],
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"],
    ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
)

const LOCALES = Dict{String,DateLocale}("english" => ENGLISH)

find_locale(locale::DateLocale) = locale
find_locale(name::AbstractString) = LOCALES[name]

for (f, field) in ((:monthname_to_value, 1), (:monthabbr_to_value, 2), (:dayname_to_value, 3), (:dayabbr_to_value, 4))
    @eval $f(word::AbstractString, locale::DateLocale) = name_number(word, getfield(locale, $field))
end

# The position of `word` among the names, whatever its case, or 0.
name_number(word::AbstractString, names::Vector{String}) = something(findfirst(Fix1(is_same_word, word), names), 0)

function is_same_word(a::AbstractString, b::String)
    for (x, y) in zip(a, b)
        x == y || lowercase(x) == lowercase(y) || return false
    end
    return length(a) == length(b)
end
