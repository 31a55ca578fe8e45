# The option bits of PCRE that `Regex` and `match` understand.

const ALT_BSUX = 0x00000002
const CASELESS = 0x00000008
const DOTALL = 0x00000020
const EXTENDED = 0x00000080
const MULTILINE = 0x00000400
const UCP = 0x00020000
const UTF = 0x00080000
const MATCH_INVALID_UTF = 0x04000000
const ENDANCHORED = 0x20000000
const NO_UTF_CHECK = 0x40000000
const ANCHORED = 0x80000000

# Those of the flag letters "imsx".
const FLAG_BITS = (CASELESS, MULTILINE, DOTALL, EXTENDED)
