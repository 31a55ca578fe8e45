# Julia keeps these names in Base.Filesystem, and some programs name them there.

import Base: StatStruct, abspath, basename, cd, chmod, contractuser, cp, ctime, dirname, expanduser, filemode, filesize
import Base: hardlink, homedir, isabspath, isdir, isdirpath, isfile, islink, ispath, joinpath, lstat, mkdir, mkpath
import Base: mktemp, mktempdir, mtime, mv, normpath, path_separator, pwd, readdir, readlink, realpath, relpath, rm
import Base: samefile, splitdir, splitext, splitpath, stat, symlink, tempdir, tempname, touch, walkdir

import Base: filemode_string, gperm, isblockdev, ischardev, isfifo, ismount, issetgid, issetuid, issocket, issticky
import Base: operm, splitdrive, uperm

const path_separator_re = Regex("/+")

pathsep() = path_separator
