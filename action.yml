name: Install meant
description: Puts a released binary of meant, which finds typos in code, on the PATH
inputs:
  version:
    description: The release to install. By default, the version that this action belongs to
    required: false
  sha256:
    description: The SHA-256 that the archive must have. By default, the one that was released beside it
    required: false
  url:
    description: The folder that holds the archives. By default, the release of this action's repository
    required: false
runs:
  using: composite
  steps:
    - run: bash "$GITHUB_ACTION_PATH/packaging/install-release.sh"
      shell: bash
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        INPUT_SHA256: ${{ inputs.sha256 }}
        INPUT_URL: ${{ inputs.url }}
        INPUT_VERSION: ${{ inputs.version }}
