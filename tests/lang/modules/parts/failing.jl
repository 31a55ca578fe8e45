reached = true

error("inside")
