# Docstrings for the everyday functions on text and files, whose methods are spread over many files.

"""
    String(x), Char(code)

Immutable UTF-8 text, indexed by byte position, and one of its characters.
"""
String, AbstractString, Char

"""
    Symbol(parts...), :name

An interned name, as used in syntax and as the key of a field.
"""
Symbol

"""
    startswith(s, prefix), endswith(s, suffix), contains(s, pattern)

Whether `s` has the string, character or regular expression at its start, at its end, or anywhere.
"""
startswith, endswith, contains

"""
    strip([f,] s[, chars]), lstrip(...), rstrip(...), chopprefix(s, prefix), chopsuffix(s, suffix)

The text without blank space or the given characters at its ends, or without one prefix or suffix.
"""
strip, lstrip, rstrip, chopprefix, chopsuffix

"""
    uppercase(s), lowercase(s), uppercasefirst(s), lowercasefirst(s)

The text with the case of all its letters, or of the first, changed.
"""
uppercase, lowercase, uppercasefirst, lowercasefirst

"""
    isletter(c), isdigit(c), isspace(c), ispunct(c), isuppercase(c), islowercase(c), isnumeric(c), isxdigit(c),
    isascii(c)

Tests of a character. `isdigit` and `isxdigit` accept ASCII only.
"""
isletter, isdigit, isspace, ispunct, isuppercase, islowercase, isnumeric, isxdigit, isascii

"""
    codeunit(s, i), codeunits(s), ncodeunits(s)

One byte of a string, all of them, and their number.
"""
codeunit, codeunits, ncodeunits

"""
    r"pattern"flags, s"replacement", raw"text"

A regular expression; a replacement that may refer to its groups; a string with no escapes or interpolation.
"""
:(@r_str), :(@s_str), :(@raw_str)

"""
    stdin, stdout, stderr

The standard streams. `stdout` is buffered; `flush` writes it out.
"""
stdin, stdout, stderr

"""
    readlines([source]; keep), readchomp(source), countlines(source)

The lines of a stream or file; all its text without the last line end; the number of its lines.
"""
readlines, readchomp, countlines

"""
    eof(io), close(io), flush(io)

Whether there is nothing more to read; close the stream; write out what is buffered.
"""
eof, close, flush

"""
    seek(io, offset), seekstart(io), seekend(io), skip(io, n), position(io)

Move in a stream, and tell where it is, in bytes from its start.
"""
seek, seekstart, seekend, skip, position

"""
    isfile(path), isdir(path), ispath(path), islink(path), filesize(path), mtime(path), stat(path)

What is at a path, its size in bytes, when it last changed, and all of that at once.
"""
isfile, isdir, ispath, islink, filesize, mtime, stat

"""
    abspath(path), basename(path), dirname(path), splitpath(path), realpath(path), expanduser(path)

A path from the root; its last part; the rest; all its parts; with links followed; with `~` replaced.
"""
abspath, basename, dirname, splitpath, realpath, expanduser

"""
    pwd(), cd([f,] folder), homedir(), tempdir(), tempname()

The current folder, and how to change it, for good or while `f` runs; the home and temporary folders; an unused path.
"""
pwd, cd, homedir, tempdir, tempname

"""
    cp(from, to; force), mv(from, to; force), mkdir(path), touch(path)

Copy or move a file or folder, make a folder, and make or update a file.
"""
cp, mv, mkdir, touch
