# The errors of a search.

const ERROR_NOMATCH = Int32(-1)
const ERROR_PARTIAL = Int32(-2)
const ERROR_BADOFFSET = Int32(-33)
const ERROR_JIT_STACKLIMIT = Int32(-46)
const ERROR_MATCHLIMIT = Int32(-47)
const ERROR_NOMEMORY = Int32(-48)

# The ways in which a subject is not UTF-8.
for (name, code) in (
    (:ERROR_UTF8_ERR1, -3), (:ERROR_UTF8_ERR2, -4), (:ERROR_UTF8_ERR3, -5), (:ERROR_UTF8_ERR4, -6),
    (:ERROR_UTF8_ERR5, -7), (:ERROR_UTF8_ERR6, -8), (:ERROR_UTF8_ERR7, -9), (:ERROR_UTF8_ERR8, -10),
    (:ERROR_UTF8_ERR9, -11), (:ERROR_UTF8_ERR10, -12), (:ERROR_UTF8_ERR11, -13), (:ERROR_UTF8_ERR12, -14),
    (:ERROR_UTF8_ERR13, -15), (:ERROR_UTF8_ERR14, -16), (:ERROR_UTF8_ERR15, -17), (:ERROR_UTF8_ERR16, -18),
    (:ERROR_UTF8_ERR17, -19), (:ERROR_UTF8_ERR18, -20), (:ERROR_UTF8_ERR19, -21), (:ERROR_UTF8_ERR20, -22),
    (:ERROR_UTF8_ERR21, -23))
    @eval const $name = Int32($code)
end

err_message(code::Integer) = regex_error_text(Int(code))
