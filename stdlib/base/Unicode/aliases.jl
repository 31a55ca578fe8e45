# Julia keeps these functions in Base.Unicode, and some programs name them there.

import Base: category_abbrev, category_code, category_string, iscased, iscntrl, isdigit, isletter, islowercase
import Base: isnumeric, isprint, ispunct, isspace, isuppercase, isvalid, isxdigit, lowercase, lowercasefirst, textwidth
import Base: titlecase, uppercase, uppercasefirst

# Here the name `Unicode` is this module, not the standard one.
for f in (:graphemes, :isassigned, :normalize)
    @eval $f(args...; options...) = getglobal(find_root_module(:Unicode), nameof($f))(args...; options...)
end

"Whether one grapheme ends between the two characters."
isgraphemebreak(a::AbstractChar, b::AbstractChar) = length(string_grapheme_ends(byte_span(string(a, b))...)) == 2
