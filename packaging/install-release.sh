#!/usr/bin/env bash
# The GitHub Action: puts a released binary on the PATH of the later steps. action.yml sets its variables.
set -euo pipefail

fail() {
  echo "::error::$1"
  exit 1
}

version=${INPUT_VERSION:-$(sed -n 's/^version = "\(.*\)".*/\1/p' "$GITHUB_ACTION_PATH/Cargo.toml")}
version=${version#v}
[[ $version =~ ^[0-9][0-9A-Za-z.+-]*$ ]] || fail "the version has to be a number such as 1.2.3"
case $RUNNER_OS-$RUNNER_ARCH in
Linux-X64) platform=linux-x64 ;;
Linux-ARM64) platform=linux-arm64 ;;
macOS-X64) platform=darwin-x64 ;;
macOS-ARM64) platform=darwin-arm64 ;;
Windows-X64) platform=win32-x64 ;;
*) fail "meant has no binary for $RUNNER_OS on $RUNNER_ARCH. Build it with cargo" ;;
esac
name=meant-$version-$platform
url=${INPUT_URL:-$GITHUB_SERVER_URL/$ACTION_REPOSITORY/releases/download/v$version}/$name.tar.gz

download() {
  curl --fail --silent --show-error --location --retry 3 --max-time 300 --output "$2" "$1" ||
    fail "$1 cannot be downloaded. Is $version released?"
}

cd "$RUNNER_TEMP"
folder=$(mktemp -d meant.XXXXXX)
cd "$folder"
download "$url" archive
expected=${INPUT_SHA256:-}
if [[ -z $expected ]]; then
  download "$url.sha256" checksum
  expected=$(cut -d ' ' -f 1 checksum)
fi
# macOS has only the second.
actual=$({ sha256sum archive 2>/dev/null || shasum -a 256 archive; } | cut -d ' ' -f 1)
[[ $actual == "$(tr A-F a-f <<<"$expected")" ]] || fail "$url has the SHA-256 $actual, which is not the expected one"
tar -xzf archive
echo "$RUNNER_TEMP/$folder/$name" >>"$GITHUB_PATH"
