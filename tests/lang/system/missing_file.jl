open("/no/such/file")
# error: SystemError: opening file "/no/such/file": No such file or directory
