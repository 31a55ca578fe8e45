# `Artifacts`, for a package whose artifacts are downloaded when they are first asked for.

import Artifacts: @artifact_str, artifact_exists, artifact_hash, artifact_meta, artifact_path, find_artifacts_toml,
                  query_override, select_downloadable_artifacts
import Pkg.Artifacts: ensure_artifact_installed

export @artifact_str, artifact_exists, artifact_hash, artifact_meta, artifact_path, find_artifacts_toml,
       select_downloadable_artifacts
