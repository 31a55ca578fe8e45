open class Widget
    println(describe(self))
end
open class Panel <: Widget
    const rows::Int = 2
end
class Table <: Panel
    const title::String
    new(.title) end
end
describe(t::Table) = "$(t.title) with $(t.rows) rows"
Table("prices")  # => prices with 2 rows
