sqrt(-1)
# error: DomainError with -1.0:
