error(text) = println(text)
class Gauge
    level::Int
    new(ok) throws
        ok ? (self.level = 1) : error("bad")
    end
end
Gauge(false)  # => bad
# error: a constructor called `error`, `throw` or `rethrow`, and it returned
