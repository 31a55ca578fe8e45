# `sort!` with `lt`, which calls the program back for each comparison, as Lua's sort does.
struct Employee
    name::String
    age::Int
    salary::Float64
end

function main(count)
    staff = [Employee("e$(i * 7919 % count)", i * 31 % 47 + 18, i * 104729 % 1000003 / 10) for i in 1:count]
    sort!(staff, lt = (a, b) -> a.salary > b.salary)
    println(staff[1].name, " ", staff[end].name)
    sort!(staff, lt = (a, b) -> a.age < b.age || (a.age == b.age && a.salary < b.salary))
    println(staff[1].name, " ", staff[end].name)
    sort!(staff, lt = (a, b) -> a.name < b.name)
    println(staff[1].age, " ", staff[end].age)
end

main(100_000)
