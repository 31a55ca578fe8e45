using Dates
months = Date(2014, 1, 31):Month(1):Date(2014, 4, 29)
println(join(months, ' '), ' ', length(months), ' ', Date(2014, 2, 28) in months)  # => 2014-01-31 2014-02-28 2014-03-31 3 true
println(months)  # => Date("2014-01-31"):Month(1):Date("2014-03-31")
println(length(Date(2001):Day(-2):Date(2000)), isempty(Date(2001):Day(1):Date(2000)), collect(Day(1):Day(2):Day(4)))  # => 184true[Day(1), Day(3)]
