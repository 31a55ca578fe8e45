module Broken
half = 1
error("broken")
end
