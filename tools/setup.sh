#!/usr/bin/env bash
# Installs what is missing, and says so first. Usage: tools/setup.sh [build|package|test|bench]
# Each level includes the ones before it.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=tools/env.sh
. tools/env.sh
level=${1:-build}
target=wasm32-unknown-unknown
mkdir -p "$TIELINE_TOOLS/bin"

say() { echo "setup: $*"; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# system PACKAGE COMMAND...: installs the package unless one of the commands exists.
system() {
  local package=$1 command
  for command in "${@:2}"; do has "$command" && return; done
  if ! has apt-get; then
    say "$2 is missing. Install it (Debian's package is $package) and run this again."
    exit 1
  fi
  say "installing the system package $package with apt-get"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$package"
}

rust_is_new() { [ "$(rustc -V 2>/dev/null | cut -d. -f2 | grep . || echo 0)" -ge 89 ]; }

rust_is_ready() {
  rust_is_new && cargo clippy -V >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 &&
    [ -d "$(rustc --print sysroot)/lib/rustlib/$target/lib" ]
}

is_debian_12() {
  local release=${OS_RELEASE:-/etc/os-release}
  grep -qsx 'ID=debian' "$release" && grep -qsx 'VERSION_ID="12"' "$release"
}

rust() {
  rust_is_ready && return
  if has rustup && ! rust_is_new; then
    say "Rust 1.89 or later is needed. Run 'rustup update stable', and then this again."
    exit 1
  fi
  if has rustup; then
    say "adding the $target target, clippy and rustfmt with rustup"
    rustup target add $target && rustup component add clippy rustfmt && rust_is_ready && return
  fi
  if ! is_debian_12; then
    say "Rust 1.89 or later with the $target target is missing."
    say "Install it with rustup (https://rustup.rs), and run this again."
    exit 1
  fi
  say "installing Debian's Rust and lld with apt-get, and building its wasm library in /usr/lib"
  as_root tools/debian-wasm-target.sh
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$TIELINE_TOOLS/bin/$tool"
  done
  hash -r
}

has_version() { has "$1" && "$1" --version | grep -qF " $2"; }

# download COMMAND ARCHIVE ENDING: the ending is that of the checksum beside the archive.
download() {
  has curl && tools/published-binary.sh "$1" "$2" "$2$3" "$TIELINE_TOOLS/bin" && hash -r &&
    say "downloaded $1 into $TIELINE_TOOLS"
}

# build CRATE VERSION OPTION...
build() {
  say "building $1 $2 into $TIELINE_TOOLS, which takes a few minutes"
  CARGO_PROFILE_DEV_DEBUG=0 cargo install "$1" --version "$2" --debug --root "$TIELINE_TOOLS" \
    --force "${@:3}"
  hash -r
}

build_tools() {
  local host bindgen trunk=0.21.14 archive
  host=$(rustc -vV | sed -n 's/^host: //p')
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' Cargo.lock)
  archive=https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$bindgen
  archive+=/wasm-bindgen-$bindgen-${host/%linux-gnu/linux-musl}.tar.gz
  has_version wasm-bindgen "$bindgen" || download wasm-bindgen "$archive" .sha256sum ||
    build wasm-bindgen-cli "$bindgen" --bin wasm-bindgen
  archive=https://github.com/trunk-rs/trunk/releases/download/v$trunk/trunk-$host.tar.gz
  has_version trunk $trunk || download trunk "$archive" .sha256 ||
    build trunk $trunk --locked --no-default-features
}

javascript() {
  system npm npm
  if [ "$(node -p 'parseInt(process.versions.node)')" -lt 20 ]; then
    say "installing Node.js 22 into $TIELINE_TOOLS with npm"
    npm install --prefix "$TIELINE_TOOLS" node@22
    hash -r
  fi
  [ node_modules/.package-lock.json -nt package-lock.json ] && return
  say "installing the npm packages of package-lock.json into node_modules"
  npm ci --no-audit --no-fund
}

system build-essential cc
rust
build_tools
javascript
cargo fetch --locked --quiet
[ "$level" = build ] && exit

has wasm-pack || build wasm-pack 0.15.1 --locked
[ "$level" = package ] && exit

[ -n "${CHROMIUM:-}" ] || system chromium chromium chromium-browser google-chrome
[ -n "${FIREFOX:-}" ] || system firefox-esr firefox firefox-esr
system libreoffice-calc localc soffice
system poppler-utils pdftotext
system shellcheck shellcheck
[ "$level" = test ] && exit

system time /usr/bin/time
if [ -d ../shared ] && ! PYTHONPATH=$TIELINE_TOOLS/python python3 -c 'import pandas' 2>/dev/null; then
  say "installing pandas, the speed baseline, into $TIELINE_TOOLS with pip"
  python3 -m pip install --quiet --target "$TIELINE_TOOLS/python" pandas
fi
