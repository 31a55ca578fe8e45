n = -1
2^n
# error: DomainError with -1:
