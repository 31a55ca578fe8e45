readdir("/no/such/directory")
# error: IOError: readdir("/no/such/directory"): no such file or directory (ENOENT)
