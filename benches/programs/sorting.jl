# `sort!` with `by`, on records.
struct Employee
    name::String
    age::Int
    salary::Float64
end

function main(count)
    staff = [Employee("e$(i * 7919 % count)", i * 31 % 47 + 18, i * 104729 % 1000003 / 10) for i in 1:count]
    sort!(staff, by = employee -> employee.salary, rev = true)
    println(staff[1].name, " ", staff[end].name)
    sort!(staff, by = employee -> (employee.age, employee.salary))
    println(staff[1].name, " ", staff[end].name)
    sort!(staff, by = employee -> employee.name)
    println(staff[1].age, " ", staff[end].age)
end

main(100_000)
