"∀x"[2]
# error: StringIndexError: invalid index [2], valid nearby indices [1]=>'∀', [4]=>'x'
