1:0:5
# error: ArgumentError: step cannot be zero
