# Julia keeps these names in Base.Multimedia, and some programs name them there.

import Base: AbstractDisplay, MIME, @MIME_str, TextDisplay, display, displayable, displays, istextmime, popdisplay
import Base: pushdisplay, redisplay, showable
