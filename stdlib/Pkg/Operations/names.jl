# The internal names of Julia's Pkg that packages use.

import Pkg.Types: projectfile_path, read_project
