#! refused
struct Point
    x
    y
    Point(x, y, z) = new(x, y, z)
end
#! accepted: a splat may be empty, and a macro may add fields
struct Point
    "across"
    x
    y
    Point(x, y, rest...) = new(x, y, rest...)
end
struct Place
    @coordinates
    Place(x, y) = new(x, y)
end
