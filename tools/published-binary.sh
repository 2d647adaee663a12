#!/usr/bin/env bash
# Installs one command from a release's archive, once the archive matches its published SHA-256.
# Usage: tools/published-binary.sh COMMAND ARCHIVE_URL CHECKSUM_URL FOLDER
# It fails, and leaves nothing behind, if either address cannot be reached or the two disagree.
set -euo pipefail
command=$1 archive=$2 checksum=$3 folder=$4
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fetch() { curl --fail --silent --location --connect-timeout 5 --max-time 300 --output "$2" "$1"; }
sha256() { if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi; }

fetch "$checksum" "$work/checksum"
fetch "$archive" "$work/archive"
if [ "$(sha256 <"$work/archive" | head -c 64)" != "$(head -c 64 "$work/checksum")" ]; then
  echo "setup: $archive does not match its published checksum, so it is not used" >&2
  exit 1
fi
tar -xzf "$work/archive" -C "$work"
binary=$(find "$work" -type f -name "$command")
# One that was linked against a newer system than this does not start.
"$binary" --version >/dev/null
install "$binary" "$folder/$command"
